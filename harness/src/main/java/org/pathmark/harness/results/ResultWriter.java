package org.pathmark.harness.results;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.stream.Collectors.groupingBy;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pathmark.generator.InputException;

/**
 * The one writer of a result folder. After {@link #open} comes {@link #begin} or {@link #resume},
 * then the rest. Wherever the process dies, the folder can be read and resumed.
 */
public final class ResultWriter implements Closeable {
  private static final String LOCK = ".lock";

  /** Closing a second channel on a lock file would drop the lock that this process holds. */
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final Path realFolder;
  private final FileChannel lock;
  private final List<Load> loads = new ArrayList<>();
  private final List<Expected> expected = new ArrayList<>();
  private final Map<Task, SentText> earlierTexts = new HashMap<>();
  private final AppendedFile samples;
  private final AppendedFile warmUpRuns;
  private final AppendedFile warmUps;
  private final AppendedFile texts;
  private final AppendedFile probes;
  private final AppendedFile work;
  private final AppendedFile contention;
  private boolean begun;

  private ResultWriter(Path folder, Path realFolder, FileChannel lock) {
    this.folder = folder;
    this.realFolder = realFolder;
    this.lock = lock;
    samples = new AppendedFile(folder.resolve(Storage.SAMPLES), Csv.line(Sample.COLUMNS.toArray()));
    warmUpRuns =
        new AppendedFile(
            folder.resolve(Storage.WARM_UP_RUNS), Csv.line(WarmUp.Run.COLUMNS.toArray()));
    warmUps =
        new AppendedFile(folder.resolve(Storage.WARM_UPS), Csv.line(WarmUp.COLUMNS.toArray()));
    texts = new AppendedFile(folder.resolve(Storage.TEXTS), "");
    probes = new AppendedFile(folder.resolve(Storage.PROBES), "");
    work = new AppendedFile(folder.resolve(Storage.WORK), Csv.line(Work.COLUMNS.toArray()));
    contention =
        new AppendedFile(
            folder.resolve(Storage.CONTENTION), Csv.line(Contention.COLUMNS.toArray()));
  }

  /**
   * Locks a folder, which is made if need be.
   *
   * @param resume whether it may hold an earlier run
   * @throws InputException if another run has it, or if it holds files that would be overwritten
   */
  public static ResultWriter open(Path folder, boolean resume) throws IOException {
    requireUsable(folder, resume);
    Path real = Files.createDirectories(folder).toRealPath();
    InputException taken = new InputException("another run is writing to " + folder);
    if (!OPEN.add(real)) {
      throw taken;
    }
    FileChannel lock = null;
    try {
      lock = FileChannel.open(folder.resolve(LOCK), CREATE, WRITE);
      if (lock.tryLock() == null) {
        throw taken;
      }
      requireUsable(folder, resume);
      return new ResultWriter(folder, real, lock);
    } catch (IOException | RuntimeException failure) {
      OPEN.remove(real);
      if (lock != null) {
        lock.close();
      }
      throw failure;
    }
  }

  /** Refuses at once a folder that {@link #open} would refuse for what it holds. */
  public static void requireUsable(Path folder, boolean resume) throws IOException {
    if (!Files.exists(folder)) {
      return;
    }
    if (!Files.isDirectory(folder)) {
      throw new InputException(folder + " is a file; name a new folder for the results");
    }
    if (Files.exists(folder.resolve(Storage.MANIFEST))) {
      if (!resume) {
        throw new InputException(
            folder + " already holds a run; go on with it by --resume, or name another folder");
      }
      return;
    }
    // A run that died before its manifest was written has taken no sample.
    boolean unborn =
        Files.exists(folder.resolve(LOCK))
            && (!Files.exists(folder.resolve(Storage.SAMPLES))
                || Csv.read(folder.resolve(Storage.SAMPLES), true, Sample::of).isEmpty());
    try (Stream<Path> files = Files.list(folder)) {
      if (!unborn && files.findAny().isPresent()) {
        throw new InputException(folder + " is not empty; name a new folder for the results");
      }
    }
  }

  /** The manifest of the run that the folder already holds, if any. */
  public Optional<Manifest> earlierRun() throws IOException {
    return Files.exists(folder.resolve(Storage.MANIFEST))
        ? Optional.of(Storage.manifest(folder))
        : Optional.empty();
  }

  /** Starts a new run. */
  public void begin(Manifest manifest, List<SavedQuery> queries, List<Degrees> degrees)
      throws IOException {
    Files.createDirectories(folder.resolve(Storage.INPUTS));
    Storage.writeJson(folder.resolve(Storage.SAVED_QUERIES), queries);
    Storage.writeJson(folder.resolve(Storage.DEGREES), degrees);
    expect(List.of());
    writeLoads();
    restartSamples(List.of());
    // Last, because it is what makes the folder a result folder.
    manifest(manifest);
  }

  /**
   * Goes on with the earlier run, and returns the samples that stand. Those of a round that was cut
   * short move to {@code abandoned.csv}, so that no round mixes two attempts. A cold run that was
   * taken in a pass of its own stands.
   */
  public List<Sample> resume() throws IOException {
    Protocol protocol = Storage.manifest(folder).protocol();
    int runs = 1 + protocol.repetitions();
    loads.addAll(Csv.read(folder.resolve(Storage.LOADS), false, Load::of));
    expected.addAll(Csv.read(folder.resolve(Storage.EXPECTED), false, Expected::of));
    for (SentText text : Storage.readJsonLines(folder.resolve(Storage.TEXTS), SentText.class)) {
      earlierTexts.put(text.task(), text);
    }
    List<Sample> all = Csv.read(folder.resolve(Storage.SAMPLES), true, Sample::of);
    Map<Round, List<Sample>> rounds = all.stream().collect(groupingBy(Round::of));
    rounds
        .values()
        .removeIf(own -> own.size() >= runs || own.stream().anyMatch(Sample::endsItsQuery));
    Predicate<Sample> cutShort =
        sample -> rounds.containsKey(Round.of(sample)) && !(sample.cold() && protocol.warmsUp());
    if (all.stream().anyMatch(cutShort)) {
      Path file = folder.resolve(Storage.ABANDONED);
      Set<Sample> abandoned = new LinkedHashSet<>();
      if (Files.exists(file)) {
        abandoned.addAll(Csv.read(file, false, Sample::of));
      }
      all.stream().filter(cutShort).forEach(abandoned::add);
      Storage.replace(file, Csv.table(Sample.COLUMNS, List.copyOf(abandoned), Sample::line));
    }
    List<Sample> kept = all.stream().filter(cutShort.negate()).toList();
    restartSamples(kept);
    return kept;
  }

  /** What the resumed run had sent for a task, if anything. */
  public Optional<SentText> earlierText(Task task) {
    return Optional.ofNullable(earlierTexts.get(task));
  }

  /** Replaces the manifest. */
  public void manifest(Manifest manifest) throws IOException {
    Storage.writeJson(folder.resolve(Storage.MANIFEST), manifest);
  }

  /** The evaluator's counts that have been saved for a graph. */
  public List<Expected> expected(GraphKey graph) {
    return expected.stream().filter(row -> row.graph().equals(graph)).toList();
  }

  /** Saves more of the evaluator's counts. */
  public void expect(List<Expected> counts) throws IOException {
    expected.addAll(counts);
    Storage.replace(
        folder.resolve(Storage.EXPECTED), Csv.table(Expected.COLUMNS, expected, Expected::line));
  }

  /** Saves a load, in place of an earlier one of that engine and graph. The higher peak stays. */
  public void load(Load load) throws IOException {
    Load merged = load;
    for (Load old : List.copyOf(loads)) {
      if (old.engine().equals(load.engine()) && old.graph().equals(load.graph())) {
        loads.remove(old);
        Long before = old.peakMemoryBytes();
        Long now = load.peakMemoryBytes();
        if (before != null && (now == null || now < before)) {
          merged = load.withPeakMemory(before);
        }
      }
    }
    loads.add(merged);
    writeLoads();
  }

  /** Hands a sample to the operating system, so that it outlives this process. */
  public void append(Sample sample) throws IOException {
    if (!begun) {
      throw new IllegalStateException("the run has not begun");
    }
    samples.append(sample.line());
  }

  /** Saves one execution of a warm-up. */
  public void warmUpRun(WarmUp.Run run) throws IOException {
    warmUpRuns.append(run.line());
  }

  /** Saves how a warm-up ended. */
  public void warmUp(WarmUp warmUp) throws IOException {
    warmUps.append(warmUp.line());
    warmUps.sync();
  }

  /** Saves what an engine is sent. A later text for the same task takes its place. */
  public void text(SentText text) throws IOException {
    texts.append(Storage.jsonLine(text));
  }

  /** Saves how fast the machine was. */
  public void probe(SpeedProbe probe) throws IOException {
    probes.append(Storage.jsonLine(probe));
  }

  /** Saves a count of an engine's work. */
  public void work(Work count) throws IOException {
    work.append(count.line());
  }

  /** Saves what other programs took of the machine. */
  public void contention(Contention round) throws IOException {
    contention.append(round.line());
  }

  /** Waits until the samples would outlive a power cut too. Too slow between two warm runs. */
  public void sync() throws IOException {
    texts.sync();
    samples.sync();
  }

  @Override
  public void close() throws IOException {
    try (lock;
        samples;
        warmUpRuns;
        warmUps;
        work;
        contention;
        probes) {
      texts.close();
    } finally {
      OPEN.remove(realFolder);
    }
  }

  private void writeLoads() throws IOException {
    Storage.replace(folder.resolve(Storage.LOADS), Csv.table(Load.COLUMNS, loads, Load::line));
  }

  private void restartSamples(List<Sample> kept) throws IOException {
    Path file = folder.resolve(Storage.SAMPLES);
    Storage.replace(file, Csv.table(Sample.COLUMNS, kept, Sample::line));
    begun = true;
  }

  private record Round(Task task, int number) {
    static Round of(Sample sample) {
      return new Round(sample.task(), sample.round());
    }
  }
}
