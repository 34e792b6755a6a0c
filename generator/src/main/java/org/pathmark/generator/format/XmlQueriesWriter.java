package org.pathmark.generator.format;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Expression;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.selectivity.SelectivityClass;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadQuery;

/** Writes the workload XML of the original gMark, with its metadata. */
final class XmlQueriesWriter {
  private final XmlWriter xml = new XmlWriter();

  private XmlQueriesWriter() {}

  /** The workloads in one file, each query with its workload's id and its number in that. */
  static String format(String name, String input, List<Workload> workloads) {
    XmlQueriesWriter writer = new XmlQueriesWriter();
    if (XmlWriter.keeps(name)) {
      writer.xml.open("queries", "name", name);
    } else {
      writer.xml.open("queries", "name", Quoting.quote(name), "quoted", true);
    }
    for (int position = 0; position < workloads.size(); position++) {
      Workload workload = workloads.get(position);
      Object id =
          workload.name().matches("[0-9]{1,9}") ? workload.name() : Integer.toString(position);
      for (int number = 0; number < workload.queries().size(); number++) {
        writer.xml.open("query").open("metadata").text("id", id).text("number", number);
        writer.xml.text("input", XmlWriter.keeps(input) ? input : Quoting.quote(input));
        writer.metadata(workload.queries().get(number));
        writer.xml.close();
        writer.query(workload.queries().get(number).query());
        writer.xml.close();
      }
    }
    return writer.xml.close().toString();
  }

  private void metadata(WorkloadQuery entry) {
    List<Expression> expressions =
        entry.query().rules().stream()
            .flatMap(rule -> rule.body().stream())
            .map(Conjunct::expression)
            .toList();
    SelectivityClass selectivity = entry.selectivity();
    xml.text("arity", entry.query().arity())
        .text("selectivity", selectivity == null ? "-" : Integer.toString(selectivity.exponent()))
        .text(
            "multiplicity",
            expressions.stream().filter(Expression::star).count() / (double) expressions.size())
        .text("conjunct", expressions.size())
        .text("disjuncts", range(expressions.stream().mapToInt(each -> each.disjuncts().size())))
        .text(
            "length",
            range(
                expressions.stream()
                    .flatMap(each -> each.disjuncts().stream())
                    .mapToInt(path -> path.steps().size())));
    Optional.ofNullable(entry.shape()).ifPresent(shape -> xml.text("shape", shape.label()));
  }

  private static String range(IntStream sizes) {
    IntSummaryStatistics range = sizes.summaryStatistics();
    return range.getMin() + "-" + range.getMax();
  }

  /** The format has one head for all rules, so rules with other heads are renamed to fit it. */
  private void query(Query written) {
    Query query = SharedHead.of(written);
    xml.open("head");
    for (Term.Variable variable : query.rules().get(0).head()) {
      boolean quoted = needsQuotes(variable);
      xml.text("var", term(variable, quoted), attributes(quoted));
    }
    xml.close().open("bodies");
    for (Rule rule : query.rules()) {
      xml.open("body");
      rule.body().forEach(this::conjunct);
      xml.close();
    }
    xml.close();
  }

  private void conjunct(Conjunct conjunct) {
    boolean quoted = needsQuotes(conjunct.source()) || needsQuotes(conjunct.target());
    xml.open(
        "conjunct",
        attributes(
            quoted,
            "src",
            term(conjunct.source(), quoted),
            "trg",
            term(conjunct.target(), quoted)));
    if (conjunct.expression().star()) {
      xml.open("star");
    }
    xml.open("disj");
    for (LabelPath path : conjunct.expression().disjuncts()) {
      xml.open("concat");
      path.steps().forEach(this::step);
      xml.close();
    }
    xml.close();
    if (conjunct.expression().star()) {
      xml.close();
    }
    xml.close();
  }

  private void step(Step step) {
    boolean quoted = !XmlWriter.keeps(step.label());
    xml.text(
        "symbol",
        quoted ? Quoting.quote(step.label()) : step.label(),
        step.inverse() ? attributes(quoted, "inverse", true) : attributes(quoted));
  }

  private static Object[] attributes(boolean quoted, Object... others) {
    return Stream.concat(
            Arrays.stream(others), quoted ? Stream.of("quoted", "true") : Stream.empty())
        .toArray();
  }

  private static String name(Term term) {
    return term instanceof Term.Variable variable ? variable.name() : ((Term.Constant) term).node();
  }

  private static boolean needsQuotes(Term term) {
    return !XmlWriter.keeps(name(term)) || name(term).startsWith("?");
  }

  private static String term(Term term, boolean quoted) {
    return (term instanceof Term.Variable ? "?" : "")
        + (quoted ? Quoting.quote(name(term)) : name(term));
  }
}
