package org.bdrcs.spark.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.config.Limits;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.SweepConfig;
import org.bdrcs.spark.dataset.Manifest;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.grid.Job;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.Planner;
import org.bdrcs.spark.grid.Plugins;
import org.bdrcs.spark.grid.Program;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunInfo;
import org.bdrcs.spark.store.RunWriter;

/** A checked config and its folder. Spark starts only when there is something to compute. */
public final class Sweep {
  /** Writes what is derived from a run into its folder. */
  @FunctionalInterface
  public interface Reporter {
    void report(Run run, Path folder, Reducer reducer);
  }

  private final SweepOptions options;
  private final Monitor monitor;
  private final Storage storage;
  private final Master master;
  private final Plan plan;
  private final String out;

  private Sweep(SweepOptions options, Monitor monitor, Storage storage, Master master, Plan plan) {
    this.options = options;
    this.monitor = monitor;
    this.storage = storage;
    this.master = master;
    this.plan = plan;
    String folderName = plan.config().name().replaceAll("[^\\p{L}\\p{N}._ -]|^\\.", "_");
    this.out =
        Locations.of(Objects.requireNonNullElse(options.out(), "reports/runs/" + folderName));
  }

  /**
   * Reads the config and all that it names.
   *
   * @throws InvalidInputException if anything is amiss
   */
  public static Sweep plan(SweepOptions options, Monitor monitor) throws IOException {
    Master master = Master.of(options.master());
    Storage storage = Storage.ofThisProcess();
    String location = Locations.of(options.config());
    SparkLog.silence();
    SweepConfig config =
        SweepConfig.parse(
            storage.text(location, Limits.CONFIG_BYTES),
            options.config(),
            Locations.parent(location));
    String data =
        options.data() == null ? Manifest.defaultDataFolder() : Locations.of(options.data());
    try (Plugins plugins = Plugins.load(options.plugins())) {
      Plan plan = Planner.plan(config, plugins, storage, data, monitor::note);
      return new Sweep(options, monitor, storage, master, plan);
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
    Ledger ledger = new Ledger(plan, RunWriter.peek(out, storage, plan.jobs().keySet()));
    return ledger.entries(ledger.next().isEmpty());
  }

  /**
   * Computes what the folder lacks, and reports on it even if that ends early.
   *
   * @return the points, with what is now stored for them
   */
  public List<Entry> run(Reporter reporter, BooleanSupplier interrupted)
      throws IOException, InterruptedException {
    requireConsent();
    master.requireMemory(plan.jobs().values());
    try (RunWriter writer = RunWriter.open(out, storage)) {
      Provenance provenance = new Provenance(plan, options, writer.previousInfo());
      Ledger ledger = new Ledger(plan, writer.folder().results(plan.jobs().keySet()));
      List<Job> first = ledger.next();
      monitor.note(
          String.format(
              Locale.ROOT,
              "%s: %,d points, %,d already stored in %s",
              plan.config().name(),
              plan.rows().size(),
              plan.rows().stream()
                  .filter(row -> ledger.results().containsKey(row.point().key()))
                  .count(),
              out));
      Session session =
          new Session(writer, ledger, new Gallery(plan, writer), provenance, reporter);
      List<Job> repeats = first.isEmpty() ? session.repeats() : List.of();
      if (first.isEmpty() && repeats.isEmpty()) {
        return session.end(true, Reducer.LOCAL);
      }
      warnOfUnsharedPlaces();
      return compute(session, first, repeats, interrupted);
    }
  }

  private record Session(
      RunWriter writer, Ledger ledger, Gallery gallery, Provenance provenance, Reporter reporter) {
    /** The finished points that must run again for their pictures. */
    List<Job> repeats() throws IOException {
      return gallery.lacking(
          writer.folder().withEntries(provenance.info(false), ledger.entries(true)));
    }

    List<Entry> end(boolean complete, Reducer reducer) throws IOException {
      List<Entry> entries = ledger.entries(complete);
      RunInfo info = provenance.info(true);
      writer.settle(entries, info);
      reporter.report(writer.folder().withEntries(info, entries), writer.folder().path(), reducer);
      writer.publish();
      return entries;
    }
  }

  private List<Entry> compute(
      Session session, List<Job> first, List<Job> repeats, BooleanSupplier interrupted)
      throws IOException, InterruptedException {
    RunWriter writer = session.writer;
    Ledger ledger = session.ledger;
    Gallery gallery = session.gallery;
    if (!first.isEmpty()) {
      gallery.start(ledger.results());
    }
    session.provenance.noteThisMachine(master, Cluster.version());
    int damaged = writer.settle(ledger.entries(false), session.provenance.info(false));
    if (damaged > 0) {
      monitor.note("dropped " + damaged + " torn or damaged line(s) of results.jsonl");
    }
    SparkLog.writeTo(writer.folder().path());
    try (Cluster cluster = Cluster.start(master, plan, options.plugins())) {
      Dispatcher dispatcher =
          new Dispatcher(
              cluster, ledger, gallery, writer, monitor, options.failFast(), interrupted);
      List<Job> jobs = first;
      try {
        while (!jobs.isEmpty() && dispatcher.run(jobs)) {
          jobs = ledger.next();
        }
        List<Job> again =
            first.isEmpty() ? repeats : jobs.isEmpty() ? session.repeats() : List.of();
        if (!again.isEmpty()) {
          monitor.note("running " + again.size() + " finished point(s) again for their images");
          dispatcher.run(again);
        }
      } finally {
        session.provenance.noteExecutors(dispatcher.mostCores(), dispatcher.backEnds());
      }
      return session.end(jobs.isEmpty(), jobs.isEmpty() ? cluster::reduce : Reducer.LOCAL);
    } catch (IOException | RuntimeException failure) {
      // Tables of an earlier sweep must not stand beside newer results.
      try {
        List<Entry> entries = session.end(false, Reducer.LOCAL);
        if (interrupted.getAsBoolean()) {
          return entries;
        }
      } catch (IOException | RuntimeException again) {
        failure.addSuppressed(again);
      }
      throw failure;
    } finally {
      SparkLog.silence();
    }
  }

  private void requireConsent() {
    if (!options.allowExternal() && !plan.programs().isEmpty()) {
      Program program = plan.programs().values().iterator().next();
      throw new InvalidInputException(
          options.config()
              + ": the method "
              + program.name()
              + " runs the program "
              + program.command().get(0)
              + "; if you trust this config, add --allow-external");
    }
  }

  private void warnOfUnsharedPlaces() {
    List<String> local =
        plan.library().notSent().stream()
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
    if ("cluster".equals(System.getProperty("spark.submit.deployMode")) && !Locations.isUri(out)) {
      monitor.note(out + " lies on whichever machine runs the driver; give --out a Hadoop URI");
    }
  }
}
