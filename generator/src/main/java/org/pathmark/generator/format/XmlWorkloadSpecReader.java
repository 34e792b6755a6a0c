package org.pathmark.generator.format;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.pathmark.generator.internal.queryfile.QueryLimits;
import org.pathmark.generator.internal.text.Words;
import org.pathmark.generator.internal.text.XmlElement;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.selectivity.SelectivityClass;
import org.pathmark.generator.workload.Range;
import org.pathmark.generator.workload.Shape;
import org.pathmark.generator.workload.WorkloadSpec;

/** Reads a {@code <workload>} of a gMark configuration. */
final class XmlWorkloadSpecReader {
  private XmlWorkloadSpecReader() {}

  static WorkloadSpec read(XmlElement element, Set<String> taken, Consumer<String> warnings) {
    element
        .allowAttributes("id", "name", "size")
        .allowChildren("size", "multiplicity", "arity", "selectivity", "type", "output", "form");
    for (XmlElement output : element.all("output")) {
      warnings.accept(
          output
              .place()
              .warning("<output> has no effect; `pathmark translate` picks the languages"));
    }
    String name = name(element, taken, warnings);
    int queries = element.requireAttribute("size", WorkloadDefaults::integer);
    if (!element.all("form").isEmpty()) {
      Map<PathExpression, Double> forms = forms(element);
      return element.place().check(() -> Forms.workload(name, queries, forms));
    }
    Optional<XmlElement> size =
        element
            .first("size", warnings)
            .map(found -> found.allowChildren("rules", "conjuncts", "disjuncts", "length"));
    BiFunction<String, Range, Range> sized =
        (child, otherwise) ->
            size.flatMap(found -> found.first(child, warnings))
                .map(XmlWorkloadSpecReader::range)
                // A workload that is switched off often has 0 for every bound.
                .filter(range -> queries > 0 || range.max() > 0)
                .orElse(otherwise);
    double recursion =
        element
            .first("multiplicity", warnings)
            .flatMap(
                found ->
                    found
                        .allowAttributes("star")
                        .allowChildren()
                        .attribute("star", Numbers::decimal))
            .orElse(0.0);
    return element
        .place()
        .check(
            () ->
                QueryLimits.check(
                    new WorkloadSpec(
                        name,
                        queries,
                        element
                            .first("arity", warnings)
                            .map(XmlWorkloadSpecReader::range)
                            .orElse(WorkloadDefaults.ARITY),
                        sized.apply("rules", WorkloadDefaults.ONE),
                        sized.apply("conjuncts", WorkloadDefaults.ONE),
                        sized.apply("disjuncts", WorkloadDefaults.ONE),
                        sized.apply("length", WorkloadDefaults.LENGTH),
                        recursion,
                        weights(element.first("type", warnings), Shape.values()),
                        weights(
                            element.first("selectivity", warnings), SelectivityClass.values()))));
  }

  private static Map<PathExpression, Double> forms(XmlElement workload) {
    Map<PathExpression, Double> forms = new LinkedHashMap<>();
    for (XmlElement form : workload.allowChildren("form", "output").all("form")) {
      form.allowAttributes("path", "weight").allowChildren();
      double weight = form.attribute("weight", WorkloadDefaults::weight).orElse(1.0);
      if (forms.put(form.requireAttribute("path", Forms::parse), weight) != null) {
        throw form.error("this form is given twice");
      }
    }
    return forms;
  }

  private static String name(XmlElement element, Set<String> taken, Consumer<String> warnings) {
    String written =
        element
            .attribute("name", name -> name)
            .or(() -> element.attribute("id", id -> id))
            .filter(name -> !name.isEmpty())
            .orElse(Integer.toString(taken.size()));
    String name = written;
    while (taken.contains(name)) {
      name += "_" + taken.size();
    }
    if (!name.equals(written)) {
      warnings.accept(
          element
              .place()
              .warning(
                  "a second workload "
                      + Words.show(written)
                      + "; it is named "
                      + Words.show(name)));
    }
    return name;
  }

  private static Range range(XmlElement element) {
    element.allowAttributes("min", "max").allowChildren();
    int min = element.requireAttribute("min", WorkloadDefaults::integer);
    int max = element.requireAttribute("max", WorkloadDefaults::integer);
    return element.place().check(() -> new Range(min, max));
  }

  /** The attribute that holds the weight of a shape or a class. */
  static String attribute(Enum<?> choice) {
    return Words.fold(choice.name());
  }

  private static <E extends Enum<E>> Map<E, Double> weights(
      Optional<XmlElement> given, E[] choices) {
    Map<E, Double> weights = new TreeMap<>();
    if (given.isPresent()) {
      String[] names =
          Arrays.stream(choices).map(XmlWorkloadSpecReader::attribute).toArray(String[]::new);
      XmlElement element = given.get().allowAttributes(names).allowChildren();
      for (E choice : choices) {
        element
            .attribute(attribute(choice), WorkloadDefaults::weight)
            .ifPresent(weight -> weights.put(choice, weight));
      }
    }
    return weights;
  }
}
