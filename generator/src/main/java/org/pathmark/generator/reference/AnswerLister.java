package org.pathmark.generator.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Lists the distinct answers of a union of patterns. It gives one position of the head each of its
 * values in turn, and goes on with the patterns that remain. Answers that differ at that position
 * are different, so none need be remembered.
 */
final class AnswerLister {
  private final AnswerCounter counter;
  private final MatchSearch search;
  private final Meter meter;
  private final long[] answer;
  private final Consumer<long[]> answers;

  AnswerLister(Traversal traversal, int arity, Consumer<long[]> answers) {
    counter = new AnswerCounter(traversal, new RowSums(traversal, Workers.CALLER));
    search = new MatchSearch(traversal);
    meter = traversal.meter();
    answer = new long[arity];
    this.answers = answers;
  }

  void list(List<Pattern> patterns) {
    if (answer.length > 0) {
      list(patterns, IntStream.range(0, answer.length).boxed().toList());
    } else if (patterns.stream().anyMatch(search::hasAnswer)) {
      answers.accept(answer);
    }
  }

  /** The columns are the places in the answer for which the patterns' heads still stand. */
  private void list(List<Pattern> patterns, List<Integer> columns) {
    if (columns.size() == 1) {
      int[] nodes = search.firstValues(patterns).nodes();
      meter.spend(nodes.length);
      for (int node : nodes) {
        answer[columns.get(0)] = node;
        answers.accept(answer);
      }
      return;
    }
    List<Pattern> simplified = counter.simplify(patterns);
    if (simplified.isEmpty()) {
      return;
    }
    int position = AnswerCounter.splitPosition(simplified);
    List<Integer> rest = new ArrayList<>(columns);
    int column = rest.remove(position);
    for (int node : AnswerCounter.candidates(simplified, position).nodes()) {
      answer[column] = node;
      list(counter.bind(simplified, position, node), rest);
    }
  }
}
