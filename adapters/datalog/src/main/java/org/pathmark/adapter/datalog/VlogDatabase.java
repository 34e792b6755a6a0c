package org.pathmark.adapter.datalog;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
import karmaresearch.vlog.TermQueryResultIterator;
import karmaresearch.vlog.VLog;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.HostedStatement;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.embedded.LabelFiles;
import org.pathmark.adapter.api.embedded.RowDatabase;
import org.pathmark.adapter.api.server.RowSink;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.graph.Graph;

/** One graph in VLog's memory. Every execution materializes its program from the edges. */
final class VlogDatabase implements RowDatabase {
  /** Enough for what {@link DatalogWriter} writes when all constants are node ids. */
  private static final Pattern ATOM = Pattern.compile("(\\w+)\\(([^)]*)\\)");

  private final Setup setup;

  /** The file that names the table of each label that has edges. */
  private final Path configuration;

  private final VLog vlog;
  private final List<String> predicates = new ArrayList<>();

  VlogDatabase(Setup setup) throws Exception {
    this.setup = setup;
    configuration = setup.store().resolve("edb.conf");
    try {
      vlog = new VLog();
      vlog.setLogLevel(VLog.LogLevel.WARNING);
    } catch (LinkageError e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      String reason = cause.toString().lines().findFirst().orElse("");
      throw new EngineException(
          "VLog's native library cannot load (" + reason + "); " + VlogProvider.WAY_OUT, e);
    }
    reconnect();
  }

  @Override
  public void load(Graph graph) throws Exception {
    StringBuilder tables = new StringBuilder();
    for (var file : LabelFiles.write(graph, Files.createDirectories(setup.store())).entrySet()) {
      String predicate = EngineNames.datalogPredicate(graph.labels().get(file.getKey()));
      for (String setting :
          List.of(
              "predname=" + predicate,
              "type=INMEMORY",
              "param0=" + setup.store().getFileName(),
              "param1=" + file.getValue().getFileName().toString().replace(".csv", ""))) {
        tables.append("EDB").append(predicates.size()).append('_').append(setting).append('\n');
      }
      predicates.add(predicate);
    }
    Files.writeString(configuration, tables);
    reconnect();
  }

  @Override
  public long edgeCount() throws NotStartedException, NonExistingPredicateException {
    long edges = 0;
    for (String predicate : predicates) {
      edges += vlog.querySize(allFacts(predicate, 2), true, false);
    }
    return edges;
  }

  /** Reads the tables again, which drops the sorted copies that VLog has made of them. */
  @Override
  public void reconnect() throws IOException, AlreadyStartedException, EDBConfigurationException {
    vlog.stop();
    vlog.setLogLevel(VLog.LogLevel.WARNING);
    vlog.start(Files.exists(configuration) ? Files.readString(configuration) : "", false);
  }

  /** The answers are the facts of the last rule's predicate. */
  @Override
  public HostedStatement prepare(String text, Result result) {
    Rule[] rules = text.lines().map(VlogDatabase::rule).toArray(Rule[]::new);
    Atom head = rules[rules.length - 1].getHead()[0];
    Atom answers = allFacts(head.getPredicate(), head.getTerms().length);
    return (parameters, rows) -> {
      vlog.setRules(rules, VLog.RuleRewriteStrategy.NONE);
      // This discards the previous materialization. After false, the facts would be partial.
      if (!vlog.materialize(true)) {
        throw new IOException("VLog did not finish the materialization");
      }
      if (result == Result.TUPLES) {
        copy(answers, rows);
        return BigInteger.ZERO;
      }
      return BigInteger.valueOf(vlog.querySize(answers, true, false));
    };
  }

  private void copy(Atom answers, RowSink rows)
      throws NotStartedException, NonExistingPredicateException {
    try (TermQueryResultIterator facts = vlog.query(answers, true, false)) {
      while (facts.hasNext()) {
        for (Term term : facts.next()) {
          DatalogTerms.give(term.getName(), rows);
        }
        rows.endRow();
      }
    }
  }

  /** VLog looks at its own time limit only between rules. */
  @Override
  public boolean canCancel() {
    return false;
  }

  @Override
  public void cancel() {}

  /** VLog has no call for its version, so the release is known by where it was fetched to. */
  @Override
  public EngineInfo describe() {
    String release = "rulewerk/vlog-java/%1$s/vlog-java-%1$s.jar".formatted(VlogProvider.VERSION);
    return new EngineInfo(
        Command.locationOf(VLog.class).endsWith(release)
            ? "VLog " + VlogProvider.VERSION
            : "VLog, own build",
        Map.of("memory_limit_bytes", Long.toString(setup.memory()), "tables", "INMEMORY"));
  }

  /** With distinct variables and no filter on blanks, VLog reads a size off its table. */
  private static Atom allFacts(String predicate, int arity) {
    Term[] terms = new Term[arity];
    for (int i = 0; i < arity; i++) {
      terms[i] = term("X" + i);
    }
    return new Atom(predicate, terms);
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
