package org.pathmark.adapter.api;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * The child processes of one engine. None outlives {@link #close}, or this JVM however it ends. Any
 * thread may call any method.
 */
public final class Processes implements AutoCloseable {
  /** The address to which a child server binds. */
  public static final String LOOPBACK = "127.0.0.1";

  private final EngineSettings settings;
  private final List<ChildProcess> children = new ArrayList<>();
  private long peakOfEnded;
  private boolean closed;

  /** Children will work in the engine's folder and append to its log. */
  public Processes(EngineSettings settings) {
    this.settings = settings;
  }

  /** A port on {@link #LOOPBACK} that nothing listens on at the moment. */
  public static int freePort() throws EngineException {
    try (var socket = new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new EngineException("no free port on " + LOOPBACK + ": " + e.getMessage(), e);
    }
  }

  /** Starts a child, unless this has been closed. */
  public synchronized ChildProcess start(Command command) throws EngineException {
    if (closed) {
      throw new EngineException(settings.name() + " has been closed");
    }
    for (ChildProcess child : List.copyOf(children)) {
      if (!child.isAlive()) {
        child.kill();
        peakOfEnded = Math.max(peakOfEnded, child.peakMemory().orElse(0));
        children.remove(child);
      }
    }
    ChildProcess child = ChildProcess.start(command, settings);
    children.add(child);
    settings.noteStart(child);
    return child;
  }

  /** The highest {@link ChildProcess#peakMemory} of any child, running or ended. */
  public synchronized OptionalLong peakMemory() {
    long peak = peakOfEnded;
    for (ChildProcess child : children) {
      peak = Math.max(peak, child.peakMemory().orElse(0));
    }
    return peak == 0 ? OptionalLong.empty() : OptionalLong.of(peak);
  }

  /** Kills every child with its descendants, and waits for them. Others may start afterwards. */
  public synchronized void kill() {
    children.forEach(ChildProcess::kill);
  }

  /** Kills every child and starts no more. */
  @Override
  public synchronized void close() {
    closed = true;
    kill();
  }
}
