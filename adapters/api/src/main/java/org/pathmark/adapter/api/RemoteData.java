package org.pathmark.adapter.api;

/**
 * What an engine has put on a user's server. It is removed once, also after Ctrl-C, and nothing is
 * written afterwards. Any thread may call any method.
 */
public final class RemoteData {
  /** Requests to the server. */
  @FunctionalInterface
  public interface Requests {
    /** Sends them, and waits for the answers. */
    void send() throws EngineException;
  }

  private final EngineSettings settings;
  private final String description;
  private final Requests removal;
  private boolean written;
  private boolean closed;

  /**
   * Nothing has been written yet.
   *
   * @param description what the user must remove if the removal fails, such as "the schema s"
   * @param removal removes it, through a connection of its own
   */
  public RemoteData(EngineSettings settings, String description, Requests removal) {
    this.settings = settings;
    this.description = description;
    this.removal = removal;
  }

  /** Fails if the engine has been closed. */
  public synchronized void requireOpen() throws EngineException {
    if (closed) {
      throw new EngineException(settings.name() + " has been closed");
    }
  }

  /** Notes that there will be something to remove. Call it before the first write. */
  public synchronized void beginWriting() throws EngineException {
    requireOpen();
    written = true;
  }

  /** Sends requests that {@link #close} waits for, so that it cleans up after them. */
  public synchronized void write(Requests requests) throws EngineException {
    requireOpen();
    requests.send();
  }

  /** Drops the engine's connection and removes the data. A failure is told, and not thrown. */
  public synchronized void close(Runnable disconnect) {
    closed = true;
    disconnect.run();
    if (!written) {
      return;
    }
    written = false;
    // The requests would fail at once on an interrupted thread.
    boolean interrupted = Thread.interrupted();
    try {
      removal.send();
    } catch (EngineException e) {
      settings
          .progress()
          .accept(settings.name() + ": could not remove " + description + ": " + e.getMessage());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
