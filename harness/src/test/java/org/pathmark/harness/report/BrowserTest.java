package org.pathmark.harness.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.harness.results.Status;

class BrowserTest {
  private static final String TABLE =
      "document.querySelector('table[aria-label^=\"Warm time of each\"]')";
  private static final String TIMES =
      "[..." + TABLE + ".tBodies[0].rows].map(row => row.cells[3].textContent).join(' ')";

  @TempDir Path folder;
  private final Chromium browser = new Chromium();

  @AfterEach
  void stopBrowser() throws Exception {
    browser.stop();
  }

  @Test
  void theReportWorksOfflineOnAPhone() throws Exception {
    browser.start(folder.resolve("profile"));
    MadeUpRun run = new MadeUpRun();
    run.label = "<b>x</b>";
    run.workloads = List.of("<b>x</b>");
    run.sizes = List.of(2000L);
    run.queries = 4;
    run.ms = task -> List.of(100.0, 0.0, 9.0, 20.0).get(task.query().query());
    run.status = task -> task.query().query() == 1 ? Status.TIMEOUT : Status.OK;
    Path report = Report.write(run.write(folder.resolve("run")));

    browser.open(report, 375);

    assertThat(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))
        .isEqualTo("true");
    assertThat(browser.evaluate(TIMES)).isEqualTo("100 timeout 9.00 20.0");
    browser.evaluate(TABLE + ".querySelectorAll('th button')[3].click()");
    assertThat(browser.evaluate(TIMES)).isEqualTo("9.00 20.0 100 timeout");
    browser.evaluate(TABLE + ".querySelectorAll('th button')[3].click()");
    assertThat(browser.evaluate(TIMES)).isEqualTo("timeout 100 20.0 9.00");

    browser.evaluate(TABLE + ".querySelector('td a').click()");
    assertThat(browser.evaluate("document.querySelector('dialog[open]').innerText"))
        .contains("<b>x</b> 1", "\"<b>x</b>\"", "timeout");
    browser.evaluate("document.querySelector('dialog[open] form button').click()");
    assertThat(browser.evaluate("document.querySelectorAll('b, dialog[open]').length"))
        .isEqualTo("0");

    assertThat(browser.events("Network.requestWillBeSent"))
        .extracting(event -> event.at("/request/url").asText())
        .containsExactly(report.toUri().toString());
    for (String complaint :
        List.of("Log.entryAdded", "Runtime.exceptionThrown", "Runtime.consoleAPICalled")) {
      assertThat(browser.events(complaint)).isEmpty();
    }
  }
}
