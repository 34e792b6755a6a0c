package org.pathmark.harness.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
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
