package org.pathmark.generator.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.Words;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.NodeType;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Quantity;
import org.pathmark.generator.schema.Schema;

/** What YAML and XML configurations share: defaults, limits and warnings, each with its line. */
final class SchemaBuilder {
  /** What the original gMark takes where a constraint states no distribution. */
  static final Distribution DEFAULT_OUT = new Distribution.Zipfian(2.5);

  private static final BigDecimal TOLERANCE = new BigDecimal("0.01");

  private final Consumer<String> warnings;
  private final Map<String, Optional<Quantity>> types = new LinkedHashMap<>();
  private final Map<String, Optional<Quantity>> predicates = new LinkedHashMap<>();
  private final Map<String, Predicate> structured = new HashMap<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private final List<Place> constraintPlaces = new ArrayList<>();
  private final Map<List<String>, Place> stated = new HashMap<>();

  SchemaBuilder(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  void type(Place place, String name, Optional<Quantity> size) {
    declare(place, "type", types, name, size);
    place.limit(types.size(), Limits.TYPES, "types");
    if (size.orElse(null) instanceof Quantity.Fixed fixed) {
      place.limit(fixed.count(), Limits.NODES, "nodes");
    }
  }

  void predicate(Place place, String name, Optional<Quantity> size) {
    declare(place, "predicate", predicates, name, size);
    place.limit(predicates.size(), Limits.PREDICATES, "predicates");
  }

  /** Makes a declared predicate symmetric, a hierarchy or the inverse of another. */
  void structure(
      Place place, String name, Predicate.Structure structure, @Nullable String inverseOf) {
    Quantity size = predicates.getOrDefault(name, Optional.empty()).orElse(null);
    if (structured.put(name, place.check(() -> new Predicate(name, size, structure, inverseOf)))
        != null) {
      throw place.error("a predicate can be only one of symmetric, a hierarchy and an inverse");
    }
  }

  /** Gives a declared predicate its locality, after any structure. */
  void locality(Place place, String name, double share) {
    Quantity size = predicates.getOrDefault(name, Optional.empty()).orElse(null);
    Predicate predicate = structured.getOrDefault(name, new Predicate(name, size));
    if (predicate.locality() > 0) {
      throw place.error("the locality of " + Words.show(name) + " is given twice");
    }
    structured.put(name, place.check(() -> predicate.withLocality(share)));
  }

  static Predicate.Structure hierarchy(String direction) {
    return Words.match("direction", direction, List.of("up", "down")).equals("up")
        ? Predicate.Structure.UP
        : Predicate.Structure.DOWN;
  }

  private static void declare(
      Place place,
      String kind,
      Map<String, Optional<Quantity>> declared,
      String name,
      Optional<Quantity> size) {
    if (name.isEmpty()) {
      throw place.error("a " + kind + " needs a name");
    }
    if (declared.putIfAbsent(name, size) != null) {
      throw place.error("the " + kind + " " + Words.show(name) + " is declared twice");
    }
  }

  String declaredType(String name) {
    return declared("type", name, types.keySet());
  }

  String declaredPredicate(String name) {
    return declared("predicate", name, predicates.keySet());
  }

  private static String declared(String kind, String name, Set<String> names) {
    if (!names.contains(name)) {
      throw new IllegalArgumentException(Words.unknown(kind, name, names));
    }
    return name;
  }

  static String multiplicity(String text) {
    if (!List.of("1", "?", "+", "*").contains(text)) {
      throw new IllegalArgumentException(Words.show(text) + " is not a multiplicity: 1, ?, + or *");
    }
    return text;
  }

  /** Adds a constraint, with the out-degrees that its multiplicity gives; that may be empty. */
  void constraint(Place place, Constraint written, String multiplicity) {
    Distribution out = written.out();
    boolean open = out instanceof Distribution.Unspecified;
    if (multiplicity.equals("1") || multiplicity.equals("?")) {
      out = new Distribution.Uniform(multiplicity.equals("1") ? 1 : 0, 1);
      if (!open && !out.equals(written.out())) {
        warnings.accept(
            place.warning("the multiplicity " + multiplicity + " overrides the out-distribution"));
      }
    }
    Place earlier =
        stated.putIfAbsent(List.of(written.source(), written.predicate(), written.target()), place);
    if (earlier != null) {
      warnings.accept(
          place.warning(
              "this constraint repeats that of line "
                  + earlier.line()
                  + "; both apply, and no edge appears twice"));
    }
    constraints.add(
        new Constraint(
            written.source(),
            written.predicate(),
            written.target(),
            out,
            written.in(),
            multiplicity.equals("+"),
            written.outRanks(),
            written.inRanks(),
            written.levels(),
            written.cycles()));
    constraintPlaces.add(place);
    place.limit(written.levels().size(), Limits.LEVELS, "levels");
    place.limit(constraints.size(), Limits.CONSTRAINTS, "constraints");
  }

  Schema build(Place typesPlace, Place predicatesPlace) {
    if (types.isEmpty()) {
      throw typesPlace.error("a configuration needs at least one type");
    }
    BigDecimal sum = sum(types.values());
    BigDecimal left = BigDecimal.ONE.subtract(sum);
    long unsized = types.values().stream().filter(Optional::isEmpty).count();
    boolean tooLittle = unsized == 0 && sum.signum() > 0 && left.compareTo(TOLERANCE) > 0;
    if (tooLittle || left.negate().compareTo(TOLERANCE) > 0) {
      warnSum(typesPlace, "type", sum);
    }
    BigDecimal edges = sum(predicates.values());
    if (edges.subtract(BigDecimal.ONE).compareTo(TOLERANCE) > 0) {
      warnSum(predicatesPlace, "predicate", edges);
    }
    Quantity share =
        left.signum() > 0 ? share(left, Math.max(1, unsized)) : share(BigDecimal.ONE, types.size());
    List<NodeType> typeList = new ArrayList<>();
    types.forEach((name, size) -> typeList.add(new NodeType(name, size.orElse(share))));
    List<Predicate> predicateList = new ArrayList<>();
    predicates.forEach(
        (name, size) ->
            predicateList.add(
                structured.getOrDefault(name, new Predicate(name, size.orElse(null)))));
    try {
      return new Schema(typeList, predicateList, constraints);
    } catch (IllegalArgumentException refused) {
      throw firstRefusal(typeList, predicateList, predicatesPlace);
    }
  }

  /** Finds the line of a refusal, by bisecting for the fewest constraints that cause one. */
  private InputException firstRefusal(
      List<NodeType> typeList, List<Predicate> predicateList, Place predicatesPlace) {
    int accepted = -1;
    int refused = constraints.size() + 1;
    String cause = "";
    while (refused - accepted > 1) {
      int middle = (accepted + refused) / 2;
      try {
        Schema unused = new Schema(typeList, predicateList, constraints.subList(0, middle));
        accepted = middle;
      } catch (IllegalArgumentException fault) {
        refused = middle;
        cause = String.valueOf(fault.getMessage());
      }
    }
    return (refused == 0 ? predicatesPlace : constraintPlaces.get(refused - 1)).error(cause);
  }

  /** Rounds up, so that a third of 3,000 nodes is 1,000 and not 999. */
  private static Quantity share(BigDecimal whole, long parts) {
    MathContext up = new MathContext(15, RoundingMode.UP);
    return new Quantity.Proportion(whole.divide(BigDecimal.valueOf(parts), up).doubleValue());
  }

  private void warnSum(Place place, String kind, BigDecimal sum) {
    String total = sum.round(new MathContext(6)).stripTrailingZeros().toPlainString();
    warnings.accept(
        place.warning(
            "the " + kind + " proportions sum to " + total + ", not 1; they are kept as written"));
  }

  private static BigDecimal sum(Collection<Optional<Quantity>> sizes) {
    BigDecimal sum = BigDecimal.ZERO;
    for (Optional<Quantity> size : sizes) {
      if (size.orElse(null) instanceof Quantity.Proportion proportion) {
        sum = sum.add(BigDecimal.valueOf(proportion.share()));
      }
    }
    return sum;
  }

  static long graphSize(String text) {
    long nodes = Numbers.count(text);
    if (nodes < 1) {
      throw new IllegalArgumentException("a graph needs at least one node");
    }
    Limits.check(nodes, Limits.NODES, "nodes");
    return nodes;
  }
}
