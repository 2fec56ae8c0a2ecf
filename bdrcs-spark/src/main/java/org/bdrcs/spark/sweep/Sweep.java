package org.bdrcs.spark.sweep;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.Overrides;
import org.bdrcs.spark.config.SweepConfig;
import org.bdrcs.spark.dataset.FileScan;
import org.bdrcs.spark.dataset.Manifest;
import org.bdrcs.spark.dataset.ScanCache;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.grid.CodeHash;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.grid.Planner;
import org.bdrcs.spark.grid.Plugins;
import org.bdrcs.spark.grid.Program;
import org.bdrcs.spark.point.Job;
import org.bdrcs.spark.point.Platform;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.store.RunInfo;
import org.bdrcs.spark.store.RunWriter;
import org.jspecify.annotations.Nullable;

/** A checked config and its folder, with the Spark that computes what the folder lacks. */
public final class Sweep implements AutoCloseable {
  /** Writes what is derived from a run into its folder. */
  @FunctionalInterface
  public interface Reporter {
    void report(Run run, RunFolder folder, Reducer reducer);
  }

  private final SweepOptions options;
  private final Monitor monitor;
  private final Storage storage = Storage.ofThisProcess();
  private final Master master;
  private final SparkLog log;
  private final Cluster cluster;
  private final ScanCache scans;
  private final Plan plan;
  private final String out;

  /**
   * Reads the config and all that it names.
   *
   * @throws InvalidInputException if anything is amiss
   */
  public Sweep(SweepOptions options, Monitor monitor) throws IOException {
    this.options = options;
    this.monitor = monitor;
    master = Master.of(options.master());
    log = SparkLog.open();
    cluster = new Cluster(master, options.showUi(), monitor::note);
    try {
      if (Deployment.driverIsInCluster()) {
        // YARN fails a driver that has made no context within 100 s, or by its end.
        cluster.spark("reading the config");
      }
      SweepConfig config = storage.config(options.config(), options.overrides());
      cluster.setName(config.name());
      String folder = config.name().replaceAll("[^\\p{L}\\p{N}._ -]|^\\.", "_");
      out =
          Deployment.out(
              Objects.requireNonNullElse(options.out(), "reports/runs/" + folder), storage);
      scans = ScanCache.read(out, storage, CodeHash.of(FileScan.class) + " " + Platform.readers());
      try (Plugins plugins = Plugins.load(options.plugins())) {
        plan =
            Planner.plan(
                config,
                plugins,
                storage,
                new Host(),
                Manifest.dataFolder(config.dataOr(options.data())),
                monitor::note);
      }
      if (config.origin() != null && options.overrides().equals(Overrides.NONE)) {
        new RunFolder(Locations.parent(Locations.of(options.config())), storage)
            .info()
            .ifPresent(
                earlier ->
                    InputChanges.between(earlier.inputs(), plan.inputs())
                        .sentences()
                        .forEach(monitor::note));
      }
    } catch (IOException | RuntimeException | Error failure) {
      close();
      throw failure;
    }
  }

  @Override
  public void close() throws IOException {
    try (log) {
      cluster.close();
      Worker.closeAll();
    }
  }

  public Plan plan() {
    return plan;
  }

  /** The location of the run's folder. */
  public String out() {
    return out;
  }

  /** The points, with what is stored for them. It writes nothing. */
  public List<Entry> preview() throws IOException {
    PlanResults results = new PlanResults(plan, new RunFolder(out, storage));
    return results.entries(results.next().isEmpty());
  }

  /**
   * Computes what the folder lacks, and reports on it even if that ends early.
   *
   * @return the points, with what is now stored for them
   */
  public List<Entry> run(Reporter reporter, BooleanSupplier interrupted)
      throws IOException, InterruptedException {
    try (RunWriter writer = new RunWriter(new RunFolder(out, storage), monitor::note)) {

      Session session = new Session(writer, interrupted);
      Outcome outcome = session.run();
      // The report needs the heap, and no executors.
      if (!Deployment.driverIsInCluster()) {
        cluster.close();
      }
      writer.now(() -> reporter.report(outcome.run, writer.folder(), outcome.reducer));
      Platform.mixture(outcome.run.entries().stream().map(Entry::result)).ifPresent(monitor::note);
      if (session.dispatcher != null) {
        writer.now(() -> log.writeTo(writer.folder()));
      }
      if (outcome.failure != null && !interrupted.getAsBoolean()) {
        Throwables.throwIfUnchecked(outcome.failure);
        throw (IOException) outcome.failure;
      }
      return outcome.run.entries();
    }
  }

  /**
   * What there is to report. After a failure too, or earlier tables would stand beside newer
   * results.
   */
  private record Outcome(Run run, Reducer reducer, @Nullable Exception failure) {}

  /** One run of the command, while it holds the folder. */
  private final class Session {
    private final RunWriter writer;
    private final Job job = Job.of(plan);
    private final PlanResults results;
    private final Recorder recorder;
    private final Provenance provenance;
    private @Nullable Dispatcher dispatcher;
    private boolean complete;
    private boolean scansSaved;

    Session(RunWriter writer, BooleanSupplier interrupted) throws IOException {
      this.writer = writer;
      results = new PlanResults(plan, writer.folder());
      recorder = new Recorder(plan, job, writer, results, monitor, options.failFast(), interrupted);
      provenance = new Provenance(plan, options, out, writer.folder().info());
      long stored = plan.rows().stream().filter(results::isDone).count();
      monitor.note(
          String.format(
              Locale.ROOT,
              "%s: %,d points, %,d already stored in %s",
              plan.config().name(),
              plan.rows().size(),
              stored,
              out));
    }

    Outcome run() throws IOException, InterruptedException {
      try {
        complete = compute(results.next());
        Run run = checkpoint(true);
        if (!complete) {
          return new Outcome(run, Reducer.LOCAL, null);
        }
        Summary summary =
            (dispatcher == null ? Reducer.LOCAL : new SparkReducer(cluster, writer))
                .reduce(run.entries());
        Set<String> lacking = recorder.lacking(run, entries -> summary);
        int changes = results.changes();
        if (!lacking.isEmpty()) {
          monitor.note("running " + lacking.size() + " finished point(s) again for their images");
          compute(
              plan.points().stream().filter(planned -> lacking.contains(planned.key())).toList());
        }
        return changes == results.changes()
            ? new Outcome(
                new Run(run.infos(), run.entries(), writer.samples()), entries -> summary, null)
            : new Outcome(checkpoint(true), Reducer.LOCAL, null);
      } catch (IOException | RuntimeException failure) {
        try {
          return new Outcome(checkpoint(true), Reducer.LOCAL, failure);
        } catch (IOException | RuntimeException again) {
          failure.addSuppressed(again);
          throw failure;
        }
      }
    }

    /** Runs these points and those that they lead to, and says whether it got to their end. */
    private boolean compute(List<PlannedPoint> first) throws IOException, InterruptedException {
      if (first.isEmpty()) {
        return true;
      }
      if (dispatcher == null) {
        provenance.noteThisMachine(master, Cluster.version());
        checkpoint(false);
        writer.now(() -> log.writeTo(writer.folder()));
        Deployment.warnOfUnsharedFolder(options.out(), out, monitor::note);
        long reserved =
            master.runsInThisJvm() ? Planner.BYTES_PER_POINT / 2 * plan.points().size() : 0;
        Worker worker = new Worker(job, writer, reserved);
        dispatcher =
            new Dispatcher(
                new SparkExecutors(cluster, worker, storage, options.plugins()), recorder, monitor);
      }
      try {
        return dispatcher.run(first, results::next);
      } finally {
        recorder.finish();
        provenance.noteExecutors(dispatcher.mostCores());
      }
    }

    private Run checkpoint(boolean ended) throws IOException {
      List<Entry> entries = results.entries(complete);
      RunInfo info = provenance.info(entries, ended);
      writer.checkpoint(entries, info);
      if (!scansSaved) {
        writer.now(() -> writer.folder().write(ScanCache.FILE_NAME, scans::write));
        scansSaved = true;
      }
      return new Run(List.of(info), entries, writer.samples());
    }
  }

  /** A dry run refuses nothing, as it runs nothing. */
  private final class Host implements Planner.Host {
    @Override
    public List<FileScan> scan(List<FileScan.Request> requests, Storage files) {
      return cluster.scan(requests, files);
    }

    @Override
    public ScanCache scans() {
      return scans;
    }

    @Override
    public void admit(Program program) {
      if (!options.allowExternal() && !options.dryRun()) {
        throw new InvalidInputException(
            "%s: %s runs the program %s; if you trust this config, add --allow-external"
                .formatted(options.config(), program.name(), program.command()));
      }
    }

    @Override
    public void admit(String image, long bytes) {
      if (!options.dryRun()) {
        master.requireMemory(image, bytes);
      }
    }
  }
}
