package org.pathmark.generator.internal.graphfile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Reads the bulk of a table on all cores, a batch of blocks at a time. Other threads parse a batch
 * while the caller reads the next and then joins them. The caller alone adds the edges, and only
 * while no thread is looking up names.
 */
final class BlockReader {
  /** It is fixed, so that of two faults in a file the same one is reported on every machine. */
  private static final int BATCH = 48;

  private List<LineBlock> current = new ArrayList<>();
  private List<LineBlock> next = new ArrayList<>();

  /** Reads the lines after those that were looked at, and runs {@code afterBatch} now and then. */
  void read(Lines lines, RowReader rows, Runnable afterBatch) throws IOException {
    long line = lines.number();
    int filled = lines.isExhausted() ? 0 : fill(current, lines);
    while (filled > 0) {
      List<LineBlock> batch = current.subList(0, filled);
      AtomicInteger taken = new AtomicInteger();
      Runnable parse =
          () -> {
            for (int i = taken.getAndIncrement(); i < batch.size(); i = taken.getAndIncrement()) {
              batch.get(i).parse(rows);
            }
          };
      List<ForkJoinTask<?>> helpers = new ArrayList<>();
      while (helpers.size() < Math.min(filled - 1, ForkJoinPool.getCommonPoolParallelism())) {
        helpers.add(0, ForkJoinTask.adapt(parse).fork());
      }
      filled = fill(next, lines);
      parse.run();
      helpers.forEach(ForkJoinTask::join);
      for (LineBlock block : batch) {
        line = block.addTo(rows, lines.file(), line);
      }
      afterBatch.run();
      List<LineBlock> spent = current;
      current = next;
      next = spent;
    }
  }

  /** Fills as many blocks as there are lines for, and returns their number. */
  private static int fill(List<LineBlock> blocks, Lines lines) throws IOException {
    int filled = 0;
    while (filled < BATCH && !lines.isExhausted()) {
      if (filled == blocks.size()) {
        blocks.add(new LineBlock());
      }
      blocks.get(filled++).fill(lines);
    }
    return filled;
  }
}
