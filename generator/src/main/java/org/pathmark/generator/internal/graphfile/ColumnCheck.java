package org.pathmark.generator.internal.graphfile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.graphfile.TableSample.Row;

/**
 * Checks a graph whose three columns were assumed to be source, label and target. Real labels are
 * few, repeat, and name no nodes, while real targets resemble the sources. Where the graph speaks
 * clearly against that the user is asked; where it speaks faintly, there is a warning.
 */
final class ColumnCheck {
  private static final int VALUES_SAMPLED = 1000;

  /** So many labels are too many to overlap with the nodes by chance. */
  private static final int SOME = 8;

  private static final int MANY = 20;
  private static final int VERY_MANY = 50;

  private static final String LABEL_LAST = "source,target,label";
  private static final String THIRD_SKIPPED = "source,target,-";

  private record Doubt(String reason, String columns, boolean strong) {}

  private final FileGraph graph;
  private final long labelChanges;
  private final TableSample sample;
  private final Separator separator;

  /** The first edges, in the order of the file. */
  private final List<Row> rows;

  private final int labels;
  private final long edges;
  private final BitSet sourceIds = new BitSet();
  private final BitSet targetIds = new BitSet();
  private final BitSet labelIds = new BitSet();

  /** For each label, the node of the same name, or -1. */
  private final long[] namesakes;

  /** How many edges would be loops if their labels were their targets. */
  private long loops;

  ColumnCheck(FileGraph graph, long labelChanges, TableSample sample, TableLayout layout) {
    this.graph = graph;
    this.labelChanges = labelChanges;
    this.sample = sample;
    separator = layout.separator();
    rows = sample.after(layout.skipped()).rows(separator);
    labels = graph.labels().size();
    edges = graph.edgeCount();
    namesakes =
        graph.labels().stream().mapToLong(label -> graph.nodeId(label).orElse(-1)).toArray();
    Arrays.stream(namesakes).filter(id -> id >= 0).forEach(id -> labelIds.set((int) id));
  }

  void check(Consumer<String> warnings) {
    ValueKind labelKind = ValueKind.of(graph.labels().stream().limit(VALUES_SAMPLED).toList());
    if (labelKind == ValueKind.TEXT
        && labelIds.isEmpty()
        && labels < MANY
        && edges > 100L * labels) {
      // A few words that repeat often are labels, and a large graph need not be gone through.
      return;
    }
    try {
      graph.forEachEdge(
          (source, label, target) -> {
            sourceIds.set((int) source);
            targetIds.set((int) target);
            loops += namesakes[label] == source ? 1 : 0;
          });
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    Optional<Doubt> ofKind = labelKind.isWholeNumber() ? ofNumbers(labelKind) : ofWords(labelKind);
    Optional<Doubt> doubt =
        ofKind
            .filter(Doubt::strong)
            .or(this::ofRisingTimes)
            .or(this::ofDistinctLabels)
            .or(() -> ofKind)
            .or(() -> ofFewNumbers(labelKind));
    if (doubt.isEmpty()) {
      return;
    }
    if (doubt.get().strong()) {
      throw question(doubt.get());
    }
    warnings.accept(
        sample.file()
            + ": read as source, label, target, but "
            + doubt.get().reason()
            + "; try --columns "
            + doubt.get().columns()
            + ", or confirm with --columns source,label,target");
  }

  private InputException question(Doubt doubt) {
    List<Columns> readings = new ArrayList<>();
    for (String columns : doubt.columns().split(" or ", -1)) {
      readings.add(Columns.parse(columns));
    }
    Columns likeliest = readings.get(0);
    new PlausibleColumns(List.of(), rows)
        .all().stream()
            .filter(
                other ->
                    other.source() == likeliest.source() && other.target() == likeliest.target())
            .forEach(readings::add);
    // The assumed order stays on offer where its labels repeat, or are numbers like the nodes.
    ValueKind middle = ValueKind.of(Row.column(rows, 1));
    boolean numbers = middle == ValueKind.INTEGER && ValueKind.of(Row.column(rows, 2)) == middle;
    if ((numbers && labels < MANY)
        || ((numbers || middle == ValueKind.TEXT) && 3L * labels <= edges)) {
      readings.add(Columns.DEFAULT);
    }
    if (targetIds.cardinality() == 1 && labels >= SOME && numbers) {
      // A column that holds one number throughout is a weight.
      readings = List.of(Columns.THIRD_SKIPPED);
    }
    return new Question(sample, separator)
        .offer("", readings, rows)
        .ask("this does not look like source, label, target: " + doubt.reason());
  }

  /**
   * A few rows of numbers cannot show much. Labels that are all nodes, and not from 0, suggest
   * weights.
   */
  private Optional<Doubt> ofFewNumbers(ValueKind labelKind) {
    return labelKind.isWholeNumber()
            && edges < SOME
            && labels > 1
            && labelIds.cardinality() == labels
            && !graph.labels().contains("0")
        ? doubt("the labels are names of nodes", THIRD_SKIPPED, false)
        : Optional.empty();
  }

  /** Numeric labels are also the names of nodes in the files of the original gMark. */
  private Optional<Doubt> ofNumbers(ValueKind labelKind) {
    ValueKind sourceKind = kind(sourceIds);
    ValueKind targetKind = kind(targetIds);
    int sources = sourceIds.cardinality();
    int targets = targetIds.cardinality();
    boolean linked = sourceIds.intersects(targetIds);
    if (sourceKind.isWholeNumber() && targetKind == ValueKind.TEXT && !linked) {
      return doubt(
          "the labels are numbers like the sources, and the targets words", LABEL_LAST, true);
    }
    if (sourceKind == ValueKind.TEXT && targetKind.isWholeNumber() && labels > sources) {
      return doubt(
          "the labels are numbers like the targets, and the sources words",
          "label,source,target",
          true);
    }
    // Where the sources have nine digits too, such numbers are ids.
    boolean times = targetKind == ValueKind.TIMESTAMP && !linked && longest(sourceIds) < 9;
    if (times
        || (targetKind != sourceKind
            && !targetKind.isWholeNumber()
            && targetKind != ValueKind.TEXT)) {
      return doubt("the targets are " + targetKind.words, THIRD_SKIPPED, true);
    }
    if (labels >= SOME
        && !labelIds.intersects(sourceIds)
        && linked
        && labelKind == ValueKind.TIMESTAMP) {
      return doubt("the labels are timestamps", "source,-,target", true);
    }
    // gMark numbers its labels from 0, and writes the edges of one constraint after another.
    boolean asGmark =
        2 * labelChanges <= edges
            && labelChanges <= 20L * labels
            && graph.labels().stream()
                .allMatch(
                    label ->
                        label.matches("[0-9]{1,4}")
                            && Integer.parseInt(label) < 2 * labels + VERY_MANY);
    if (asGmark && (2 * targets > labels || sources >= 4 * labels)) {
      return Optional.empty();
    }
    double labelsAsSources = share(labelIds, sourceIds, labels);
    // Labels that are numbered like the nodes would leave no gaps, and now and then equal their
    // source.
    boolean gaps =
        graph.labels().stream()
            .anyMatch(
                label -> !label.matches("[0-9]{1,4}") || Integer.parseInt(label) > 2 * labels);
    boolean varied = labels >= 3 && 10L * labels >= 6L * sources && loops == 0;
    boolean likeTargets =
        varied
            && (labelsAsSources >= 0.5
                ? labels >= 4 || gaps
                : labelsAsSources > 0 && labels >= 4 && gaps);
    if (labels >= 4 && labels >= 2 * targets) {
      return doubt(
          counts("targets", targets),
          LABEL_LAST + " or " + THIRD_SKIPPED,
          labels >= SOME || likeTargets);
    }
    if (labels >= MANY
        && labels >= 4 * sources
        && targets >= 4 * sources
        && 2 * labels >= targets) {
      return doubt(counts("sources", sources), "label,source,target", true);
    }
    if (likeTargets) {
      return doubt("the labels are names of nodes", THIRD_SKIPPED, true);
    }
    if (labels >= SOME
        && 2L * labels >= sources
        && (labelsAsSources >= 0.5 || labels >= VALUES_SAMPLED)) {
      boolean strong =
          labels >= VERY_MANY || 2 * share(targetIds, sourceIds, targets) < labelsAsSources;
      return doubt("the labels are names of nodes", THIRD_SKIPPED, strong);
    }
    if (labels >= VERY_MANY && 2L * labels >= sources && labels > targets) {
      return doubt(counts("targets", targets), THIRD_SKIPPED, true);
    }
    return varied && (gaps || 2 * share(targetIds, sourceIds, targets) < labelsAsSources)
        ? doubt("the labels vary as the sources do", THIRD_SKIPPED, false)
        : Optional.empty();
  }

  private Optional<Doubt> ofWords(ValueKind labelKind) {
    ValueKind sourceKind = kind(sourceIds);
    ValueKind targetKind = kind(targetIds);
    int sources = sourceIds.cardinality();
    int targets = targetIds.cardinality();
    if (labelKind != ValueKind.TEXT && labelKind != sourceKind) {
      return doubt("the labels are " + labelKind.words, "source,-,target", labels >= SOME);
    }
    if (share(targetIds, sourceIds, targets) > 0.1) {
      // The sources and the targets are the same things, though the labels may be so too.
      boolean allNodes =
          labels >= MANY && 2L * labels >= sources && share(labelIds, sourceIds, labels) >= 0.5;
      return allNodes
          ? doubt("the labels are names of nodes", THIRD_SKIPPED, false)
          : Optional.empty();
    }
    int asSources = common(labelIds, sourceIds);
    if (targetKind != ValueKind.TEXT && targetKind != sourceKind) {
      boolean mostDiffer = labels >= 5 && 10L * labels >= 7 * edges;
      boolean strong = 10 * asSources >= labels || labels >= VERY_MANY || mostDiffer;
      if (strong || labels >= MANY) {
        return doubt(
            "the targets are " + targetKind.words + ", and the labels look like nodes",
            THIRD_SKIPPED,
            strong);
      }
    }
    if (4 * asSources >= labels && targets <= 4L * labels) {
      return doubt("the labels are names of nodes", LABEL_LAST, asSources > 1);
    }
    int asTargets = common(labelIds, targetIds);
    if (4 * asTargets >= labels && labels > sources && asSources == 0) {
      return doubt("the labels are names of nodes", "label,source,target", asTargets > 1);
    }
    if (labels >= SOME && labels >= 4 * targets) {
      return doubt(counts("targets", targets), LABEL_LAST, labels >= MANY);
    }
    return Optional.empty();
  }

  private Optional<Doubt> ofRisingTimes() {
    return RisingTimes.areIn(rows)
        ? doubt("the third column only rises, as times do", THIRD_SKIPPED, true)
        : Optional.empty();
  }

  /** A short file that was written by hand may have a label of its own for each edge. */
  private Optional<Doubt> ofDistinctLabels() {
    boolean linked = sourceIds.intersects(targetIds);
    if (edges < MANY || 10L * labels < 9 * edges) {
      return Optional.empty();
    }
    return doubt(
        "nearly all labels differ",
        linked ? "source,-,target" : THIRD_SKIPPED,
        edges >= VERY_MANY || !linked);
  }

  private static Optional<Doubt> doubt(String reason, String columns, boolean strong) {
    return Optional.of(new Doubt(reason, columns, strong));
  }

  private String counts(String others, int count) {
    return "there are "
        + Reading.counted(labels, "label")
        + ", and of "
        + others
        + " only "
        + count;
  }

  private static int common(BitSet one, BitSet other) {
    BitSet both = (BitSet) one.clone();
    both.and(other);
    return both.cardinality();
  }

  private static double share(BitSet one, BitSet other, int of) {
    return (double) common(one, other) / of;
  }

  private ValueKind kind(BitSet nodes) {
    return ValueKind.of(sample(nodes));
  }

  private int longest(BitSet nodes) {
    return sample(nodes).stream().mapToInt(String::length).max().orElse(0);
  }

  /** Names from all parts of the file, since its first edges may be of one label. */
  private List<String> sample(BitSet nodes) {
    int step = 1 + nodes.length() / VALUES_SAMPLED;
    return IntStream.iterate(
            nodes.nextSetBit(0), node -> node >= 0, node -> nodes.nextSetBit(node + step))
        .mapToObj(graph::nodeName)
        .toList();
  }
}
