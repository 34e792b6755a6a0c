package org.pathmark.generator.workload;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Alternative;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.PathExpression.Sequence;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term.Variable;

/**
 * Builds a workload whose queries each have one of the given forms, such as {@code a.b*}. A start
 * node replaces the first head variable, so the queries of a form take turns at putting the source
 * and the target of the path first.
 */
final class FormWorkloadBuilder {
  private static final int DRAWS = 3000;
  private static final int TRIALS = 300;
  private static final Variable SOURCE = new Variable("x0");
  private static final Variable TARGET = new Variable("x1");

  private final WorkloadSpec spec;
  private final CandidateFilter filter;
  private final Function<PathExpression, Optional<PathExpression>> drawer;
  private final Set<List<Object>> tried = new HashSet<>();

  /** Takes a drawer, which makes one attempt at giving a form its labels. */
  FormWorkloadBuilder(
      WorkloadSpec spec,
      Function<PathExpression, Optional<PathExpression>> drawer,
      CandidateFilter filter) {
    this.spec = spec;
    this.filter = filter;
    this.drawer = drawer;
  }

  Workload build(Consumer<String> warnings) {
    Map<PathExpression, Progress> forms = new LinkedHashMap<>();
    Function<PathExpression, Progress> progress =
        form -> forms.computeIfAbsent(form, Progress::new);
    List<WorkloadQuery> queries = new ArrayList<>();
    for (int turn = 0; turn < spec.queries(); turn++) {
      PathExpression form = Draws.furthestBehind(spec.forms(), each -> progress.apply(each).asked);
      progress
          .apply(form)
          .next()
          .ifPresent(query -> queries.add(new WorkloadQuery(query, null, Shape.CHAIN)));
    }
    int number = 0;
    for (PathExpression form : spec.forms().keySet()) {
      Progress made = progress.apply(form);
      number++;
      if (made.found < made.asked) {
        warnings.accept(
            "workload "
                + spec.name()
                + ": found "
                + made.found
                + " of "
                + made.asked
                + " queries of form number "
                + number
                + ": "
                + made.rejections.describe());
      }
    }
    return new Workload(spec.name(), queries);
  }

  /** The search for the queries of one form. */
  private final class Progress {
    private final PathExpression form;
    private final Rejections rejections = new Rejections();

    /** The heads that may still give a query, beginning with the one whose turn it is. */
    private final List<List<Variable>> heads =
        new ArrayList<>(List.of(List.of(SOURCE, TARGET), List.of(TARGET, SOURCE)));

    private int asked;
    private int found;

    Progress(PathExpression form) {
      this.form = form;
    }

    Optional<Query> next() {
      asked++;
      while (!heads.isEmpty()) {
        List<Variable> head = heads.remove(0);
        Optional<Query> query = search(head);
        if (query.isPresent()) {
          filter.markTaken(query.get());
          heads.add(head);
          found++;
          return query;
        }
      }
      return Optional.empty();
    }

    private Optional<Query> search(List<Variable> head) {
      int trials = 0;
      for (int draws = 0; draws < DRAWS && trials < TRIALS; draws++) {
        PathExpression path = drawer.apply(form).orElse(null);
        if (path != null && tried.add(List.of(head, unordered(path)))) {
          trials++;
          Query query =
              new Query(List.of(new Rule(head, List.of(new Conjunct(SOURCE, path, TARGET)))));
          Optional<Rejection> rejection = filter.rejection(query, null);
          if (rejection.isEmpty()) {
            return Optional.of(query);
          }
          rejections.add(rejection.get());
        }
      }
      return Optional.empty();
    }
  }

  /** A value that is equal for paths which differ only in the order of their disjuncts. */
  private static Object unordered(PathExpression path) {
    List<Object> children = path.children().stream().map(FormWorkloadBuilder::unordered).toList();
    if (path instanceof Repeat repeat) {
      return List.of(repeat.min(), repeat.max(), children);
    }
    if (path instanceof Alternative) {
      return Set.copyOf(children);
    }
    return path instanceof Sequence ? children : path;
  }
}
