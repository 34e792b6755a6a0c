package org.pathmark.adapter.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** The child's side of a {@link Worker}. A message is one line: a mark, then Base64 fields. */
public final class WorkerLoop {
  static final String MARK = "@pathmark";
  static final String DONE = "done";

  /** Answers requests, one at a time. */
  @FunctionalInterface
  public interface Handler {
    /** The reply to a request. */
    List<String> handle(List<String> request) throws Exception;
  }

  private WorkerLoop() {}

  /** Answers the requests on standard input until it ends. */
  public static void serve(Handler handler) throws IOException {
    var requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      List<String> reply = new ArrayList<>(List.of(DONE));
      try {
        reply.addAll(handler.handle(decode(line)));
      } catch (Exception | LinkageError e) {
        e.printStackTrace(System.err);
        String message = message(e);
        reply = List.of("failed", message.lines().findFirst().orElse(e.toString()));
      }
      System.out.write(encode(reply));
      System.out.flush();
    }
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
