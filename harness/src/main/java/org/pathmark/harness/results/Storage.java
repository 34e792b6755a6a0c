package org.pathmark.harness.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pathmark.generator.InputException;

/** The names of a result folder's files, and writing that leaves a file whole or as it was. */
final class Storage {
  static final String MANIFEST = "manifest.json";
  static final String SAMPLES = "samples.csv";
  static final String ABANDONED = "abandoned.csv";
  static final String WARM_UP_RUNS = "warmup.csv";
  static final String WARM_UPS = "settling.csv";
  static final String TEXTS = "texts.jsonl";
  static final String PROBES = "probes.jsonl";
  static final String WORK = "work.csv";
  static final String CONTENTION = "contention.csv";
  static final String LOADS = "loads.csv";
  static final String QUERIES = "queries.csv";
  static final String SUMMARY = "summary.csv";
  static final String INPUTS = "inputs";
  static final String SAVED_QUERIES = INPUTS + "/queries.json";
  static final String DEGREES = INPUTS + "/degrees.json";
  static final String EXPECTED = INPUTS + "/expected.csv";

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
          .defaultPrettyPrinter(
              new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")))
          .build();

  private Storage() {}

  static Manifest manifest(Path folder) throws IOException {
    Path file = folder.resolve(MANIFEST);
    if (!Files.isRegularFile(file)) {
      throw new InputException(folder + " is not a result folder: it has no " + MANIFEST);
    }
    int format = readJson(file, JsonNode.class).path("format").asInt();
    if (format < 1 || format > Manifest.FORMAT) {
      throw new InputException(
          file + ": this Pathmark reads formats 1 to " + Manifest.FORMAT + ", not " + format);
    }
    return readJson(file, Manifest.class);
  }

  static <T> T readJson(Path file, Class<T> type) throws IOException {
    try {
      T value = JSON.readValue(Files.readAllBytes(file), type);
      if (value == null
          || (value instanceof Object[] items && Arrays.asList(items).contains(null))) {
        throw new InputException(file + ": cannot be read: it holds null in place of its data");
      }
      return value;
    } catch (JsonProcessingException damage) {
      int line = damage.getLocation() == null ? 1 : damage.getLocation().getLineNr();
      throw InputException.at(
          file.toString(), line, "cannot be read: " + damage.getOriginalMessage());
    }
  }

  /** Reads one value from each whole line of a file, which need not exist. */
  static <T> List<T> readJsonLines(Path file, Class<T> type) throws IOException {
    String text = Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
    List<T> values = new ArrayList<>();
    for (String line : text.substring(0, text.lastIndexOf('\n') + 1).lines().toList()) {
      try {
        values.add(JSON.readValue(line, type));
      } catch (JsonProcessingException damage) {
        throw InputException.at(
            file.toString(), values.size() + 1L, "cannot be read: " + damage.getOriginalMessage());
      }
    }
    return values;
  }

  static String jsonLine(Object value) throws IOException {
    return JSON.writeValueAsString(value) + "\n";
  }

  static void writeJson(Path file, Object value) throws IOException {
    replace(file, JSON.writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n");
  }

  static void replace(Path file, String text) throws IOException {
    Path partial = file.resolveSibling(file.getFileName() + ".partial");
    try {
      try (FileChannel channel = FileChannel.open(partial, CREATE, WRITE, TRUNCATE_EXISTING)) {
        write(channel, file, text);
        channel.force(false);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  static void write(FileChannel channel, Path file, String text) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(UTF_8));
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
    } catch (IOException failure) {
      throw new IOException("cannot write " + file + ": " + failure.getMessage(), failure);
    }
  }
}
