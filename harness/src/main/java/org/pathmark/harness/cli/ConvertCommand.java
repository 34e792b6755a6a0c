package org.pathmark.harness.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Configuration;
import org.pathmark.generator.format.Configurations;
import org.pathmark.harness.output.internal.OutputFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "convert",
    description = "Turn a gMark XML configuration into YAML, or back.",
    footer = "%nExample:%n  pathmark convert shop.xml --out shop.yaml")
final class ConvertCommand extends BaseCommand {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "CONFIG",
      description = "A shipped scenario, or a YAML or gMark XML file.")
  @Nullable String configuration;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description = "A .yaml or .xml file. Default: YAML on standard output.")
  @Nullable Path file;

  @Option(
      names = "--json-schema",
      description = "Print the JSON Schema of the YAML format, for editors.")
  boolean jsonSchema;

  @Override
  public Integer call() throws IOException {
    if (jsonSchema && configuration == null && file == null) {
      out().print(Configurations.jsonSchema());
      return ExitStatus.OK;
    }
    if (jsonSchema || configuration == null) {
      throw new InputException("give a configuration, or --json-schema alone");
    }
    Configuration loaded = Configurations.load(configuration, this::warn);
    if (file == null || file.toString().equals("-")) {
      out().print(Configurations.yaml(loaded));
      return ExitStatus.OK;
    }
    Path source = Path.of(configuration);
    if (Files.exists(file) && Files.exists(source) && Files.isSameFile(source, file)) {
      throw new InputException(file + ": this would replace the input and lose its comments");
    }
    OutputFiles.write(file, target -> Configurations.write(loaded, target));
    progress("Wrote " + file);
    return ExitStatus.OK;
  }
}
