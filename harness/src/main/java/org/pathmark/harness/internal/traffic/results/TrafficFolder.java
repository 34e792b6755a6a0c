package org.pathmark.harness.internal.traffic.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.harness.output.internal.OutputFiles;
import org.pathmark.harness.results.Csv;
import org.pathmark.harness.results.GraphKey;

/** The files of a traffic run. All follow from {@code traffic.json}. */
public final class TrafficFolder {
  private static final String RESULTS = "traffic.json";
  private static final String STAGE = "engine,clients,rate,";
  private static final String GRAPH = ",scenario,nodes,seed";
  private static final String READS =
      "name,sent,right,stale,torn,wrong,timeout,error,skipped,per_second,p50_ms,p99_ms,max_ms,"
          + "p95_ms,p999_ms,service_p50_ms,service_p99_ms,lag_p50_ms,lag_p99_ms,unchecked,"
          + "unsupported,late,verdict,seconds,engine_cpu_s_per_right,driver_cpu_s";
  private static final String WRITES =
      "sent,acknowledged,unknown,skipped,lost,per_second,p50_ms,p99_ms,max_ms,service_p50_ms,"
          + "service_p99_ms";
  private static final String TIMELINE = "second,per_second,p50_ms,p99_ms,max_ms";

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private TrafficFolder() {}

  /** Whether a folder is that of a traffic run. */
  public static boolean holdsTraffic(Path folder) {
    return Files.isRegularFile(folder.resolve(RESULTS));
  }

  /** Reads a run, which may be unfinished. */
  public static TrafficResults read(Path folder) throws IOException {
    Path file = folder.resolve(RESULTS);
    try {
      byte[] bytes = Files.readAllBytes(file);
      JsonNode format = JSON.readTree(bytes).path("format");
      if (format.asInt() != TrafficResults.FORMAT) {
        throw InputException.at(
            file.toString(), 1, "this Pathmark reads only format " + TrafficResults.FORMAT);
      }
      return JSON.readValue(bytes, TrafficResults.class);
    } catch (JsonProcessingException damage) {
      int line = damage.getLocation() == null ? 1 : damage.getLocation().getLineNr();
      throw InputException.at(
          file.toString(), line, "cannot be read: " + damage.getOriginalMessage());
    }
  }

  /** Writes the results and their tables, each whole or not at all. */
  public static void write(Path folder, TrafficResults results) throws IOException {
    replace(folder.resolve(RESULTS), JSON.writeValueAsString(results) + "\n");
    writeTables(folder, results);
  }

  /** Writes the tables alone. */
  public static void writeTables(Path folder, TrafficResults results) throws IOException {
    replace(folder.resolve("traffic.csv"), table(results, READS, TrafficFolder::reads));
    replace(folder.resolve("timeline.csv"), table(results, TIMELINE, TrafficFolder::timeline));
    if (results.settings().updates() > 0) {
      replace(folder.resolve("updates.csv"), table(results, WRITES, TrafficFolder::writes));
    }
  }

  private static void replace(Path file, String text) throws IOException {
    Path partial = file.resolveSibling(file.getFileName() + ".partial");
    try {
      OutputFiles.write(partial, text);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static String table(
      TrafficResults results, String columns, Function<StageResult, Stream<List<?>>> rows) {
    StringBuilder text = new StringBuilder(STAGE + columns + GRAPH + "\r\n");
    for (EngineResult engine : results.engines()) {
      GraphKey graph = engine.graph().key();
      for (StageResult stage : engine.stages()) {
        for (List<?> own : rows.apply(stage).toList()) {
          List<@Nullable Object> cells = new ArrayList<>();
          Collections.addAll(cells, engine.name(), stage.clients(), stage.rate());
          cells.addAll(own);
          Collections.addAll(cells, graph.scenario(), graph.nodes(), graph.seed());
          text.append(Csv.line(cells.toArray()));
        }
      }
    }
    return text.toString();
  }

  private static Stream<List<?>> reads(StageResult stage) {
    return Stream.concat(
        stage.reads().queries().stream().map(row -> reads(stage, row, false)),
        Stream.of(reads(stage, stage.reads().all(), true)));
  }

  private static List<?> reads(StageResult stage, Row row, boolean whole) {
    return Arrays.asList(
        row.name(),
        row.sent(),
        row.count(Ending.RIGHT),
        row.count(Ending.STALE),
        row.count(Ending.TORN),
        row.count(Ending.WRONG),
        row.count(Ending.TIMEOUT),
        row.count(Ending.ERROR),
        row.count(Ending.SKIPPED),
        row.perSecond(),
        row.response().p50(),
        row.response().p99(),
        row.response().max(),
        row.response().p95(),
        row.response().p999(),
        row.service().p50(),
        row.service().p99(),
        row.lag().p50(),
        row.lag().p99(),
        row.count(Ending.UNCHECKED),
        row.count(Ending.UNSUPPORTED),
        row.late(),
        whole ? stage.verdict() : row.verdict(),
        stage.seconds(),
        whole ? stage.cpuPerAnswer() : null,
        whole ? stage.usage().driver() : null);
  }

  private static Stream<List<?>> writes(StageResult stage) {
    return Stream.ofNullable(stage.writes()).map(writes -> writes(writes.row(), writes.lost()));
  }

  private static List<?> writes(Row row, @Nullable Integer lost) {
    return Arrays.asList(
        row.sent(),
        row.count(Ending.RIGHT),
        row.sent() - row.count(Ending.RIGHT),
        row.count(Ending.SKIPPED),
        lost,
        row.perSecond(),
        row.response().p50(),
        row.response().p99(),
        row.response().max(),
        row.service().p50(),
        row.service().p99());
  }

  private static Stream<List<?>> timeline(StageResult stage) {
    return stage.reads().timeline().stream()
        .map(
            part ->
                Arrays.asList(
                    part.second(),
                    part.perSecond(),
                    part.response().p50(),
                    part.response().p99(),
                    part.response().max()));
  }
}
