package org.pathmark.adapter.spark.job;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import org.pathmark.generator.InputException;

/** A task on a thread of its own, so that neither its job group nor its errors outlast it. */
final class Background<T> {
  private final FutureTask<T> future;

  Background(Callable<T> task) {
    future = new FutureTask<>(task);
    new Thread(future, "pathmark-job").start();
  }

  /** Waits for the result. A failure is reported by its innermost cause. */
  T await(long millis) throws IOException, InterruptedException, TimeoutException {
    try {
      return future.get(millis, MILLISECONDS);
    } catch (ExecutionException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      boolean input = cause instanceof InputException;
      throw new IOException(input ? "bad input: " + cause.getMessage() : cause.toString(), e);
    }
  }
}
