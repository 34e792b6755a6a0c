package org.pathmark.harness.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pathmark.harness.compare.EditedRuns.edit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.harness.cli.Cli;
import org.pathmark.harness.report.MadeUpRun;

class DamageTest {
  @TempDir Path folder;
  private Path sound;
  private Path damaged;

  @BeforeEach
  void twoRuns() throws IOException {
    sound = new MadeUpRun().write(folder.resolve("sound")).folder();
    damaged = new MadeUpRun().write(folder.resolve("damaged")).folder();
    Results.read(damaged).writeDerived();
  }

  @Test
  void aFinishedRunLosesNothingWithItsLastLineBreak() throws IOException {
    edit(damaged.resolve("samples.csv"), "\\r\\n\\z", "");
    assertThat(Results.read(damaged).queries()).isEqualTo(Results.read(sound).queries());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          samples.csv         | (?s).*                     | ''              | it is empty
          samples.csv         | (?s)\\n.*                   | ''              | lost samples
          samples.csv         | ,[^,]*,[^,]*,[^,]*\\n\\z     | ''              | the number of cells
          samples.csv         | [^\\n]*\\n\\z                | ''              | lost samples of Len 2 on beta
          samples.csv         | warm,ok,1,                 | warm,ok,7,      | :3: the count 7 is marked ok
          inputs/expected.csv | (?s).*                     | ''              | it is empty
          inputs/queries.json | (?s).*                     | null            | holds null
          manifest.json       | "engines"                  | "engines":[],"" | names no engine
          manifest.json       | "protocol"                 | "other"         | protocol
          manifest.json       | (?s)"graphs".*             | ''              | cannot be read
          """)
  void damageIsNamedAndAHistoryGoesOn(String file, String pattern, String by, String cause)
      throws IOException {
    edit(damaged.resolve(file), pattern, by);

    Cli compare = Cli.run("compare", sound, damaged);
    assertThat(compare.status()).isEqualTo(2);
    assertThat(compare.err()).contains(damaged.resolve(file).toString(), cause);

    Cli history = Cli.run("history", sound, damaged, "--out", folder.resolve("out"));
    assertThat(history.status()).isZero();
    assertThat(history.err()).contains(damaged + " is left out", cause);
    assertThat(history.out()).contains("in 1 run", "is left out");
  }

  @Test
  void aHistoryOfNothingButDamageSaysWhy() throws IOException {
    Files.delete(damaged.resolve("loads.csv"));
    Cli history = Cli.run("history", damaged, "--out", folder.resolve("out"));
    assertThat(history.status()).isEqualTo(2);
    assertThat(history.err()).contains("loads.csv is missing");
  }
}
