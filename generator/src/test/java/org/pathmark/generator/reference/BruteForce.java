package org.pathmark.generator.reference;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;

/** The semantics as defined: Boolean matrices, and every assignment of nodes to variables. */
final class BruteForce {
  private final Graph graph;
  private final int nodes;
  private final int arity;
  private final Map<Step, BitSet[]> steps = new HashMap<>();
  private final BitSet[] emptyPath;

  /** Each answer as a number whose digits, in base {@link #nodes}, are its nodes. */
  private final BitSet answers = new BitSet();

  BruteForce(Graph graph, Query query) throws IOException {
    this.graph = graph;
    nodes = (int) graph.nodeCount();
    arity = query.arity();
    emptyPath = matrix();
    graph.forEachEdge(
        (source, label, target) -> {
          step(new Step(graph.labels().get(label), false))[(int) source].set((int) target);
          step(new Step(graph.labels().get(label), true))[(int) target].set((int) source);
          emptyPath[(int) source].set((int) source);
          emptyPath[(int) target].set((int) target);
        });
    for (Rule rule : query.rules()) {
      List<Term.Variable> variables = rule.variables();
      Atom[] atoms = rule.body().stream().map(c -> new Atom(c, variables)).toArray(Atom[]::new);
      int[] head = rule.head().stream().mapToInt(variables::indexOf).toArray();
      assign(atoms, head, new int[variables.size()], 0);
    }
  }

  BitSet answers() {
    return answers;
  }

  /** The place of an answer in {@link #answers}. */
  int indexOf(long[] answer) {
    return (int) Arrays.stream(answer).reduce(0, (digits, node) -> digits * nodes + node);
  }

  long count() {
    return answers.cardinality();
  }

  long[] firstValues() {
    long unit = Math.round(Math.pow(nodes, arity - 1));
    return answers.stream().mapToLong(answer -> answer / unit).distinct().toArray();
  }

  private void assign(Atom[] atoms, int[] head, int[] values, int assigned) {
    for (Atom atom : atoms) {
      if (Math.max(atom.source, atom.target) == assigned - 1 && !atom.holds(values)) {
        return;
      }
    }
    if (assigned == values.length) {
      int answer = 0;
      for (int variable : head) {
        answer = answer * nodes + values[variable];
      }
      answers.set(answer);
      return;
    }
    for (values[assigned] = 0; values[assigned] < nodes; values[assigned]++) {
      assign(atoms, head, values, assigned + 1);
    }
  }

  private final class Atom {
    private final Conjunct conjunct;
    private final BitSet[] pairs;
    private final int source;
    private final int target;

    Atom(Conjunct conjunct, List<? extends Term> variables) {
      this.conjunct = conjunct;
      pairs = pairs(conjunct.path());
      source = variables.indexOf(conjunct.source());
      target = variables.indexOf(conjunct.target());
    }

    boolean holds(int[] values) {
      int from = source < 0 ? id(conjunct.source()) : values[source];
      int to = target < 0 ? id(conjunct.target()) : values[target];
      return from >= 0 && to >= 0 && pairs[from].get(to);
    }

    private int id(Term constant) {
      return (int) graph.nodeId(((Term.Constant) constant).node()).orElse(-1);
    }
  }

  private BitSet[] pairs(PathExpression path) {
    if (path instanceof Step step) {
      return step(step);
    }
    if (path instanceof PathExpression.Negated negated) {
      return graph.labels().stream()
          .filter(label -> !negated.labels().contains(label))
          .map(label -> step(new Step(label, negated.inverse())))
          .reduce(matrix(), this::union);
    }
    if (path instanceof PathExpression.Repeat repeat) {
      return repeated(pairs(repeat.body()), repeat);
    }
    Stream<BitSet[]> parts = path.children().stream().map(this::pairs);
    return path instanceof PathExpression.Sequence
        ? parts.reduce(emptyPath, this::product)
        : parts.reduce(matrix(), this::union);
  }

  private BitSet[] repeated(BitSet[] body, PathExpression.Repeat repeat) {
    BitSet[] least = emptyPath;
    for (int times = 0; times < repeat.min(); times++) {
      least = product(least, body);
    }
    BitSet[] further = union(emptyPath, body);
    if (!repeat.isUnbounded()) {
      return Collections.nCopies(repeat.max() - repeat.min(), further).stream()
          .reduce(least, this::product);
    }
    // Warshall's algorithm.
    for (int via = 0; via < nodes; via++) {
      for (BitSet row : further) {
        if (row.get(via)) {
          row.or(further[via]);
        }
      }
    }
    return product(least, further);
  }

  private BitSet[] union(BitSet[] left, BitSet[] right) {
    BitSet[] union = matrix();
    for (int node = 0; node < nodes; node++) {
      union[node].or(left[node]);
      union[node].or(right[node]);
    }
    return union;
  }

  private BitSet[] product(BitSet[] left, BitSet[] right) {
    BitSet[] product = matrix();
    for (int node = 0; node < nodes; node++) {
      BitSet row = product[node];
      left[node].stream().forEach(via -> row.or(right[via]));
    }
    return product;
  }

  private BitSet[] step(Step step) {
    return steps.computeIfAbsent(step, unused -> matrix());
  }

  private BitSet[] matrix() {
    BitSet[] rows = new BitSet[nodes];
    Arrays.setAll(rows, row -> new BitSet());
    return rows;
  }
}
