package org.pathmark.harness.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print the completion script for bash and zsh.",
    footer = "%nExample:%n  source <(pathmark completion)")
final class CompletionCommand extends BaseCommand {
  @Override
  public Integer call() {
    out().print(AutoComplete.bash("pathmark", Main.commandLine()));
    return ExitStatus.OK;
  }
}
