package org.pathmark.generator.internal.queryfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTBasicGraphPattern;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTBindingSet;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTBlankNode;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTBlankNodePropertyList;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTCollection;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTGraphPatternGroup;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTInlineData;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTPathAlternative;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTPathElt;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTPathMod;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTPathOneInPropertySet;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTPathSequence;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTPropertyListPath;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTSelectQuery;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTTriplesSameSubjectPath;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTUnionGraphPattern;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTVar;
import org.eclipse.rdf4j.query.parser.sparql.ast.Node;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.QueryParameters;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Variable;

/**
 * Turns the graph pattern of one SPARQL query into the bodies of rules, one for each way to choose
 * the branches of its unions. Whatever it does not know is refused, never passed over.
 */
final class SparqlPatterns {
  /** What a blank node's variable starts with. The name of a SPARQL variable has no colon. */
  private static final String BLANK = "_:";

  private final SparqlText text;
  private final SparqlNames names;
  private final Set<Variable> variables = new LinkedHashSet<>();

  /** Each parameter, with the values that the text lists for it. */
  private final Map<String, List<String>> parameters = new HashMap<>();

  private int anonymous;
  private boolean multipliedOut;

  SparqlPatterns(SparqlText text, SparqlNames names, Set<String> parameters) {
    this.text = text;
    this.names = names;
    parameters.forEach(name -> this.parameters.put(name, List.of()));
  }

  boolean isParameter(String variable) {
    return parameters.containsKey(variable);
  }

  /** Whether VALUES made a parameter. */
  boolean listsValues() {
    return parameters.values().stream().anyMatch(values -> !values.isEmpty());
  }

  private void readValues(ASTInlineData values) {
    String name = values.jjtGetChild(ASTVar.class).getName();
    List<String> nodes = new ArrayList<>();
    for (ASTBindingSet row : values.jjtGetChildren(ASTBindingSet.class)) {
      for (Node value : children(row)) {
        if (value.jjtGetNumChildren() == 0) {
          throw new IllegalArgumentException("UNDEF in VALUES is not supported");
        }
        nodes.add(names.node(value.jjtGetChild(0)));
      }
    }
    if (nodes.isEmpty() || parameters.put(name, nodes) != null) {
      throw new IllegalArgumentException(
          "VALUES must give ?" + name + " at least one value, and be alone in giving it any");
    }
  }

  /** The bodies of a whole pattern. Its VALUES come first, since they make parameters. */
  List<List<Conjunct>> whole(Node pattern) {
    readAllValues(pattern);
    return bodies(pattern);
  }

  private void readAllValues(Node pattern) {
    if (pattern instanceof ASTInlineData values) {
      readValues(values);
    } else {
      children(pattern).forEach(this::readAllValues);
    }
  }

  static List<Node> children(Node node) {
    List<Node> children = new ArrayList<>();
    for (int i = 0; i < node.jjtGetNumChildren(); i++) {
      children.add(node.jjtGetChild(i));
    }
    return children;
  }

  /** The variables met so far, in the order of the text and without those of blank nodes. */
  List<Variable> variables() {
    return List.copyOf(variables);
  }

  /** Whether a union was joined with something, which each of its branches now repeats. */
  boolean multipliedOut() {
    return multipliedOut;
  }

  private List<List<Conjunct>> bodies(Node pattern) {
    if (pattern instanceof ASTInlineData) {
      return List.of(List.of());
    }
    if (pattern instanceof ASTGraphPatternGroup || pattern instanceof ASTBasicGraphPattern) {
      return join(children(pattern));
    }
    if (pattern instanceof ASTUnionGraphPattern) {
      return union(pattern);
    }
    if (pattern instanceof ASTTriplesSameSubjectPath) {
      List<Conjunct> body = new ArrayList<>();
      Term subject = term(pattern.jjtGetChild(0));
      addNested(subject, pattern.jjtGetChild(0), body);
      if (pattern.jjtGetNumChildren() > 1) {
        addProperties(subject, pattern.jjtGetChild(1), body);
      }
      return List.of(body);
    }
    if (pattern instanceof ASTSelectQuery) {
      throw text.findInPattern("SELECT"::equalsIgnoreCase)
          .error("a subquery is not supported, unless it is a SELECT DISTINCT that stands alone");
    }
    throw new IllegalArgumentException(pattern + " is not supported");
  }

  private List<List<Conjunct>> union(Node pattern) {
    List<List<Conjunct>> bodies = new ArrayList<>();
    Node rest = pattern;
    for (; rest instanceof ASTUnionGraphPattern; rest = rest.jjtGetChild(1)) {
      bodies.addAll(bodies(rest.jjtGetChild(0)));
    }
    bodies.addAll(bodies(rest));
    return bodies;
  }

  private List<List<Conjunct>> join(List<Node> parts) {
    if (parts.size() == 1) {
      return bodies(parts.get(0));
    }
    List<List<Conjunct>> joined = List.of(List.of());
    for (Node part : parts) {
      List<List<Conjunct>> branches = asOnePath(bodies(part));
      multipliedOut |= branches.size() > 1;
      Limits.check(
          (long) joined.size() * branches.size(),
          Limits.RULES,
          "rules once each UNION inside a join is multiplied out");
      List<List<Conjunct>> longer = new ArrayList<>();
      for (List<Conjunct> before : joined) {
        for (List<Conjunct> branch : branches) {
          List<Conjunct> body = new ArrayList<>(before);
          body.addAll(branch);
          Limits.check(body.size(), Limits.CONJUNCTS, "conjuncts in a rule");
          longer.add(body);
        }
      }
      joined = longer;
    }
    return joined;
  }

  /** Branches that are each one path between the same two ends need no rule of their own. */
  private static List<List<Conjunct>> asOnePath(List<List<Conjunct>> branches) {
    if (branches.stream().anyMatch(branch -> branch.size() != 1)) {
      return branches;
    }
    Conjunct first = branches.get(0).get(0);
    List<PathExpression> options = new ArrayList<>();
    for (List<Conjunct> branch : branches) {
      Conjunct only = branch.get(0);
      Conjunct aligned = only.source().equals(first.source()) ? only : only.reversed();
      if (!aligned.source().equals(first.source()) || !aligned.target().equals(first.target())) {
        return branches;
      }
      options.add(aligned.path());
    }
    PathExpression path = PathExpression.alternative(options);
    return List.of(List.of(new Conjunct(first.source(), path, first.target())));
  }

  private void addProperties(Term subject, Node list, List<Conjunct> body) {
    for (var next = (ASTPropertyListPath) list; next != null; next = next.getNextPropertyList()) {
      if (next.getVerb() instanceof ASTVar variable) {
        String name = variable.getName();
        throw text.findInPattern(word -> word.equals("?" + name) || word.equals("$" + name))
            .error("a variable predicate (?" + name + ") is not supported");
      }
      PathExpression path = path(next.getVerb());
      for (Node object : children(next.getObjectList())) {
        add(subject, path, object, body);
      }
    }
  }

  private void add(Term subject, PathExpression path, Node object, List<Conjunct> body) {
    Term target = term(object);
    body.add(new Conjunct(subject, path, target));
    Limits.check(body.size(), Limits.CONJUNCTS, "conjuncts in a rule");
    addNested(target, object, body);
  }

  /** Adds the triples that {@code [ ... ]} and {@code ( ... )} stand for. */
  private void addNested(Term term, Node written, List<Conjunct> body) {
    if (written instanceof ASTBlankNodePropertyList) {
      addProperties(term, written.jjtGetChild(0), body);
    } else if (written instanceof ASTCollection) {
      Term cell = term;
      for (int i = 0; i < written.jjtGetNumChildren(); i++) {
        add(cell, new Step(RDF.FIRST.stringValue(), false), written.jjtGetChild(i), body);
        boolean last = i == written.jjtGetNumChildren() - 1;
        Term rest = last ? new Term.Constant(RDF.NIL.stringValue()) : anonymous();
        body.add(new Conjunct(cell, new Step(RDF.REST.stringValue(), false), rest));
        cell = rest;
      }
    }
  }

  private Term term(Node written) {
    if (written instanceof ASTVar named) {
      List<String> values = parameters.get(named.getName());
      if (values != null) {
        return QueryParameters.term(named.getName(), values);
      }
      Variable variable = new Variable(named.getName());
      variables.add(variable);
      return variable;
    }
    if (written instanceof ASTBlankNode blank) {
      return blank.getID() == null ? anonymous() : new Variable(BLANK + blank.getID());
    }
    return written instanceof ASTBlankNodePropertyList || written instanceof ASTCollection
        ? anonymous()
        : new Term.Constant(names.node(written));
  }

  private Variable anonymous() {
    return new Variable(BLANK + ":" + anonymous++);
  }

  private PathExpression path(Node written) {
    if (written instanceof ASTPathElt element) {
      return element(element);
    }
    if (written instanceof ASTPathAlternative || written instanceof ASTPathSequence) {
      List<PathExpression> parts = new ArrayList<>();
      for (Node part : children(written)) {
        parts.add(path(part));
      }
      return written instanceof ASTPathSequence
          ? PathExpression.sequence(parts)
          : PathExpression.alternative(parts);
    }
    return new Step(names.label(written), false);
  }

  private PathExpression element(ASTPathElt element) {
    List<Node> operands = children(element);
    operands.removeIf(ASTPathMod.class::isInstance);
    PathExpression path =
        operands.isEmpty() || element.isNegatedPropertySet()
            ? PathTrees.negated(operands.stream().map(this::excluded).toList())
            : path(operands.get(0));
    ASTPathMod times = element.getPathMod();
    if (times != null) {
      int max = (int) Math.min(times.getUpperBound(), Repeat.UNBOUNDED);
      path = new Repeat(path, (int) times.getLowerBound(), max);
    }
    return element.isInverse() ? path.reversed() : path;
  }

  private Step excluded(Node member) {
    return new Step(
        names.label(member.jjtGetChild(0)), ((ASTPathOneInPropertySet) member).isInverse());
  }
}
