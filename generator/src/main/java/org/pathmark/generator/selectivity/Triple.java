package org.pathmark.generator.selectivity;

/** A selectivity triple of section 5.2.2. With a fixed type at an end, the types decide it. */
record Triple(boolean sourceGrows, SelectivityOperator operator, boolean targetGrows) {
  Triple {
    if (!sourceGrows || !targetGrows) {
      operator = SelectivityOperator.of(targetGrows, sourceGrows);
    }
  }

  /** The triple of the empty path. */
  static Triple identity(boolean grows) {
    return new Triple(grows, SelectivityOperator.EQUAL, grows);
  }

  Triple or(Triple other) {
    return new Triple(sourceGrows, operator.or(other.operator), targetGrows);
  }

  Triple then(Triple next) {
    return new Triple(sourceGrows, operator.then(next.operator), next.targetGrows);
  }

  Triple star() {
    return then(this);
  }

  SelectivityClass selectivity() {
    if (operator == SelectivityOperator.CROSS) {
      return SelectivityClass.QUADRATIC;
    }
    return sourceGrows || targetGrows ? SelectivityClass.LINEAR : SelectivityClass.CONSTANT;
  }
}
