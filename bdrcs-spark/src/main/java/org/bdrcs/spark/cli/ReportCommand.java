package org.bdrcs.spark.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.report.Report;
import org.bdrcs.spark.store.ConfigFile;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunFolder;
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
          + " merged: a point that succeeded in any of them counts once. A method that is in two"
          + " of them is compared with itself. Whatever is partial is"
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
    Storage storage = Storage.ofThisProcess();
    RunFolder folder = StoredRun.folder(target, storage);
    if (!folder.isRemote()) {
      AtomicFiles.checkWritable(Locations.path(folder.location()).resolve(PAGE));
    }
    List<RunFolder> sources =
        folders.stream().map(typed -> StoredRun.folder(typed, storage)).toList();
    Run run = StoredRun.read(sources);
    List<Report.Source> parts =
        sources.stream()
            .map(
                each ->
                    new Report.Source(
                        each, sources.size() == 1 ? run : StoredRun.read(List.of(each))))
            .toList();
    if (sources.equals(List.of(folder)) && !folder.has(ConfigFile.NAME)) {
      ConfigFile.write(folder, run.infos().get(0));
    }
    command.commandLine().getOut().print(Report.write(run, parts, folder, Reducer.LOCAL));
    command.commandLine().getOut().flush();
    command.commandLine().getErr().println("Report: " + Locations.child(target, PAGE));
    return ExitCode.OK;
  }
}
