package org.pathmark.adapter.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds out from a program's output why it failed, which is seldom in the very last line. */
final class LogExcerpt {
  private static final int TAIL_BYTES = 64 << 10;
  private static final int LINE_LENGTH = 300;

  /** A server that ran for long has logged errors that have nothing to do with its end. */
  private static final int RECENT_LINES = 40;

  private static final Pattern STACK_FRAME = Pattern.compile("at \\S+\\(.*|\\.\\.\\. \\d+ .*");

  /** What a line that gives a cause looks like, from the surest sign to the weakest. */
  private static final List<Pattern> CAUSES =
      List.of(
          Pattern.compile("^Caused by:|^#\\s+SIG[A-Z]+ "),
          Pattern.compile("\\b(FATAL|PANIC)\\b|\\w(Exception|Error)(:|$)"),
          Pattern.compile("(?i)\\b(error|fatal)\\b"));

  private LogExcerpt() {}

  /** The cause and the last line of what a file has gained since it had this length. */
  static Optional<String> of(Path log, long start) {
    try (RandomAccessFile file = new RandomAccessFile(log.toFile(), "r")) {
      long end = file.length();
      long from = Math.max(start, end - TAIL_BYTES);
      byte[] bytes = new byte[(int) Math.max(0, end - from)];
      file.seek(from);
      file.readFully(bytes);
      return of(new String(bytes, UTF_8));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  static Optional<String> of(String output) {
    List<String> lines =
        output
            .lines()
            .map(String::strip)
            .filter(line -> line.chars().anyMatch(Character::isLetterOrDigit))
            .filter(line -> !STACK_FRAME.matcher(line).matches())
            .map(line -> line.substring(0, Math.min(line.length(), LINE_LENGTH)))
            .toList();
    if (lines.isEmpty()) {
      return Optional.empty();
    }
    String last = lines.get(lines.size() - 1);
    List<String> recent = lines.subList(Math.max(0, lines.size() - RECENT_LINES), lines.size());
    String cause =
        CAUSES.stream()
            .flatMap(
                sign -> recent.stream().filter(sign.asPredicate()).reduce((a, b) -> b).stream())
            .findFirst()
            .orElse(last);
    return Optional.of(cause.equals(last) ? last : cause + " … " + last);
  }
}
