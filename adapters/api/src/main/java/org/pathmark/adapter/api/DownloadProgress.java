package org.pathmark.adapter.api;

import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import org.eclipse.aether.transfer.AbstractTransferListener;
import org.eclipse.aether.transfer.TransferEvent;

/** Tells of a download in a line every few seconds, and says nothing if there is none. */
final class DownloadProgress extends AbstractTransferListener {
  private static final long INTERVAL_NANOS = Duration.ofSeconds(10).toNanos();

  private final String artifact;
  private final Consumer<String> progress;
  private boolean started;
  private long lastLine;
  private long bytes;

  DownloadProgress(String artifact, Consumer<String> progress) {
    this.artifact = artifact;
    this.progress = progress;
  }

  @Override
  public synchronized void transferInitiated(TransferEvent event) {
    if (!started) {
      started = true;
      say("fetching " + artifact + " (first use only)");
    }
  }

  @Override
  public synchronized void transferProgressed(TransferEvent event) {
    bytes += event.getDataLength();
    if (System.nanoTime() - lastLine > INTERVAL_NANOS) {
      say("fetching " + artifact + ": " + megabytes() + " so far");
    }
  }

  synchronized void finish() {
    if (started) {
      say("fetched " + artifact + ": " + megabytes());
    }
  }

  private String megabytes() {
    return String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
  }

  private void say(String line) {
    lastLine = System.nanoTime();
    progress.accept(line);
  }
}
