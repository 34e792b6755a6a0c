package org.pathmark.adapter.spark.job;

import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;

/** Follows the executors' tasks. */
final class Activity extends SparkListener {
  private static final int POLL_MILLIS = 50;

  /** Events come late, so one look at an idle cluster proves nothing. */
  private static final int IDLE_LOOKS = 6;

  private final AtomicInteger running = new AtomicInteger();
  private final AtomicInteger succeeded = new AtomicInteger();

  @Override
  public void onTaskStart(SparkListenerTaskStart start) {
    running.incrementAndGet();
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd end) {
    // The loss of an executor ends a second time the tasks whose output it held.
    if (!end.reason().equals(org.apache.spark.Resubmitted$.MODULE$)) {
      running.decrementAndGet();
      succeeded.addAndGet(end.taskInfo().successful() ? 1 : 0);
    }
  }

  int succeeded() {
    return succeeded.get();
  }

  /** Waits for all tasks to end. If one never notices its cancellation, the driver is killed. */
  void awaitIdle() throws InterruptedException {
    for (int idle = 0; idle < IDLE_LOOKS; idle = running.get() == 0 ? idle + 1 : 0) {
      Thread.sleep(POLL_MILLIS);
    }
  }
}
