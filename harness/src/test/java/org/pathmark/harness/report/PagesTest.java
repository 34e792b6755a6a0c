package org.pathmark.harness.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadQuery;

class PagesTest {
  @TempDir Path folder;

  @Test
  void theGraphPageCountsEachGraphAndPlotsItsDegrees() throws IOException {
    Path file = folder.resolve("graph.html");

    GraphPage.write(
        file,
        Configurations.load("bib", warning -> {}),
        List.of(1000L, 2000L),
        1,
        Matching.STRETCH);

    Document page = Jsoup.parse(file.toFile());
    assertThat(page.select("tr").eachText())
        .contains("researcher 500 1,000", "city 100 100", "publishedIn 300 600");
    assertThat(page.select(".plots svg title").eachText())
        .contains("researcher authors paper, out");
    assertThat(page.select(".plots svg path[fill=none][stroke-dasharray][stroke-width=1.5]"))
        .as("the schema's curves")
        .isNotEmpty();
  }

  @Test
  void theWorkloadPageDrawsAndTranslatesAnyShape() throws IOException {
    Query query =
        Ucrpq.parse(
            "(?x) <- (?x, a, ?x), (?x, a, ?x), (?x, b, ?y), (?y, b, ?x), (?z, \"<b>x</b>\", 7)"
                + " | (?x) <- (?x, (a)*, ?y)");
    Path file = folder.resolve("workload.html");

    WorkloadPage.write(
        file, List.of(new Workload("<b>", List.of(new WorkloadQuery(query, null, null)))));

    Document page = Jsoup.parse(file.toFile());
    assertThat(page.select("b")).isEmpty();
    assertThat(page.select("dialog summary").eachText())
        .containsExactly("Cypher", "Datalog", "Gremlin", "SPARQL", "SQL");
    assertThat(page.select("svg.rule")).hasSize(2);
    assertThat(page.selectFirst("svg.rule").select("path").eachAttr("d"))
        .hasSize(5)
        .doesNotHaveDuplicates()
        .allMatch(path -> path.matches("[MC\\d. -]+"));
  }
}
