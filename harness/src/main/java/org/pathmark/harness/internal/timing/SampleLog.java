package org.pathmark.harness.internal.timing;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.harness.internal.engines.ConfiguredEngine;
import org.pathmark.harness.internal.engines.Execution;
import org.pathmark.harness.results.Manifest.EngineEntry;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.results.Protocol.Cold;
import org.pathmark.harness.results.QueryKey;
import org.pathmark.harness.results.ResultWriter;
import org.pathmark.harness.results.Sample;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.results.Task;

/** What one engine has done so far in all of its styles, in this attempt and in earlier ones. */
public final class SampleLog {
  final ConfiguredEngine configured;
  private final Protocol protocol;
  private final ResultWriter writer;
  private final RunManifest manifest;
  private final Map<Task, List<Sample>> samples = new HashMap<>();
  private final Map<Task, BigInteger> firstCounts = new HashMap<>();
  private final Set<Task> failed = new HashSet<>();
  private final Map<OnAnyGraph, Long> timedOutAt = new HashMap<>();
  private int process;
  private boolean retired;

  /** A task without its graph. */
  private record OnAnyGraph(String engine, QueryKey query) {
    OnAnyGraph(Task task) {
      this(task.engine(), task.query());
    }
  }

  /** A log without samples, of an engine that the manifest lists. */
  public SampleLog(
      ConfiguredEngine configured, RunManifest manifest, Protocol protocol, ResultWriter writer) {
    this.configured = configured;
    this.manifest = manifest;
    this.protocol = protocol;
    this.writer = writer;
  }

  /** Its entry in the manifest, for its first style. */
  EngineEntry entry() {
    return manifest.entries(configured.firstName()).get(0);
  }

  /** Takes note of a sample that is in the file. */
  public void replay(Sample sample) {
    Task task = sample.task();
    process = Math.max(process, sample.process());
    samples.computeIfAbsent(task, unused -> new ArrayList<>()).add(sample);
    if (sample.count() != null) {
      answered(task, sample.count());
    }
    if (sample.endsItsQuery()) {
      failed.add(task);
      if (sample.status() == Status.TIMEOUT
          || (sample.status() == Status.SKIPPED && !sample.cold())) {
        timedOutAt.merge(new OnAnyGraph(task), task.graph().nodes(), Math::min);
      }
    }
  }

  /** Takes note of a count, to which the engine's later ones are held. */
  void answered(Task task, BigInteger count) {
    firstCounts.putIfAbsent(task, count);
  }

  /**
   * Writes an execution down as the task's next sample.
   *
   * @param settled as in {@link Sample}
   */
  public Sample record(Task task, Execution execution, @Nullable Boolean settled)
      throws IOException {
    Status status = execution.status();
    int run = nextRun(task);
    Sample sample =
        new Sample(
            task,
            run / runsInARound(),
            run,
            run % runsInARound() == 0,
            status == Status.SKIPPED ? 0 : process,
            status,
            execution.count(),
            execution.ms(),
            execution.message(),
            settled,
            execution.detail());
    writer.append(sample);
    replay(sample);
    return sample;
  }

  /** Whether the task still lacks a sample of this round. */
  boolean isDue(Task task, int round) {
    return !retired && !failed.contains(task) && nextRun(task) < (round + 1) * runsInARound();
  }

  /** Whether the task still lacks the cold run of this round. */
  boolean isColdDue(Task task, int round) {
    return isDue(task, round) && nextRun(task) == round * runsInARound();
  }

  /** The task's samples so far, or none if it has failed. */
  List<Sample> timedSamples(Task task) {
    return failed.contains(task) ? List.of() : samples.getOrDefault(task, List.of());
  }

  private @Nullable Sample latest(Task task) {
    List<Sample> own = samples.get(task);
    return own == null ? null : own.get(own.size() - 1);
  }

  private int nextRun(Task task) {
    Sample last = latest(task);
    return last == null ? 0 : last.run() + 1;
  }

  /** The place of the task's next sample in its round, where the cold run has 0. */
  int nextRunInRound(Task task) {
    return nextRun(task) % runsInARound();
  }

  private int runsInARound() {
    return 1 + protocol.repetitions();
  }

  /** Records the task as skipped if it timed out on a smaller graph. */
  void skipIfHopeless(Task task) throws IOException {
    Long nodes = timedOutAt.get(new OnAnyGraph(task));
    if (protocol.skipAfterTimeout()
        && nodes != null
        && nodes < task.graph().nodes()
        && isColdDue(task, 0)) {
      record(task, Execution.failed(Status.SKIPPED, "timed out at " + nodes + " nodes"), null);
    }
  }

  @Nullable BigInteger firstCount(Task task) {
    return firstCounts.get(task);
  }

  /** The time of the task's latest sample, or 0 if there is none. */
  double latestMs(Task task) {
    Sample last = latest(task);
    return last == null || last.ms() == null ? 0 : last.ms();
  }

  /** Whether the task's latest sample is a cold run that timed out. */
  boolean timedOutCold(Task task) {
    Sample last = latest(task);
    return last != null && last.cold() && last.status() == Status.TIMEOUT;
  }

  int process() {
    return process;
  }

  void newProcess() {
    process++;
  }

  /** Takes note of an engine that is up and holds the graph. */
  void started(Cold cold, EngineInfo info) throws EngineException {
    String before = entry().version();
    if (before != null && !before.equals(info.version())) {
      retired = true;
      throw new EngineException(
          "its version was " + before + " earlier in this run, and is now " + info.version());
    }
    if (process == 0 || !configured.isUsersServer()) {
      newProcess();
    }
    Map<String, String> settings = configured.redact(info.settings());
    manifest.change(configured.firstName(), entry -> entry.started(cold, info.version(), settings));
  }

  /**
   * Takes note that the engine cannot go on with a graph, and returns the reason. An engine of our
   * own that has worked before gets the next graph, which may be a smaller one.
   */
  public String fail(String reason) {
    String message = configured.brief(reason);
    // The manifest keeps the version, so this holds for an earlier attempt too.
    boolean everStarted = entry().version() != null;
    retired |=
        !everStarted || configured.isUsersServer() || configured.unavailableReason().isPresent();
    if (entry().failure() == null) {
      manifest.change(configured.firstName(), entry -> entry.withFailure(message));
    }
    return message;
  }
}
