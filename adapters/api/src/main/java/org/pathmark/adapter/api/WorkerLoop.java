package org.pathmark.adapter.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;

/**
 * The child's side of a {@link Worker}. A message is one line: a mark, then Base64 fields. Lines
 * with batches of rows may come before a reply.
 */
public final class WorkerLoop {
  static final String MARK = "@pathmark";
  static final String DONE = "done";

  // A batch of rows stands between these, so that one that breaks off is never taken for whole.
  static final String ROWS = MARK + "[";
  static final String END_OF_ROWS = "]";

  private static final String DISK_FULL = "No space left on device";

  /** Answers requests, one at a time. */
  @FunctionalInterface
  public interface Handler {
    /** The reply to a request. */
    List<String> handle(List<String> request) throws Exception;
  }

  private WorkerLoop() {}

  /** Answers the requests on standard input until it ends. */
  public static void serve(Handler handler) throws IOException {
    serve(standardInput(), handler);
  }

  /**
   * The same, and runs the statements of the parent's {@linkplain Worker#connect connections}.
   *
   * @param engine is asked at each use, so an earlier request may have opened it
   */
  public static void serve(Handler handler, Supplier<HostedConnection> engine) throws IOException {
    BufferedReader requests = standardInput();
    HostedStatements statements = new HostedStatements(engine, requests);
    serve(
        requests,
        request ->
            !request.isEmpty() && request.get(0).equals(HostedStatements.PREFIX)
                ? statements.handle(request)
                : handler.handle(request));
  }

  private static BufferedReader standardInput() {
    return new BufferedReader(new InputStreamReader(System.in, UTF_8));
  }

  private static void serve(BufferedReader requests, Handler handler) throws IOException {
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      if (line.isEmpty()) {
        // This was the cancel of a request that has been answered.
        continue;
      }
      List<String> reply = new ArrayList<>(List.of(DONE));
      try {
        reply.addAll(handler.handle(decode(line)));
      } catch (Exception | LinkageError e) {
        e.printStackTrace(System.err);
        reply = List.of("failed", summary(e));
      }
      write(encode(reply));
    }
  }

  static void sendRows(byte[] batch) {
    write((ROWS + Base64.getEncoder().encodeToString(batch) + END_OF_ROWS + "\n").getBytes(UTF_8));
  }

  private static void write(byte[] line) {
    System.out.write(line, 0, line.length);
    System.out.flush();
  }

  /** One line, which names a full disk wherever the failure does, since no engine is to blame. */
  private static String summary(Throwable failure) {
    String line = message(failure).lines().findFirst().orElse(failure.toString());
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (!line.contains(DISK_FULL) && String.valueOf(cause.getMessage()).contains(DISK_FULL)) {
        return line + " (" + DISK_FULL + ")";
      }
    }
    return line;
  }

  /** A library that fails to load in a static initializer gives an error without a message. */
  private static String message(Throwable failure) {
    if (failure.getMessage() != null) {
      return failure.getMessage();
    }
    return failure.getCause() == null ? failure.toString() : message(failure.getCause());
  }

  static byte[] encode(List<String> fields) {
    StringBuilder line = new StringBuilder(MARK);
    for (String field : fields) {
      line.append(' ').append(Base64.getEncoder().encodeToString(field.getBytes(UTF_8)));
    }
    return line.append('\n').toString().getBytes(UTF_8);
  }

  static List<String> decode(String line) {
    String[] words = line.split(" ", -1);
    List<String> fields = new ArrayList<>();
    for (int i = 1; i < words.length; i++) {
      fields.add(new String(Base64.getDecoder().decode(words[i]), UTF_8));
    }
    return fields;
  }
}
