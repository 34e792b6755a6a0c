package org.pathmark.adapter.api;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;

/** Tells {@link ChildProcess#awaitReady} when a server has opened its port. */
public final class Ports {
  private static final int CONNECT_MILLIS = 1000;

  private Ports() {}

  /** Whether something takes connections on this port of {@link Processes#LOOPBACK}. */
  @SuppressWarnings("AddressSelection") // It is an address, not a name that may have several.
  public static boolean listens(int port) {
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(Processes.LOOPBACK, port), CONNECT_MILLIS);
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
