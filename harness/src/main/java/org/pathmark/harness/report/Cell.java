package org.pathmark.harness.report;

import org.jspecify.annotations.Nullable;

/**
 * One entry of a table.
 *
 * @param text what is shown, as plain text
 * @param order the number by which it sorts; without one it sorts by its text, after all numbers
 * @param tone how it stands out
 * @param opens the id of the query card to which it leads
 */
public record Cell(String text, @Nullable Double order, Tone tone, @Nullable String opens) {
  /** An entry for which there is no value. */
  public static final Cell NONE = of("–").in(Tone.MUTED);

  /** Emphasis. The text must carry the meaning without it. */
  public enum Tone {
    PLAIN,
    BEST,
    BAD,
    MUTED
  }

  /** Plain text. */
  public static Cell of(String text) {
    return new Cell(text, null, Tone.PLAIN, null);
  }

  /** Text that stands for a number. */
  public static Cell of(String text, double order) {
    return new Cell(text, order, Tone.PLAIN, null);
  }

  /** A measurement, to three digits. */
  public static Cell measured(double value) {
    return of(Figures.rounded(value), value);
  }

  /** A count, in full. */
  public static Cell count(Number value) {
    return of(Figures.whole(value), value.doubleValue());
  }

  /** A number of nodes. */
  public static Cell size(long nodes) {
    return of(Figures.size(nodes), (double) nodes);
  }

  /** This entry in another tone. */
  public Cell in(Tone other) {
    return new Cell(text, order, other, opens);
  }

  Cell opening(String card) {
    return new Cell(text, order, tone, card);
  }
}
