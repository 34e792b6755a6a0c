package org.pathmark.generator.schema;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Types, predicates and constraints, each in the order declared. Names are unique and resolve. The
 * constraints that symmetric and inverse predicates imply are added after the stated ones.
 */
public record Schema(
    List<NodeType> types, List<Predicate> predicates, List<Constraint> constraints) {
  public Schema {
    types = List.copyOf(types);
    predicates = List.copyOf(predicates);
    constraints = List.copyOf(constraints);
    Set<String> typeNames = unique("type", types.stream().map(NodeType::name).toList());
    Set<String> labels = unique("predicate", predicates.stream().map(Predicate::name).toList());
    for (Constraint constraint : constraints) {
      requireDeclared("type", typeNames, constraint.source());
      requireDeclared("type", typeNames, constraint.target());
      requireDeclared("predicate", labels, constraint.predicate());
    }
    constraints = new Reversals(predicates, constraints).all();
  }

  /** The constraints without those that symmetric and inverse predicates imply. */
  public List<Constraint> statedConstraints() {
    return new Reversals(predicates, constraints).stated();
  }

  /** The position of the named type in {@link #types}. */
  public int typeIndex(String name) {
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i).name().equals(name)) {
        return i;
      }
    }
    throw new IllegalArgumentException("no type is named " + name);
  }

  /** The named type. */
  public NodeType type(String name) {
    return types.get(typeIndex(name));
  }

  private static Set<String> unique(String kind, List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new IllegalArgumentException("the " + kind + " " + name + " is declared twice");
      }
    }
    return seen;
  }

  private static void requireDeclared(String kind, Set<String> declared, String name) {
    if (!declared.contains(name)) {
      throw new IllegalArgumentException("no " + kind + " is named " + name);
    }
  }
}
