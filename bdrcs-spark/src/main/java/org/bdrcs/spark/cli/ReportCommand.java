package org.bdrcs.spark.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.report.Report;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.sweep.SparkLog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    sortOptions = false,
    header = "Rebuild tables and the report page from stored results.",
    description = {
      "Needs neither a cluster nor the images, and may run while a sweep writes. Several runs are"
          + " merged: a point that succeeded in any of them counts once. Whatever is partial is"
          + " marked as such."
    },
    footer = {"", "Example:", "  bdrcs report reports/runs/monday reports/runs/tuesday --out both"})
final class ReportCommand implements Callable<Integer> {
  private static final String PAGE = "report.html";
  private static final String MERGED = "reports/runs/merged";

  @Spec CommandSpec command;

  @Parameters(
      arity = "1..*",
      paramLabel = "DIR",
      description = "A folder that a sweep wrote, or its Hadoop URI.")
  List<String> folders = List.of();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write. Default: the run's own folder, or " + MERGED + " for several.")
  @Nullable String out;

  @Override
  public Integer call() throws IOException {
    String usual = folders.size() == 1 ? folders.get(0) : MERGED;
    String target = out == null ? usual : out;
    if (Stream.concat(folders.stream(), Stream.of(target))
        .map(Locations::of)
        .anyMatch(Locations::isUri)) {
      SparkLog.keepOffTheTerminal();
    }
    Storage storage = Storage.ofThisProcess();
    RunFolder folder = folder(target, storage);
    if (!folder.isRemote()) {
      AtomicFiles.checkWritable(Locations.path(folder.location()).resolve(PAGE));
    }
    Run run;
    try {
      run = Run.read(folders.stream().map(typed -> folder(typed, storage)).toList());
    } catch (IOException failure) {
      throw new InvalidInputException(
          String.join(", ", folders) + " cannot be read: " + RunFolder.reason(failure), failure);
    }
    command.commandLine().getOut().print(Report.write(run, folder, Reducer.LOCAL));
    command.commandLine().getOut().flush();
    command.commandLine().getErr().println("Report: " + Locations.child(target, PAGE));
    return ExitCode.OK;
  }

  /** A plain path stays as it was typed, for messages. */
  private static RunFolder folder(String typed, Storage storage) {
    return new RunFolder(
        Locations.isUri(typed) ? Locations.of(typed) : Locations.path(typed).toString(), storage);
  }
}
