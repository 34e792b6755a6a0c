package org.pathmark.harness.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import me.tongfei.progressbar.DefaultProgressBarRenderer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import me.tongfei.progressbar.ProgressState;
import org.pathmark.harness.run.Progress;

/** One bar for a whole run on a terminal. Warnings and failures stay as lines above it. */
final class RunProgressBar implements Progress, AutoCloseable {
  private static final int STEPS = 1000;

  /** The bar is drawn by another thread, which should seldom compete with a timed query. */
  private static final int REDRAW_MILLIS = 1000;

  /** Before this many steps, the time left would be a wild guess. */
  private static final int ENOUGH_TO_ESTIMATE = 30;

  /** The columns for the shortest useful bar with its times. The activity gets the others. */
  private static final int BAR_COLUMNS = 46;

  private static final int MOST_ACTIVITY_COLUMNS = 60;
  private static final String CLEAR_LINE = "\r\033[K";

  private final PrintWriter terminal;
  private final String howToResume;
  private final int activityColumns;
  private final ProgressBar bar;
  private final Thread onInterrupt = new Thread(this::hide, "pathmark-progress");
  private String shown = "";
  private boolean hidden;

  RunProgressBar(PrintWriter terminal, int width, String howToResume) {
    this.howToResume = howToResume;
    this.terminal = terminal;
    activityColumns = Math.max(0, Math.min(MOST_ACTIVITY_COLUMNS, width - BAR_COLUMNS));
    bar =
        new ProgressBarBuilder()
            .setInitialMax(STEPS)
            .setUpdateIntervalMillis(REDRAW_MILLIS)
            .continuousUpdate()
            .setRenderer(new TimeLeftRenderer())
            // A line that fills the last column wraps on some terminals.
            .setConsumer(new DelegatingProgressBarConsumer(this::draw, width - 1))
            .build();
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  @Override
  public synchronized void accept(String line) {
    terminal.println(CLEAR_LINE + line);
    draw(shown);
  }

  @Override
  public void routine(String line) {}

  @Override
  public void advance(double share, String activity) {
    bar.stepTo(Math.max(bar.getCurrent(), (long) (share * STEPS)));
    // Text of a fixed length keeps the bar from changing its own.
    bar.setExtraMessage((activity + " ".repeat(activityColumns)).substring(0, activityColumns));
  }

  @Override
  public String howToResume(Path folder) {
    return howToResume;
  }

  private synchronized void draw(String rendered) {
    if (!hidden) {
      shown = rendered;
      terminal.print(CLEAR_LINE + rendered);
      terminal.flush();
    }
  }

  private synchronized void hide() {
    draw("");
    hidden = true;
  }

  @Override
  public void close() {
    hide();
    bar.close();
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException exiting) {
      // The hook is running.
    }
  }

  /** Shows the time left, and no count of steps, which stand for nothing that the user knows. */
  private static final class TimeLeftRenderer extends DefaultProgressBarRenderer {
    TimeLeftRenderer() {
      super(
          ProgressBarStyle.ASCII,
          "",
          1,
          false,
          null,
          ChronoUnit.SECONDS,
          true,
          state ->
              state.getCurrent() < ENOUGH_TO_ESTIMATE
                  ? Optional.empty()
                  : Optional.of(
                      state
                          .getTotalElapsed()
                          .multipliedBy(STEPS - state.getCurrent())
                          .dividedBy(state.getCurrent())));
    }

    @Override
    protected String ratio(ProgressState state) {
      return "";
    }

    @Override
    protected String etaString(ProgressState state) {
      return super.etaString(state) + " left";
    }
  }
}
