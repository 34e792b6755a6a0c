package org.pathmark.adapter.sql;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.own.Naming;
import org.pathmark.adapter.api.own.NodeTable;
import org.pathmark.adapter.api.own.TextSyntax;

/** The table of nodes that a user's own texts see, and our texts as they read it. */
final class NodeTableSql {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\?|\\$(\\d+)");

  private NodeTableSql() {}

  /**
   * The statement that makes the table. A plain name is folded to lower case, so that a text need
   * not quote it, and every name is quoted, since it may be a reserved word.
   *
   * @param string the type of a column of strings
   */
  static String create(NodeTable nodes, String string) {
    StringJoiner columns = new StringJoiner(", ", "CREATE TABLE node (id bigint, ", ")");
    for (NodeTable.Column column : nodes.columns()) {
      String name =
          column.name().matches("\\w+") ? column.name().toLowerCase(Locale.ROOT) : column.name();
      String type =
          switch (column.type()) {
            case INTEGER -> "bigint";
            case FLOAT -> "double precision";
            case BOOLEAN -> "boolean";
            case DATE -> "date";
            case TIMESTAMP -> "timestamp";
            case STRING -> string;
          };
      columns.add("\"" + name.replace("\"", "\"\"") + "\" " + type);
    }
    return columns.toString();
  }

  /** The names are looked up outside our text, which may define a {@code node} of its own. */
  static Translation.Text byName(Translation.Text text, Naming naming) {
    List<Object> bound = List.copyOf(text.parameters().values());
    List<Object> starts = bound.stream().distinct().toList();
    StringBuilder sql = new StringBuilder();
    for (int i = 0; i < starts.size(); i++) {
      sql.append(i == 0 ? "WITH " : ",\n  ")
          .append("start" + (i + 1) + " AS (SELECT id FROM node WHERE name = ")
          .append(naming.reference().apply((Long) starts.get(i)) + ")");
    }
    int arity = naming.result() == Result.COUNT ? 0 : naming.query().arity();
    StringJoiner names =
        new StringJoiner(", ")
            .setEmptyValue(naming.result() == Result.COUNT ? "c1 AS count" : "true AS holds");
    StringJoiner columns = new StringJoiner(", ").setEmptyValue("c1");
    StringBuilder joins = new StringBuilder();
    for (int i = 1; i <= arity; i++) {
      columns.add("c" + i);
      // From a start there are few answers, but an optimizer may guess many and read all names.
      if (starts.isEmpty()) {
        names.add("n" + i + ".name");
        joins.append("\nJOIN node n%1$s ON n%1$s.id = answer.c%1$s".formatted(i));
      } else {
        names.add("(SELECT name FROM node WHERE id = answer.c%1$s) AS name%1$s".formatted(i));
      }
    }
    String inner = text.text().strip().replaceFirst(";$", "");
    sql.append(sql.isEmpty() ? "" : "\n").append("SELECT " + names + " FROM (\n");
    int copied = 0;
    int position = 0;
    for (Matcher mark = PLACEHOLDER.matcher(TextSyntax.SQL.code(inner)); mark.find(); position++) {
      Object node =
          bound.get(mark.group(1) == null ? position : Integer.parseInt(mark.group(1)) - 1);
      sql.append(inner, copied, mark.start())
          .append("(SELECT id FROM start" + (starts.indexOf(node) + 1) + ")");
      copied = mark.end();
    }
    sql.append(inner, copied, inner.length()).append("\n) answer(" + columns + ")" + joins + ";\n");
    return new Translation.Text(sql.toString(), text.notes());
  }
}
