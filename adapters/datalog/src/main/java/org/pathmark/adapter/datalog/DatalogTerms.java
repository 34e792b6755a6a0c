package org.pathmark.adapter.datalog;

import org.pathmark.adapter.api.Constants;
import org.pathmark.adapter.api.server.RowSink;

/** Writes nodes as terms, and reads them back. */
final class DatalogTerms {
  private DatalogTerms() {}

  /** A node's name as a number if it is one, and else as a string. */
  static String literal(String name) {
    return Constants.isNumber(name) ? name : quoted(name);
  }

  static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }

  /** Hands on a term as a Datalog engine prints it. */
  static void give(String term, RowSink rows) {
    if (Constants.isNumber(term)) {
      rows.integer(Long.parseLong(term));
    } else {
      rows.other(term);
    }
  }
}
