package org.pathmark.harness.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.pathmark.generator.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point. It picks the command and turns failures into one line and an exit status. */
@Command(
    name = "pathmark",
    description = "Benchmarks graph engines on generated path queries, and checks every answer.",
    footer = "%nExample:%n  pathmark run")
public final class Main {
  private static final List<Map.Entry<String, Class<?>>> COMMANDS =
      List.of(
          Map.entry("run", RunCommand.class),
          Map.entry("graph", GraphCommand.class),
          Map.entry("workload", WorkloadCommand.class),
          Map.entry("translate", TranslateCommand.class),
          Map.entry("count", CountCommand.class),
          Map.entry("infer", InferCommand.class),
          Map.entry("check", CheckCommand.class),
          Map.entry("engines", EnginesCommand.class),
          Map.entry("report", ReportCommand.class),
          Map.entry("compare", CompareCommand.class),
          Map.entry("history", HistoryCommand.class),
          Map.entry("hunt", HuntCommand.class),
          Map.entry("reproduce", ReproduceCommand.class),
          Map.entry("convert", ConvertCommand.class),
          Map.entry("gmark", GmarkCommand.class),
          Map.entry("completion", CompletionCommand.class));

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  @Option(names = "--verbose", scope = ScopeType.INHERIT, description = "Show stack traces.")
  boolean verbose;

  private Main() {}

  /** Runs one command and exits with its status. */
  public static void main(String[] args) {
    PrintWriter out = new StandardOutput();
    PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
    System.exit(execute(out, err, args));
  }

  /** Runs one command and returns its exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    Main main = new Main();
    CommandLine line = commandLine(main, args).setOut(out).setErr(err);
    line.setExecutionExceptionHandler((failure, command, parsed) -> main.report(failure, err));
    line.setParameterExceptionHandler(
        (failure, arguments) -> {
          err.println("error: " + failure.getMessage());
          CommandLine.UnmatchedArgumentException.printSuggestions(failure, err);
          err.println(
              "See " + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
          return ExitStatus.BAD_INPUT;
        });
    try {
      if (args.length == 0) {
        line.usage(err);
        return ExitStatus.BAD_INPUT;
      }
      int status = line.execute(args);
      Optional<String> loss = StandardOutput.loss(out);
      loss.ifPresent(cause -> err.println("error: cannot write to standard output: " + cause));
      return loss.isPresent() ? ExitStatus.FAILED : status;
    } catch (VirtualMachineError | LinkageError failure) {
      // Left alone, the JVM would exit with 1, which means a wrong answer.
      return main.report(failure, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** The whole command tree, for shell completion and tests. */
  static CommandLine commandLine() {
    return commandLine(new Main(), new String[0]);
  }

  private static CommandLine commandLine(Main main, String[] args) {
    CommandLine line = new CommandLine(main);
    line.getCommandSpec().version("pathmark " + Main.class.getPackage().getImplementationVersion());
    // Only the command that was asked for is set up, so that `graph` starts fast.
    String asked = args.length == 0 ? "" : args[0];
    boolean known = COMMANDS.stream().anyMatch(command -> command.getKey().equals(asked));
    for (Map.Entry<String, Class<?>> command : COMMANDS) {
      if (!known || command.getKey().equals(asked)) {
        line.addSubcommand(command.getKey(), command.getValue());
        CommandLine added = Objects.requireNonNull(line.getSubcommands().get(command.getKey()));
        added.<BaseCommand>getCommand().addFlags(added.getCommandSpec());
      }
    }
    return line.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
  }

  private int report(Throwable thrown, PrintWriter err) {
    if (verbose) {
      thrown.printStackTrace(err);
    }
    Throwable failure = thrown instanceof UncheckedIOException io ? io.getCause() : thrown;
    if (failure instanceof NoSuchFileException missing) {
      err.println("error: " + missing.getFile() + ": no such file or folder");
      return ExitStatus.BAD_INPUT;
    }
    if (failure instanceof AccessDeniedException denied) {
      err.println("error: " + denied.getFile() + ": permission denied");
      return ExitStatus.BAD_INPUT;
    }
    if (failure instanceof OutOfMemoryError) {
      err.println("error: out of memory; give Pathmark more with PATHMARK_JAVA_OPTS=-Xmx8g");
      return ExitStatus.FAILED;
    }
    boolean input = failure instanceof InputException;
    boolean defect = !input && (failure instanceof RuntimeException || failure instanceof Error);
    err.println(
        "error: "
            + (defect || failure == null
                ? failure + " (--verbose shows where)"
                : failure.getMessage()));
    return input ? ExitStatus.BAD_INPUT : ExitStatus.FAILED;
  }
}
