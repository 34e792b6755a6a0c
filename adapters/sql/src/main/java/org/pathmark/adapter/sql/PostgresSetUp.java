package org.pathmark.adapter.sql;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.own.SetUp;
import org.pathmark.adapter.api.own.TextSyntax;

/** Runs a user's set-up in PostgreSQL. */
final class PostgresSetUp {
  private static final Pattern COPY_FROM_FILE =
      Pattern.compile("(?is)(COPY\\s[^']*?\\bFROM\\s+)'((?:[^']|'')*+)'(.*)");

  /** With only our schema on the search path, these reach no other unless they name it. */
  private static final Pattern CONFINED =
      Pattern.compile(
          "(?is)(?!.*\\b(SET\\s+SCHEMA|PROGRAM|set_config)\\b)"
              + "((CREATE(\\s+(OR\\s+REPLACE|UNLOGGED|UNIQUE|RECURSIVE))*|ALTER|DROP|REFRESH)"
              + "\\s+(TABLE|INDEX|(MATERIALIZED\\s+)?VIEW|SEQUENCE|STATISTICS)"
              + "|INSERT|UPDATE|DELETE|TRUNCATE|(ANALYZE|CLUSTER)\\s+\\w+|COPY\\s(?!.*\\bTO\\b).*\\bFROM)\\b.*");

  private static final String OTHER_SCHEMAS =
      "SELECT nspname FROM pg_namespace WHERE nspname !~ '^pg_'";

  private PostgresSetUp() {}

  /**
   * Refuses a set-up that might touch more than our schema. It guards against slips, not attacks.
   */
  static void requireConfined(SetUp setUp, PostgresConnection sql)
      throws SQLException, EngineException {
    String wayOut = "; on your own server, that needs --allow-setup";
    List<List<String>> schemas = sql.rows(OTHER_SCHEMAS);
    for (SetUp.Step step : setUp.steps()) {
      if (!CONFINED.matcher(TextSyntax.SQL.code(step.text())).matches()) {
        throw new EngineException(
            step.place() + ": this statement may reach beyond Pathmark's schema" + wayOut);
      }
      String text = TextSyntax.SQL.withoutComments(step.text());
      for (List<String> schema : schemas) {
        if (Pattern.compile("(?i)(?<![\\w/])" + Pattern.quote(schema.get(0)) + "\"?\\s*\\.")
            .matcher(text)
            .find()) {
          throw new EngineException(
              step.place() + ": this statement names the schema " + schema.get(0) + wayOut);
        }
      }
    }
  }

  /**
   * We send the file of a COPY ourselves, since the server may not see it, or not be allowed to.
   */
  static void run(SetUp setUp, PostgresConnection sql) throws EngineException {
    setUp.run(
        TextSyntax.SQL.escape(setUp.folder().toString()),
        statement -> {
          Matcher copy = COPY_FROM_FILE.matcher(TextSyntax.SQL.withoutComments(statement));
          try {
            if (copy.matches()) {
              Path file = setUp.folder().resolve(copy.group(2).replace("''", "'"));
              if (!Files.isRegularFile(file)) {
                throw new EngineException("there is no file " + file);
              }
              sql.copy(copy.group(1) + "STDIN" + copy.group(3), out -> Files.copy(file, out));
            } else {
              sql.run(statement);
            }
          } catch (SQLException | IOException e) {
            throw new EngineException(PostgresConnection.messageInContext(e), e);
          }
        });
  }
}
