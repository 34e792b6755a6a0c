package org.pathmark.adapter.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.query.Query;

/** Which texts are offered. That they are exact is shown on the engines, by the contract. */
class SqlDialectTest {
  private static final Dialect POSTGRES = SqlDialect.postgres(LabelStatistics.UNKNOWN);
  private static final Dialect DUCK_DB = SqlDialect.duckDb(LabelStatistics.UNKNOWN);

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "(?x, ?y) <- (?x, a.b, ?y); []; []",
        "(?y) <- (7, a.b, ?y); [lateral]; []",
        "(?x, ?y) <- (?x, (a.b + c)*, ?y); [lateral]; []",
        "(?x, ?y) <- (?x, (a.b?)*, ?y); [lateral]; [nested]",
        "(?x) <- (?x, a+, 7); [lateral]; [nested, semi-join]",
        "() <- (7, a+, 8); [lateral, lateral-backwards]; [nested, semi-join]"
      })
  void offersAnIdiomOnlyWhereItCanWin(String text, String postgres, String duckDb) {
    Query query = Ucrpq.parse(text);
    assertThat(POSTGRES.idioms(query, Result.COUNT).keySet()).hasToString(postgres);
    assertThat(DUCK_DB.idioms(query, Result.COUNT).keySet()).hasToString(duckDb);
  }

  @Test
  void theTwoSearchesBeginAtOppositeEnds() {
    Map<String, Translation.Text> idioms =
        POSTGRES.idioms(Ucrpq.parse("() <- (7, a+, 8)"), Result.COUNT);
    assertThat(idioms.get("lateral").parameters().values()).containsExactly(7L, 8L);
    assertThat(idioms.get("lateral-backwards").parameters().values()).containsExactly(8L, 7L);
  }

  /** The ids are in either order, and one is also the number of a state of the search. */
  @Test
  void idsHaveNoSayInAText() {
    for (Dialect dialect : List.of(POSTGRES, DUCK_DB)) {
      assertThat(texts(dialect, "() <- (1, (a.b*)*, 20)"))
          .isEqualTo(texts(dialect, "() <- (30, (a.b*)*, 0)"));
    }
  }

  private static List<String> texts(Dialect dialect, String query) {
    return dialect.texts(Ucrpq.parse(query), Result.COUNT, Style.BEST).values().stream()
        .map(Translation.Text::text)
        .toList();
  }
}
