package org.bdrcs.spark.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.SweepConfig;
import org.bdrcs.spark.dataset.Manifest;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.grid.ExternalProgram;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.grid.Planner;
import org.bdrcs.spark.grid.Plugins;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.ImageStore;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunInfo;
import org.bdrcs.spark.store.RunWriter;

/** A checked config and its folder, with the Spark that computes what the folder lacks. */
public final class Sweep implements AutoCloseable {
  /** Writes what is derived from a run into its folder. */
  @FunctionalInterface
  public interface Reporter {
    void report(Run run, Path folder, Reducer reducer);
  }

  private final SweepOptions options;
  private final Monitor monitor;
  private final Storage storage;
  private final Master master;
  private final SparkLog log;
  private final Cluster cluster;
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
    storage = Storage.ofThisProcess();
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
      String data = Manifest.dataFolder(options.data());
      try (Plugins plugins = Plugins.load(options.plugins())) {
        plan = Planner.plan(config, plugins, storage, cluster::scan, data, monitor::note);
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
    PlanResults results =
        new PlanResults(plan, RunWriter.peek(out, storage, plan.points().keySet()));
    return results.entries(results.next().isEmpty());
  }

  /**
   * Computes what the folder lacks, and reports on it even if that ends early.
   *
   * @return the points, with what is now stored for them
   */
  public List<Entry> run(Reporter reporter, BooleanSupplier interrupted)
      throws IOException, InterruptedException {
    requireConsent();
    master.requireMemory(plan.points().values());
    try (RunWriter writer = RunWriter.open(out, storage, monitor::note)) {
      Session session = new Session(writer, reporter);
      long stored =
          plan.rows().stream().filter(row -> session.results.isDone(row.point().key())).count();

      monitor.note(
          String.format(
              Locale.ROOT,
              "%s: %,d points, %,d already stored in %s",
              plan.config().name(),
              plan.rows().size(),
              stored,
              out));
      List<PlannedPoint> first = session.next();
      return first.isEmpty() ? session.end(Reducer.LOCAL) : session.compute(first, interrupted);
    }
  }

  /** One run of the command, while it holds the folder. */
  private final class Session {
    private final RunWriter writer;
    private final Reporter reporter;
    private final PlanResults results;
    private final SampleSelector samples;
    private final ImageStore images;
    private final Provenance provenance;
    private boolean complete;

    Session(RunWriter writer, Reporter reporter) throws IOException {
      this.writer = writer;
      this.reporter = reporter;
      results = new PlanResults(plan, writer.folder().results(plan.points().keySet()));
      samples = new SampleSelector(plan, writer);
      provenance = new Provenance(plan, options, writer.previousInfo());
      images = writer.images(ImageNames.of(plan));
    }

    /** The points without a result. After them, once, the finished ones that lack their images. */
    List<PlannedPoint> next() throws IOException {
      List<PlannedPoint> points = results.next();
      if (points.isEmpty() && !complete) {
        complete = true;
        Run run = run(provenance.info(false));
        Stream<String> unsaved =
            run.entries().stream()
                .filter(Entry::ok)
                .map(entry -> entry.point().key())
                .filter(images::lacks);
        points =
            Stream.concat(samples.lacking(run).stream(), unsaved)
                .distinct()
                .map(plan.points()::get)
                .toList();
        if (!points.isEmpty()) {
          monitor.note("running " + points.size() + " finished point(s) again for their images");
        }
      }
      return points;
    }

    List<Entry> compute(List<PlannedPoint> first, BooleanSupplier interrupted)
        throws IOException, InterruptedException {
      warnOfUnsharedPlaces();
      if (!complete) {
        samples.start(results);
      }
      provenance.noteThisMachine(master, Cluster.version());
      int damaged = writer.checkpoint(results.entries(complete), provenance.info(false));
      if (damaged > 0) {
        monitor.note("dropped " + damaged + " torn or damaged line(s) of results.jsonl");
      }
      log.writeTo(writer.folder().path());
      try {
        Dispatcher dispatcher =
            new Dispatcher(
                new SparkBatches(cluster, plan, options.plugins()),
                results,
                samples,
                images,
                writer,
                monitor,
                options.failFast(),
                interrupted);
        List<PlannedPoint> points = first;
        try {
          while (!points.isEmpty() && dispatcher.run(points)) {
            points = next();
          }
        } finally {
          provenance.noteExecutors(dispatcher.mostCores(), dispatcher.backEnds());
        }
        return end(points.isEmpty() ? cluster::reduce : Reducer.LOCAL);
      } catch (IOException | RuntimeException failure) {
        // Tables of an earlier sweep must not stand beside newer results.
        try {
          List<Entry> entries = end(Reducer.LOCAL);
          if (interrupted.getAsBoolean()) {
            return entries;
          }
        } catch (IOException | RuntimeException again) {
          failure.addSuppressed(again);
        }
        throw failure;
      }
    }

    List<Entry> end(Reducer reducer) throws IOException {
      Run run = run(provenance.info(true));
      writer.checkpoint(run.entries(), run.infos().get(0));
      reporter.report(run, writer.folder().path(), reducer);
      writer.publish();
      return run.entries();
    }

    private Run run(RunInfo info) throws IOException {
      return new Run(List.of(info), results.entries(complete), writer.folder().samples());
    }
  }

  private void requireConsent() {
    if (!options.allowExternal() && !plan.programs().isEmpty()) {
      ExternalProgram program = plan.programs().values().iterator().next();
      throw new InvalidInputException(
          options.config()
              + ": the method "
              + program.name()
              + " runs the program "
              + program.command().arguments().get(0)
              + "; if you trust this config, add --allow-external");
    }
  }

  private void warnOfUnsharedPlaces() {
    List<String> local =
        plan.data().notSent().stream()
            .filter(file -> !Locations.isUri(file) && !Locations.isDataset(file))
            .toList();
    if (!master.runsOnThisMachine() && !local.isEmpty()) {
      monitor.note(
          "the images are too many to send, so executors must be able to read "
              + local.get(0)
              + " and "
              + (local.size() - 1)
              + " more");
    }
    if (Deployment.driverIsInCluster()
        && !Locations.isUri(Objects.toString(options.out(), ""))
        && !Locations.isUri(out)) {
      monitor.note(out + " lies on whichever machine runs the driver; give --out a Hadoop URI");
    }
  }
}
