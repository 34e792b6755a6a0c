package org.pathmark.harness.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pathmark.harness.output.internal.RecordedCommand;
import org.pathmark.harness.output.internal.ShellCommand;

/** The two sides of a comparison, run again with more rounds into new folders beside their own. */
record Repetition(ComparedRun base, ComparedRun next, int rounds) {
  /** The runs and then their comparison, or nothing if a run's command is unknown. */
  List<String> commands(TimeAnalysis analysis) {
    boolean together = folder(base).equals(folder(next));
    List<String> commands = new ArrayList<>();
    for (ComparedRun side : together ? List.of(base) : List.of(base, next)) {
      List<String> words = RecordedCommand.read(side.run().results().folder()).orElse(null);
      if (words == null) {
        return List.of();
      }
      String replaced = "--(rounds" + (together ? "|(no-)?interleave" : "") + ")(=.*)?";
      commands.add(
          new ShellCommand("run")
              .words(words.stream().filter(word -> !word.matches(replaced)).toList())
              .add("--rounds", rounds)
              .words(together ? List.of("--interleave") : List.of())
              .add("--out", folder(side))
              .toString());
    }
    ShellCommand compare = new ShellCommand("compare").path(name(base)).path(name(next));
    compare.percent("--threshold", analysis.threshold());
    commands.add((together ? compare : compare.percent("--drift", analysis.drift())).toString());
    return commands;
  }

  private String folder(ComparedRun side) {
    Path old = side.run().results().folder().normalize();
    boolean named = !old.toString().isEmpty() && !old.endsWith("..");
    return (named ? old : old.toAbsolutePath().normalize()) + "-" + rounds + "-rounds";
  }

  private String name(ComparedRun side) {
    return folder(side)
        + (side.engines().equals(side.run().engines()) ? "" : ":" + side.engines().get(0));
  }
}
