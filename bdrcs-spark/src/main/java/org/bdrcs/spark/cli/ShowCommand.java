package org.bdrcs.spark.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.Reporting;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.point.Inspection;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.report.PointReport;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.store.RunInfo;
import org.bdrcs.spark.sweep.Replay;
import org.bdrcs.spark.sweep.Verification;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "show",
    sortOptions = false,
    header = "Run one stored point again, and show all that it did.",
    description =
        "It writes DIR/index.html, result.png, kernel.csv and trace.csv. The report's table of cases has this command for each point.",
    footer = {
      "",
      "Example:",
      "  bdrcs show reports/runs/quickstart 3fa9c1 --against all --out look"
    })
final class ShowCommand implements Callable<Integer> {
  private static final String ALL = "all";
  private static final double TOLERANCE = 1e-6;

  @Spec CommandSpec spec;
  @Mixin StoredRun stored;

  @Parameters(
      index = "1",
      paramLabel = "KEY",
      description = "The point's key in results.csv, or its start.")
  String key;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write. Default: RUN/show/KEY.")
  @Nullable String out;

  @Option(
      names = "--against",
      paramLabel = "METHOD",
      description =
          "Also run the method of this label on the case, or 'all', and draw their curves together. May be repeated.")
  List<String> against = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    RunFolder folder = stored.folder();
    Run run = StoredRun.read(List.of(folder));
    Entry entry = find(run);
    List<Entry> entries = new ArrayList<>(List.of(entry));
    entries.addAll(others(run, entry));
    RunFolder target =
        StoredRun.folder(
            out == null ? folder.file("show/" + entry.point().shortKey()) : out, folder.storage());
    if (!target.isRemote()) {
      AtomicFiles.checkWritable(Locations.path(target.file(PointReport.PAGE)));
    }
    RunInfo info = run.infos().get(0);
    List<String> methods =
        entries.stream().map(each -> each.point().setting().method()).distinct().toList();
    List<Inspection> inspections = new ArrayList<>();
    List<String> warnings;
    try (Replay replay = new Replay(folder, info, stored.options(methods), false);
        Progress progress = Progress.start(spec.commandLine().getErr(), "show", entries.size())) {
      replay.requireLeave();
      for (Entry each : entries) {
        inspections.add(replay.inspect(planned(replay, each)));
        progress.step();
      }
      warnings =
          warnings(
              entry,
              inspections.get(0).result(),
              replay.causes(entry, planned(replay, entry), info));
    }
    PointReport.write(entry, inspections, warnings, target)
        .forEach(line -> spec.commandLine().getOut().println(Failures.oneLine(line)));
    spec.commandLine().getErr().println("Page: " + target.file(PointReport.PAGE));
    return inspections.get(0).result().ok() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private Entry find(Run run) {
    String start = key.strip().toLowerCase(Locale.ROOT);
    Map<String, Entry> found = new LinkedHashMap<>();
    run.entries().stream()
        .filter(entry -> entry.point().key().startsWith(start))
        .forEach(entry -> found.putIfAbsent(entry.point().key(), entry));
    if (found.isEmpty() || start.isEmpty()) {
      throw new InvalidInputException(
          "%s has no point whose key starts with '%s'; see the column key of its results.csv"
              .formatted(stored.typed, key));
    }
    if (found.size() > 1) {
      throw new InvalidInputException(
          "%s points have a key that starts with '%s', such as %s; give more of it"
              .formatted(
                  found.size(),
                  key,
                  found.values().stream()
                      .limit(2)
                      .map(StoredRun::describe)
                      .collect(joining(" and "))));
    }
    return found.values().iterator().next();
  }

  /** The points of other methods on the same pixels, each at the setting that the tables show. */
  private List<Entry> others(Run run, Entry entry) {
    if (against.isEmpty()) {
      return List.of();
    }
    List<Entry> onCase =
        run.entries().stream()
            .filter(each -> each.point().testCase().equals(entry.point().testCase()))
            .toList();
    List<Entry> shown =
        Findings.of(run, Reducer.LOCAL).methods().stream()
            .flatMap(method -> method.points(onCase))
            .toList();
    List<String> labels =
        shown.stream().map(each -> each.point().setting().label()).distinct().toList();
    for (String label : against) {
      if (!label.equalsIgnoreCase(ALL) && labels.stream().noneMatch(label::equalsIgnoreCase)) {
        throw new InvalidInputException(
            "no method '%s' has a result on this case; these have: %s"
                .formatted(label, String.join(", ", labels)));
      }
    }
    return shown.stream()
        .filter(each -> !each.point().key().equals(entry.point().key()))
        .filter(
            each ->
                against.stream()
                    .anyMatch(
                        label ->
                            label.equalsIgnoreCase(ALL)
                                || label.equalsIgnoreCase(each.point().setting().label())))
        .toList();
  }

  private static PlannedPoint planned(Replay replay, Entry entry) {
    return replay
        .find(entry.point())
        .orElseThrow(
            () ->
                new InvalidInputException(
                    StoredRun.describe(entry)
                        + " cannot run again, as its image or its blur is lacking"));
  }

  private static List<String> warnings(Entry entry, PointResult now, List<String> causes) {
    PointResult before = entry.result();
    if (before == null || !before.ok() || !now.ok()) {
      return List.of();
    }
    // Kernel scores are computed only if the rest of the config asks for them.
    return Verification.scores(before.withoutKernelScores(), now, Reporting.DEFAULT, TOLERANCE)
        .stream()
        .map(
            what ->
                "This is not the stored result: "
                    + what
                    + "."
                    + (causes.isEmpty() ? "" : " Likely cause: " + causes.get(0) + "."))
        .toList();
  }
}
