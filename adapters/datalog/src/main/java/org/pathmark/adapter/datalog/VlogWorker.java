package org.pathmark.adapter.datalog;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import karmaresearch.vlog.AlreadyStartedException;
import karmaresearch.vlog.Atom;
import karmaresearch.vlog.EDBConfigurationException;
import karmaresearch.vlog.NonExistingPredicateException;
import karmaresearch.vlog.NotStartedException;
import karmaresearch.vlog.Rule;
import karmaresearch.vlog.Term;
import karmaresearch.vlog.Term.TermType;
import karmaresearch.vlog.VLog;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.WorkerLoop;

/** The child JVM that holds VLog. */
final class VlogWorker {
  /** Drops everything, and reads the tables that the configuration after it names. */
  static final String OPEN = "open";

  /** Replies with the number of facts in the binary predicates that follow. */
  static final String EDGES = "edges";

  /** Materializes a program, and replies with the size of its last rule's head predicate. */
  static final String COUNT = "count";

  /** Enough for what {@link DatalogWriter} writes when all constants are node ids. */
  private static final Pattern ATOM = Pattern.compile("(\\w+)\\(([^)]*)\\)");

  private @Nullable VLog opened;

  private VlogWorker() {}

  public static void main(String[] arguments) throws IOException {
    WorkerLoop.serve(new VlogWorker()::handle);
  }

  private List<String> handle(List<String> request)
      throws IOException,
          AlreadyStartedException,
          EDBConfigurationException,
          NonExistingPredicateException,
          NotStartedException {
    VLog vlog = opened == null ? new VLog() : opened;
    opened = vlog;
    long size = 0;
    switch (request.get(0)) {
      case OPEN -> {
        vlog.stop();
        vlog.setLogLevel(VLog.LogLevel.WARNING);
        vlog.start(request.get(1), false);
      }
      case EDGES -> {
        for (String predicate : request.subList(1, request.size())) {
          size += size(vlog, predicate, 2);
        }
      }
      default -> {
        Rule[] rules = request.get(1).lines().map(VlogWorker::rule).toArray(Rule[]::new);
        vlog.setRules(rules, VLog.RuleRewriteStrategy.NONE);
        // This discards the previous materialization. After false, sizes would be partial.
        if (!vlog.materialize(true)) {
          throw new IOException("VLog did not finish the materialization");
        }
        Atom answer = rules[rules.length - 1].getHead()[0];
        size = size(vlog, answer.getPredicate(), answer.getTerms().length);
      }
    }
    return List.of(Long.toString(size));
  }

  /** With distinct variables and no filter on blanks, VLog reads the size off its table. */
  private static long size(VLog vlog, String predicate, int arity)
      throws NotStartedException, NonExistingPredicateException {
    Term[] terms = new Term[arity];
    for (int i = 0; i < arity; i++) {
      terms[i] = term("X" + i);
    }
    return vlog.querySize(new Atom(predicate, terms), true, false);
  }

  private static Rule rule(String line) {
    List<Atom> atoms = new ArrayList<>();
    for (Matcher atom = ATOM.matcher(line); atom.find(); ) {
      List<Term> terms = new ArrayList<>();
      for (String name : atom.group(2).split(",", -1)) {
        terms.add(term(name));
      }
      atoms.add(new Atom(atom.group(1), terms.toArray(Term[]::new)));
    }
    return new Rule(new Atom[] {atoms.remove(0)}, atoms.toArray(Atom[]::new));
  }

  private static Term term(String name) {
    boolean variable = Character.isUpperCase(name.charAt(0));
    return new Term(variable ? TermType.VARIABLE : TermType.CONSTANT, name);
  }
}
