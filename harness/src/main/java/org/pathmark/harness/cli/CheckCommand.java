package org.pathmark.harness.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.export.GraphFormat;
import org.pathmark.generator.export.GraphText;
import org.pathmark.generator.format.Configuration;
import org.pathmark.generator.graph.ConstraintPlan;
import org.pathmark.generator.graph.ConstraintPlan.DegreeSummary;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.GraphPlan;
import org.pathmark.generator.graph.TypeRange;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Quantity;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Shows what a configuration asks for beside what it will give. */
@Command(
    description = {
      "Shows the nodes and edges that a configuration gives, and which constraints cannot hold.",
      "It generates nothing, so it answers at once for any size."
    },
    footer = "%nExample:%n  pathmark check bib --nodes 1M")
final class CheckCommand extends BaseCommand {
  private static final long DEFAULT_NODES = 10_000;

  /** A side is listed as scaled if its mean degree is off its distribution's by over this share. */
  private static final double NOTABLE_SCALING = 0.15;

  @Mixin GraphOptions options;

  @Override
  public Integer call() {
    Configuration configuration = options.load(this::warn);
    GraphPlan plan =
        options.hasSize(configuration)
            ? options.plan(configuration)
            : GraphPlan.of(configuration.schema(), DEFAULT_NODES, options.matching);
    long bytes = GraphText.edges(GeneratedGraph.of(plan, 0), GraphFormat.EDGES).estimatedBytes();
    out()
        .println(
            text(
                "%s at size %,d: %,d nodes, %,d edges, about %,.1f MB as an edge list",
                configuration.name(),
                plan.size(),
                plan.nodeCount(),
                plan.edgeCount(),
                bytes / 1e6));
    printTypes(plan);
    printPredicates(plan);
    printConstraints(plan);
    printConflicts(plan);
    return ExitStatus.OK;
  }

  private void printTypes(GraphPlan plan) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Type", "Asked", "Nodes", "Ids"));
    for (TypeRange range : plan.typeRanges()) {
      rows.add(
          List.of(
              range.type(),
              asked(plan.schema().type(range.type()).size()),
              text("%,d", range.count()),
              range.count() == 0 ? "-" : range.first() + ".." + (range.end() - 1)));
    }
    print(rows);
  }

  private void printPredicates(GraphPlan plan) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Predicate", "Asked", "Achieved", "Edges"));
    double all = (double) Math.max(1, plan.edgeCount());
    for (Predicate predicate : plan.schema().predicates()) {
      long edges = plan.edgeCount(predicate.name());
      String count = text("%,d", edges);
      String achieved = predicate.size() instanceof Quantity.Fixed ? count : percent(edges / all);
      rows.add(List.of(predicate.name(), asked(predicate.size()), achieved, count));
    }
    print(rows);
  }

  private void printConstraints(GraphPlan plan) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Constraint",
            "Leader",
            "Edges",
            "Out asked",
            "mean",
            "max",
            "In asked",
            "mean",
            "max"));
    for (ConstraintPlan constraint : plan.constraints()) {
      List<String> row = new ArrayList<>();
      row.add(constraint.name());
      row.add(constraint.leader().name().toLowerCase(Locale.ROOT));
      row.add(text("%,d", constraint.edges()));
      for (DegreeSummary side : List.of(constraint.out(), constraint.in())) {
        row.add(side.askedMean().isPresent() ? text("%,.2f", side.askedMean().getAsDouble()) : "-");
        row.add(text("%,.2f", side.mean()));
        row.add(text("%,d", side.max()));
      }
      rows.add(row);
    }
    print(rows);
  }

  private void printConflicts(GraphPlan plan) {
    List<String> scaled = new ArrayList<>();
    for (ConstraintPlan constraint : plan.constraints()) {
      addIfScaled(constraint.name() + ": the mean out-degree", constraint.out(), scaled);
      addIfScaled(constraint.name() + ": the mean in-degree", constraint.in(), scaled);
    }
    printList("Scaled to fit the other side:", scaled);
    List<String> conflicts =
        plan.constraints().stream()
            .flatMap(
                each -> each.conflicts().stream().map(conflict -> each.name() + ": " + conflict))
            .toList();
    printList("Conflicts:", conflicts);
    if (conflicts.isEmpty()) {
      out().println();
      out().println("No conflicts.");
    }
  }

  private static void addIfScaled(String subject, DegreeSummary side, List<String> lines) {
    double asked = side.askedMean().orElse(side.mean());
    if (Math.abs(side.mean() - asked) > NOTABLE_SCALING * asked) {
      lines.add(text("%s is %,.2f, not %,.2f", subject, side.mean(), asked));
    }
  }

  private void printList(String title, List<String> lines) {
    if (!lines.isEmpty()) {
      out().println();
      out().println(title);
      lines.forEach(line -> out().println("  " + line));
    }
  }

  private void print(List<List<String>> rows) {
    out().println();
    TextTable.lines(rows, 1).forEach(out()::println);
  }

  private static String asked(@Nullable Quantity quantity) {
    if (quantity instanceof Quantity.Proportion proportion) {
      return percent(proportion.share());
    }
    return quantity instanceof Quantity.Fixed fixed ? text("%,d", fixed.count()) : "-";
  }

  private static String percent(double share) {
    return text("%.1f%%", 100 * share);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on our class path.
  private static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
