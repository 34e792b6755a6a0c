package org.pathmark.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.locks.LockSupport;
import javax.net.SocketFactory;

/**
 * Sockets that hold each reply back by a share of the time that it took. benchmarks/calibrate puts
 * them under PostgreSQL's driver, for a slowdown that is real and whose size is known. Only a
 * server whose IntervalStyle is iso_8601 is slowed, so that others can run beside it.
 */
public final class SlowSocketFactory extends SocketFactory {
  /** A thread may oversleep by about this long, so the end of a delay is spent spinning. */
  private static final long OVERSLEEP_NANOS = 300_000;

  /** A server reports its IntervalStyle while it lets a client in, within so many bytes. */
  private static final int GREETING_BYTES = 2048;

  private final double share;

  /** The driver passes its {@code socketFactoryArg}: the slowdown in percent. */
  public SlowSocketFactory(String percent) {
    share = Double.parseDouble(percent) / 100;
  }

  @Override
  public Socket createSocket() {
    return new SlowSocket(share);
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    return createSocket(InetAddress.getByName(host), port);
  }

  @Override
  public Socket createSocket(InetAddress host, int port) throws IOException {
    Socket socket = createSocket();
    socket.connect(new InetSocketAddress(host, port));
    return socket;
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort)
      throws IOException {
    return createSocket(InetAddress.getByName(host), port, local, localPort);
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort)
      throws IOException {
    Socket socket = createSocket();
    socket.bind(new InetSocketAddress(local, localPort));
    socket.connect(new InetSocketAddress(host, port));
    return socket;
  }

  private static final class SlowSocket extends Socket {
    private final double share;
    private final StringBuilder greeting = new StringBuilder();
    private boolean slowed;
    private long waitingSince = System.nanoTime();

    SlowSocket(double share) {
      this.share = share;
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
      return new FilterOutputStream(super.getOutputStream()) {
        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
          waitingSince = System.nanoTime();
          out.write(bytes, offset, length);
        }
      };
    }

    @Override
    public InputStream getInputStream() throws IOException {
      return new FilterInputStream(super.getInputStream()) {
        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
          int read = in.read(bytes, offset, length);
          if (slowed) {
            holdBack();
          } else if (read > 0 && greeting.length() < GREETING_BYTES) {
            greeting.append(new String(bytes, offset, read, ISO_8859_1));
            slowed = greeting.indexOf("IntervalStyle\0iso_8601") >= 0;
          }
          return read;
        }
      };
    }

    private void holdBack() {
      long now = System.nanoTime();
      long until = now + (long) (share * (now - waitingSince));
      LockSupport.parkNanos(until - now - OVERSLEEP_NANOS);
      while (until - System.nanoTime() > 0) {
        Thread.onSpinWait();
      }
      waitingSince = until;
    }
  }
}
