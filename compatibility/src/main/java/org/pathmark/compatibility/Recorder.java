package org.pathmark.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The program behind {@code compatibility/record}. */
final class Recorder {
  private Recorder() {}

  /** Takes what to record, this module's folder, and the root of the tree to describe. */
  public static void main(String[] args) throws IOException {
    Path module = Path.of(args[1]);
    Path tree = Path.of(args[2]);
    Api api = ApiReader.ofTree(tree);
    if (args[0].equals("public-types")) {
      write(module.resolve("public-types.txt"), String.join("\n", api.types().keySet()) + "\n");
      return;
    }
    Path launcher = tree.resolve("distribution/target/pathmark/pathmark/bin/pathmark");
    GeneratingCommand.Program program = arguments -> run(launcher, arguments);
    String version = program.run(List.of("--version")).strip().replace("pathmark ", "");
    StringBuilder digests = new StringBuilder();
    for (String line : Files.readAllLines(module.resolve("commands.txt"))) {
      if (!line.isBlank() && !line.startsWith("#")) {
        Path out = Files.createTempDirectory("pathmark-release");
        try {
          String digest =
              new GeneratingCommand(line).digest(program, module.resolve("inputs"), out);
          digests.append(digest).append(' ').append(line).append('\n');
        } finally {
          delete(out);
        }
      }
    }
    Path release = Files.createDirectories(module.resolve("releases").resolve(version));
    write(release.resolve("api.txt"), api.text());
    write(release.resolve("digests.txt"), digests.toString());
  }

  private static String run(Path launcher, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(launcher.toString()));
    command.addAll(arguments);
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("this command failed: " + String.join(" ", command));
    }
    return printed;
  }

  private static void write(Path file, String text) throws IOException {
    Files.writeString(file, text);
    System.err.println("Wrote " + file);
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
