package org.pathmark.harness.report;

import java.util.List;

/** What a plot shows, as data and plain text. */
public sealed interface Chart {
  /** Its heading, from which the name of its file is made. */
  String title();

  /** Values against values. A point that a logarithmic axis cannot show is left out. */
  record Lines(String title, Axis x, Axis y, List<Series> series) implements Chart {
    public Lines {
      series = List.copyOf(series);
    }
  }

  /** Horizontal bars that start at zero. */
  record Bars(String title, String unit, List<Bar> bars) implements Chart {
    public Bars {
      bars = List.copyOf(bars);
    }
  }

  /** One bar. Its colour is a position in the palette, so that an engine keeps its own. */
  record Bar(String name, int colour, double value, boolean pale) {}

  /** An axis with its label. */
  record Axis(String label, boolean logarithmic) {
    /** The sizes of graphs. */
    public static final Axis NODES = log("nodes");

    /** A logarithmic axis. */
    public static Axis log(String label) {
      return new Axis(label, true);
    }
  }

  /** Points of one colour, which is a position in the palette. Unnamed, it is not in the legend. */
  record Series(String name, int colour, Stroke stroke, List<Point> points) {
    public Series {
      points = List.copyOf(points);
    }
  }

  /** How the points of a series are joined. */
  enum Stroke {
    /** Marked points on a line. */
    SOLID,
    /** A dashed line through marked points, for a second measurement. */
    DASHED,
    /** A dashed line alone, for what theory predicts. */
    MODEL,
    /** Points alone. */
    DOTS
  }

  /** A point. A hollow one is a lower bound. */
  record Point(double x, double y, boolean hollow) {
    /** A measured point. */
    public Point(double x, double y) {
      this(x, y, false);
    }
  }
}
