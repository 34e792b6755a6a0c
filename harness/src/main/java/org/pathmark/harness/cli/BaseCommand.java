package org.pathmark.harness.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command shares: data goes to standard output, all else to standard error. */
abstract class BaseCommand implements Callable<Integer> {
  /** The seed where the user gives none. */
  static final String DEFAULT_SEED = "42";

  @Spec private CommandSpec spec;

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
