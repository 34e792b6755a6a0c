package org.pathmark.harness.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.pathmark.adapter.api.EngineException;

/** Runs the suite's command that restarts a user's server. What it starts is the user's to end. */
final class RestartCommand {
  private static final long LIMIT_MINUTES = 5;

  private RestartCommand() {}

  static void run(List<String> words, Path scratch) throws EngineException {
    try {
      // A file, because a server that inherits a pipe would hold it open.
      Path output = scratch.resolve("restart.out");
      Files.deleteIfExists(output);
      Process process =
          new ProcessBuilder(words)
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
      process.getOutputStream().close();
      if (!process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES)) {
        process.destroyForcibly();
        throw new EngineException("the restart command ran for " + LIMIT_MINUTES + " minutes");
      }
      if (process.exitValue() != 0) {
        String said = new String(Files.readAllBytes(output), UTF_8).strip();
        throw new EngineException(
            "the restart command exited with "
                + process.exitValue()
                + (said.isEmpty() ? "" : ": " + said.substring(said.lastIndexOf('\n') + 1)));
      }
    } catch (IOException failure) {
      throw new EngineException("the restart command failed: " + failure.getMessage(), failure);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new EngineException("interrupted", interrupted);
    }
  }
}
