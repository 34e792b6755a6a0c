package org.pathmark.harness.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.pathmark.harness.suite.Choices;
import org.pathmark.harness.suite.RunOption;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command the flags that override a suite, which {@link Choices} declares. */
final class SuiteFlags {
  /** The help lists flags by this number, which is -1 for a command's own. */
  private static final int FIRST_IN_HELP = -1000;

  /** The flags that only {@code traffic} takes. */
  static final Set<String> FOR_TRAFFIC =
      Set.of("--clients", "--rate", "--duration", "--slo", "--updates", "--weights");

  private final Map<RunOption, OptionSpec> added = new LinkedHashMap<>();

  /**
   * Adds the flags whose first name is wanted.
   *
   * @param ownHelp by name, the help of those that mean something else in this command
   */
  void addTo(CommandSpec command, Predicate<String> wanted, Map<String, String> ownHelp) {
    for (RunOption option : RunOption.withFlags()) {
      RunOption.Flag flag = option.flag();
      String name = flag.names().get(0);
      if (wanted.test(name)) {
        OptionSpec spec =
            OptionSpec.builder(flag.names().toArray(String[]::new))
                .paramLabel(flag.label())
                .description(ownHelp.getOrDefault(name, flag.help()).replace("%", "%%"))
                .type(flag.repeats() ? List.class : flag.type())
                .auxiliaryTypes(flag.type())
                .splitRegex(flag.splits() ? "," : "")
                .negatable(flag.type() == Boolean.class)
                .order(FIRST_IN_HELP + added.size())
                .build();
        command.addOption(spec);
        added.put(option, spec);
      }
    }
  }

  /** What the user gave. */
  Choices choices() {
    Choices choices = new Choices();
    added.forEach(
        (option, spec) -> {
          Object given = spec.getValue();
          if (given != null) {
            option.set(choices, given);
          }
        });
    return choices;
  }
}
