package org.pathmark.adapter.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.own.TextSyntax;

/**
 * A text as PostgreSQL's driver takes it, with a question mark for each use of a parameter.
 *
 * @param written the text before that
 * @param names the parameter of each question mark
 */
record JdbcText(Translation.Text written, String sql, List<String> names) {
  static JdbcText of(Translation.Text text) {
    if (!text.own()) {
      return new JdbcText(text, text.text(), List.copyOf(text.parameters().keySet()));
    }
    // The driver takes two question marks for one that is part of an operator.
    StringBuilder escaped = new StringBuilder(text.text());
    String code = TextSyntax.SQL.code(text.text());
    for (int at = code.lastIndexOf('?'); at >= 0; at = code.lastIndexOf('?', at - 1)) {
      escaped.insert(at, '?');
    }
    // A comment after the last semicolon would go to the server as a second statement.
    String sql = escaped.toString();
    int end = TextSyntax.SQL.code(sql).replaceFirst("[;\\s]+$", "").length();
    List<String> names = new ArrayList<>();
    sql =
        TextSyntax.SQL.replace(
            sql.substring(0, end),
            Set.of(),
            name -> {
              names.add(name);
              return " ?";
            });
    return new JdbcText(text, sql, names);
  }

  /** The line and column in the written text of a position in the one that the server got. */
  String place(int position) {
    String text = written.text();
    int at = position - 1;
    int number = 0;
    for (TextSyntax.Use use : TextSyntax.SQL.parameters(text, Set.of())) {
      int sent = (" $" + ++number).length();
      if (at >= use.start() + sent) {
        at += use.end() - use.start() - sent;
      } else {
        at = Math.min(at, use.start());
      }
    }
    String before = text.substring(0, Math.min(at, text.length()));
    return "line "
        + (1 + before.chars().filter(c -> c == '\n').count())
        + ", column "
        + (before.length() - before.lastIndexOf('\n'));
  }
}
