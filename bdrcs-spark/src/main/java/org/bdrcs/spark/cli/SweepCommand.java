package org.bdrcs.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.config.Overrides;
import org.bdrcs.spark.config.ScoreConfig;
import org.bdrcs.spark.report.Report;
import org.bdrcs.spark.report.export.ResultsCsv;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.sweep.Interruption;
import org.bdrcs.spark.sweep.Sweep;
import org.bdrcs.spark.sweep.SweepOptions;
import org.bdrcs.spark.sweep.YarnStatus;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "sweep",
    header = "Run methods over a grid of images, blurs and settings on Spark, and report.",
    description =
        "Results are stored as they arrive. The same command again resumes, and retries failures.",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  bdrcs sweep configs/quickstart.yaml",
      "  spark-submit --master URL bdrcs-spark.jar sweep my.yaml --out hdfs:///runs/my",
      "docs/sweeps.md describes the config."
    })
final class SweepCommand implements Callable<Integer> {
  static final String SET_HELP =
      "Replace a value of the config, such as noise=0.01, prepare.size=128 or tv.lambda=[0.01,0.1]. May be repeated.";

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "CONFIG",
      description = "A YAML or JSON file, its Hadoop URI, or - for the standard input.")
  String config;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run's folder, or its Hadoop URI. Default: reports/runs/NAME.")
  @Nullable String out;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description =
          "local[N], local-cluster[WORKERS,CORES,MB] or spark://HOST:PORT. Default: that of spark-submit, else local[*].")
  @Nullable String master;

  @Option(names = "--data", paramLabel = "DIR", description = DatasetsCommand.DATA_HELP)
  @Nullable String data;

  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "A jar with methods or scores of your own. May be repeated.")
  List<Path> plugins = new ArrayList<>();

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = SET_HELP)
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--only",
      paramLabel = "METHOD",
      description = "Run only the method of this name or label. May be repeated.")
  List<String> only = new ArrayList<>();

  @Option(names = "--dry-run", description = "Print the grid and what is stored, and run nothing.")
  boolean dryRun;

  @Option(names = "--fail-fast", description = "Stop at the first point that fails.")
  boolean failFast;

  @Option(
      names = "--allow-external",
      description = "Let the config run other programs and Python functions.")
  boolean allowExternal;

  @Option(names = "--ui", description = "Turn on Spark's web UI, which a local master leaves off.")
  boolean ui;

  private @Nullable RunFolder reported;

  /** The folder into which this command has written a report. */
  Optional<RunFolder> reported() {
    return Optional.ofNullable(reported);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<String> command = spec.root().commandLine().getParseResult().originalArgs();
    var options =
        new SweepOptions(
            config,
            new Overrides(settings, only),
            out,
            master,
            data,
            plugins,
            dryRun,
            failFast,
            allowExternal,
            ui,
            command,
            Build.versions());
    try (SweepProgress progress = new SweepProgress(spec.commandLine().getErr());
        Sweep sweep = new Sweep(options, progress)) {
      for (ScoreConfig score : sweep.plan().config().scores()) {
        if (ResultsCsv.isTaken(score.name())) {
          throw score
              .at()
              .error("results.csv has a column " + score.name() + " already; rename the score");
        }
      }
      if (dryRun) {
        DryRun.print(sweep.plan(), sweep.preview(), sweep.out(), spec.commandLine().getOut());
        return ExitCode.OK;
      }
      return run(sweep, progress);
    } catch (InvalidInputException refused) {
      YarnStatus.failForGood(String.valueOf(refused.getMessage()));
      throw refused;
    }
  }

  private int run(Sweep sweep, SweepProgress progress) throws IOException, InterruptedException {
    PrintWriter stdout = spec.commandLine().getOut();
    try (Interruption interruption = Interruption.watch()) {
      List<Entry> entries =
          sweep.run(
              (run, folder, reducer) -> {
                progress.endBar();
                stdout.print(Report.write(run, folder, reducer));
                stdout.flush();
                reported = folder;
              },
              interruption::requested);
      // A point keeps its earlier result if a score that was added fails.
      if (!progress.anyFailed()
          && entries.stream().noneMatch(entry -> entry.failed() || entry.missing())) {
        progress.note("the report is in " + sweep.out());
        return ExitCode.OK;
      }
      String partial =
          "not all points are done; the same command runs the rest. The report so far is in "
              + sweep.out();
      progress.note(partial);
      if (!interruption.requested()) {
        YarnStatus.failForGood(progress.failures() + "; " + partial);
      }
      return ExitCode.SOFTWARE;
    }
  }
}
