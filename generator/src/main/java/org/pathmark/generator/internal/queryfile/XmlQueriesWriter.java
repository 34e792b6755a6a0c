package org.pathmark.generator.internal.queryfile;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Quoting;
import org.pathmark.generator.internal.text.Words;
import org.pathmark.generator.internal.text.XmlWriter;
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
public final class XmlQueriesWriter {
  private final XmlWriter xml = new XmlWriter();

  private XmlQueriesWriter() {}

  /** The workloads in one file, each query with its workload's id and its number in that. */
  public static String format(String name, String input, List<Workload> workloads) {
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
        requireNormalForm(workload, number);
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

  private static void requireNormalForm(Workload workload, int number) {
    WorkloadQuery entry = workload.queries().get(number);
    for (Rule rule : entry.query().rules()) {
      for (Conjunct conjunct : rule.body()) {
        if (conjunct.path().normalForm().isEmpty()) {
          throw new InputException(
              "gMark XML cannot hold query "
                  + number
                  + (entry.name() == null ? "" : " (" + entry.name() + ")")
                  + " of "
                  + workload.name()
                  + ": in "
                  + Words.show(UcrpqWriter.format(conjunct.path()))
                  + ", "
                  + PathTrees.whyNoNormalForm(conjunct.path())
                  + "; a .ucrpq file can hold it");
        }
      }
    }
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
    Optional.ofNullable(entry.name()).ifPresent(name -> text("name", name));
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
    Expression expression = conjunct.expression();
    if (expression.star()) {
      xml.open("star");
    }
    xml.open("disj");
    for (LabelPath path : expression.disjuncts()) {
      xml.open("concat");
      path.steps().forEach(this::step);
      xml.close();
    }
    xml.close();
    if (expression.star()) {
      xml.close();
    }
    xml.close();
  }

  private void step(Step step) {
    if (step.inverse()) {
      text("symbol", step.label(), "inverse", true);
    } else {
      text("symbol", step.label());
    }
  }

  /** An element that holds a name, which is quoted where XML would change it. */
  private void text(String element, String name, Object... others) {
    boolean quoted = !XmlWriter.keeps(name);
    xml.text(element, quoted ? Quoting.quote(name) : name, attributes(quoted, others));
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
