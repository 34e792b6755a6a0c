package org.pathmark.generator.workload;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;

/**
 * Chooses start nodes for queries on one graph, so that their numbers of answers fall into known
 * bands. A start takes the place of a query's first head variable. Several threads may share one.
 */
public final class FixedStarts {
  /** How many answers a query has from a start. On a small graph, the bands overlap. */
  public enum Band {
    /** From 5 to 20 answers. */
    TEN,
    /** From 500 to 2,000 answers. */
    THOUSAND,
    /** At least one answer for every 20 nodes of the graph, and more than 20. */
    LARGE;

    /** The name as files and reports spell it. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    long least(long nodes) {
      return switch (this) {
        case TEN -> 5;
        case THOUSAND -> 500;
        case LARGE -> Math.max(TEN.most() + 1, (nodes + 19) / 20);
      };
    }

    long most() {
      return switch (this) {
        case TEN -> 20;
        case THOUSAND -> 2000;
        case LARGE -> Long.MAX_VALUE;
      };
    }

    /**
     * How far a count is from the band's ideal, as a factor. That of the large band is every node.
     */
    double distance(long count, long nodes) {
      double ideal = this == LARGE ? (double) nodes : 2.0 * least(nodes);
      return Math.max(count / ideal, ideal / count);
    }
  }

  /**
   * One start of a query.
   *
   * @param band the band that it was chosen for
   * @param node its name in the graph
   * @param query the query from this node, which has one head variable fewer
   * @param count the exact number of answers of that query
   */
  public record Start(Band band, String node, Query query, long count) {}

  /** The order in which bands get starts. A single start should be neither trivial nor huge. */
  private static final List<Band> TURNS = List.of(Band.THOUSAND, Band.LARGE, Band.TEN);

  private final Graph graph;
  private final Evaluator evaluator;
  private final long seed;

  /** Takes the graph together with its evaluator, so that a large graph is indexed only once. */
  public FixedStarts(Graph graph, Evaluator evaluator, long seed) {
    this.graph = graph;
    this.evaluator = evaluator;
    this.seed = Draws.derive(seed, "starts");
  }

  /**
   * Up to {@code wanted} different starts, ordered by band. The bands take turns, and one for which
   * no start is found passes its turn on. The result depends on the graph, the seed and the
   * arguments alone.
   *
   * @param warnings is told, in one message, of the bands that were left out and of missing starts
   */
  public List<Start> choose(Query query, int wanted, Consumer<String> warnings) {
    if (wanted < 1) {
      throw new IllegalArgumentException("the number of starts must be at least 1");
    }
    Optional<String> obstacle = obstacle(query);
    if (obstacle.isPresent()) {
      warnings.accept("no start, because " + obstacle.get());
      return List.of();
    }
    Map<Long, Long> counts =
        new StartSampler(graph, evaluator, query, new Random(seed)).counts(wanted);
    Map<Band, Iterator<Map.Entry<Long, Long>>> ranked = new EnumMap<>(Band.class);
    Set<Long> taken = new HashSet<>();
    List<Start> starts = new ArrayList<>();
    List<Band> turns = new ArrayList<>(TURNS);
    List<Band> unmet = new ArrayList<>();
    while (starts.size() < wanted && !turns.isEmpty()) {
      Band band = turns.remove(0);
      Optional<Start> start =
          take(query, band, ranked.computeIfAbsent(band, own -> ranking(own, counts)), taken);
      if (start.isPresent()) {
        starts.add(start.get());
        turns.add(band);
      } else if (starts.stream().noneMatch(each -> each.band() == band)) {
        unmet.add(band);
      }
    }
    if (!unmet.isEmpty() || starts.size() < wanted) {
      warnings.accept(shortfall(unmet, starts.size(), wanted, counts.values()));
    }
    starts.sort(Comparator.comparing(Start::band));
    return List.copyOf(starts);
  }

  /**
   * Up to {@code wanted} starts in no band: each node from which the query has an answer is as
   * likely as any other. Where those are too costly to list, any node may be drawn.
   *
   * @return the query from each start, by the node's name, in the order drawn; nothing if the query
   *     can take no start
   */
  public Map<String, Query> draw(Query query, int wanted) {
    Map<String, Query> starts = new LinkedHashMap<>();
    if (obstacle(query).isEmpty()) {
      for (long id : new StartSampler(graph, evaluator, query, new Random(seed)).uniform(wanted)) {
        String node = graph.nodeName(id);
        starts.put(node, Heads.bindFirst(query, node));
      }
    }
    return starts;
  }

  private static Optional<String> obstacle(Query query) {
    return query.arity() == 1
        ? Optional.of("a start would take its only head variable")
        : Heads.obstacleToBinding(query);
  }

  /**
   * The nodes in a band with their counts, the best fit first, and equal fits in the order drawn.
   */
  private Iterator<Map.Entry<Long, Long>> ranking(Band band, Map<Long, Long> counts) {
    long nodes = graph.nodeCount();
    return counts.entrySet().stream()
        .filter(entry -> entry.getValue() >= band.least(nodes) && entry.getValue() <= band.most())
        .sorted(Comparator.comparingDouble(entry -> band.distance(entry.getValue(), nodes)))
        .iterator();
  }

  /** Takes the next node of a band's ranking that no other band has taken. */
  private Optional<Start> take(
      Query query, Band band, Iterator<Map.Entry<Long, Long>> ranking, Set<Long> taken) {
    while (ranking.hasNext()) {
      Map.Entry<Long, Long> entry = ranking.next();
      if (taken.add(entry.getKey())) {
        String node = graph.nodeName(entry.getKey());
        return Optional.of(new Start(band, node, Heads.bindFirst(query, node), entry.getValue()));
      }
    }
    return Optional.empty();
  }

  private static String shortfall(
      List<Band> unmet, int found, int wanted, Collection<Long> counts) {
    if (counts.isEmpty()) {
      return "no start, because none was found from which its answers could be counted";
    }
    StringJoiner faults = new StringJoiner(", and ");
    if (!unmet.isEmpty()) {
      faults.add(
          unmet.stream()
              .sorted()
              .map(Band::label)
              .collect(Collectors.joining(" or ", "no start for the band ", "")));
    }
    if (found > 0 && found < wanted) {
      faults.add("only " + found + " of " + wanted + " starts");
    }
    return String.format(
        Locale.ROOT,
        "%s; the %,d nodes counted give from %,d to %,d answers",
        faults,
        counts.size(),
        Collections.min(counts),
        Collections.max(counts));
  }
}
