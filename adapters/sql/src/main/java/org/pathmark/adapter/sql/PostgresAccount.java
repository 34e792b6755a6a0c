package org.pathmark.adapter.sql;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pathmark.adapter.api.Command;

/** Who runs the server. PostgreSQL refuses to run as root. */
enum PostgresAccount {
  /** The ordinary user who runs Pathmark. */
  SAME,
  /** Root in a user namespace, where it has no privileges but still reaches its own files. */
  NAMESPACE,
  /** The user nobody, for containers that allow no namespaces. It reaches none of root's files. */
  NOBODY;

  static final int NOBODY_ID = 65534;

  /** The first that works here. */
  static Optional<PostgresAccount> choose() {
    return "root".equals(System.getProperty("user.name"))
        ? Stream.of(NAMESPACE, NOBODY).filter(PostgresAccount::works).findFirst()
        : Optional.of(SAME);
  }

  /** The command that runs a program under this account. */
  Command run(Path program) {
    return Command.of(words(program.toString()));
  }

  boolean works() {
    try {
      var probe = new ProcessBuilder(words("true")).redirectError(Redirect.DISCARD);
      return probe.start().onExit().join().exitValue() == 0;
    } catch (IOException e) {
      return false;
    }
  }

  private List<String> words(String program) {
    List<String> words =
        new ArrayList<>(
            switch (this) {
              case SAME -> List.<String>of();
              case NAMESPACE -> List.of("unshare", "--user");
              case NOBODY ->
                  List.of(
                      "setpriv", "--reuid=" + NOBODY_ID, "--regid=" + NOBODY_ID, "--clear-groups");
            });
    words.add(program);
    return words;
  }
}
