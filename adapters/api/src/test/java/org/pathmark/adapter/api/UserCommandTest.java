package org.pathmark.adapter.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UserCommandTest {
  @TempDir Path folder;

  @Test
  void aValueStaysOneWordInAScriptAndInAList() throws EngineException {
    Map<String, String> values = Map.of("file", "it's $HOME; {file}");
    run(values, "sh", "-c", "printf '%s|' {file} \"$PATHMARK_FILE\" {other}");
    assertThat(folder.resolve("load.out")).hasContent("it's $HOME; {file}|".repeat(2) + "{other}|");
    run(values, "printf", "%s|", "--in={file}");
    assertThat(folder.resolve("load.out")).hasContent("--in=it's $HOME; {file}|");
  }

  @Test
  void aFailureShowsItsCause() {
    assertThatThrownBy(() -> run(Map.of(), "sh", "-c", "echo error: disk full; echo ---; exit 4"))
        .hasMessage("the load command exited with 4: error: disk full");
  }

  @Test
  void aCommandThatHangsIsEnded() {
    var command = new UserCommand("load", List.of("sleep", "60"), Duration.ofMillis(50));
    assertThatThrownBy(() -> command.run(Map.of(), folder)).hasMessageContaining("did not end");
  }

  private void run(Map<String, String> values, String... words) throws EngineException {
    new UserCommand("load", List.of(words), Duration.ofMinutes(1)).run(values, folder);
  }
}
