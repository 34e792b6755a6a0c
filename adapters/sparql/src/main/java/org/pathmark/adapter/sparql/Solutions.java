package org.pathmark.adapter.sparql;

import java.math.BigInteger;
import java.util.List;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.datatypes.XMLDatatypeUtil;
import org.eclipse.rdf4j.query.AbstractTupleQueryResultHandler;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Constants;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.format.RdfTerms;

/** Hands the solutions of one execution to a sink, and counts them. */
final class Solutions extends AbstractTupleQueryResultHandler {
  private final RowSink sink;
  private final boolean own;
  private List<String> variables = List.of();
  private long rows;
  private @Nullable BindingSet last;
  private boolean answered;

  /** Those of our own texts, which give nodes by id. */
  Solutions(RowSink sink) {
    this(sink, false);
  }

  private Solutions(RowSink sink, boolean own) {
    this.sink = sink;
    this.own = own;
  }

  /** Those of a text in a user's layout, which gives nodes by name and literals by value. */
  static Solutions ofValues(RowSink sink) {
    return new Solutions(sink, true);
  }

  @Override
  public void startQueryResult(List<String> names) {
    variables = names;
    sink.columns(names);
  }

  @Override
  public void handleSolution(BindingSet solution) {
    for (String variable : variables) {
      hand(solution.getValue(variable));
    }
    sink.endRow();
    rows++;
    last = solution;
  }

  @Override
  public void endQueryResult() {
    answered = true;
  }

  @Override
  public void handleBoolean(boolean holds) {
    if (holds) {
      sink.endRow();
      rows++;
    }
    answered = true;
  }

  private void hand(@Nullable Value value) {
    if (value == null) {
      sink.other(null);
      return;
    }
    String text = value.stringValue();
    if (own) {
      sink.other(
          value instanceof Literal literal
              ? RdfTerms.value(text, literal.getDatatype().stringValue())
              : value.isIRI() ? RdfTerms.name(text) : value.toString());
      return;
    }
    String digits = "";
    if (value.isIRI() && text.startsWith(EngineNames.NODE_NAMESPACE)) {
      digits = text.substring(EngineNames.NODE_NAMESPACE.length());
    } else if (value instanceof Literal literal
        && XMLDatatypeUtil.isIntegerDatatype(literal.getDatatype())) {
      digits = text;
    }
    if (!digits.isEmpty() && Constants.isNumber(digits)) {
      sink.integer(Long.parseLong(digits));
    } else {
      sink.other(text);
    }
  }

  /** How many there were. */
  long rows() throws EngineException {
    if (!answered) {
      throw new EngineException("the answer holds no results");
    }
    return rows;
  }

  /** The number that a counting query gave. */
  BigInteger count() throws EngineException {
    if (last != null && rows == 1 && variables.size() == 1) {
      Value count = last.getValue(variables.get(0));
      if (count != null && count.stringValue().matches("\\d+")) {
        return new BigInteger(count.stringValue());
      }
    }
    throw new EngineException("the answer is not one count");
  }
}
