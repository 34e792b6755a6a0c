package org.pathmark.harness.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** What every command shares: data goes to standard output, all else to standard error. */
abstract class BaseCommand implements Callable<Integer> {
  /** The seed where the user gives none. */
  static final String DEFAULT_SEED = "42";

  @Spec private CommandSpec spec;

  /** Adds the flags that no annotation of the command declares. */
  void addFlags(CommandSpec command) {}

  /** The words after the command's name, as the user gave them. */
  final List<String> arguments() {
    List<String> all = spec.root().commandLine().getParseResult().originalArgs();
    return all.subList(all.indexOf(spec.name()) + 1, all.size());
  }

  /** The same with each flag in one word with its value, so that one can be taken out again. */
  final List<String> argumentsByFlag() {
    List<String> words = new ArrayList<>();
    ParseResult parsed = spec.commandLine().getParseResult();
    parsed.matchedPositionalsSet().forEach(given -> words.addAll(given.originalStringValues()));
    for (OptionSpec flag : parsed.matchedOptionsSet()) {
      String name = flag.names()[0];
      if (flag.typeInfo().isBoolean()) {
        words.add(
            flag.negatable() && Objects.equals(flag.getValue(), false)
                ? "--no-" + name.substring(2)
                : name);
      } else {
        flag.originalStringValues().forEach(value -> words.add(name + "=" + value));
      }
    }
    return words;
  }

  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  final PrintWriter err() {
    return spec.commandLine().getErr();
  }

  final void progress(String line) {
    err().println(line);
  }

  final void warn(String warning) {
    err().println("warning: " + warning);
  }
}
