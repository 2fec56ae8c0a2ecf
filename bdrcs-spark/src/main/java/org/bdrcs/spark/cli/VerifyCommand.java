package org.bdrcs.spark.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.report.export.ResultsCsv;
import org.bdrcs.spark.report.text.Words;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.store.RunInfo;
import org.bdrcs.spark.sweep.InputChanges;
import org.bdrcs.spark.sweep.Replay;
import org.bdrcs.spark.sweep.Verification;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    sortOptions = false,
    header = "Compute a run's points again, and check its stored scores and images.",
    description =
        "It runs on this machine and writes nothing. It exits with 0 if all is met again. Otherwise it says what differs and the likely cause, and exits with 1.",
    footer = {"", "Example:", "  bdrcs verify reports/runs/quickstart --sample 10"})
final class VerifyCommand implements Callable<Integer> {
  private static final int MOST_LISTED = 20;

  @Spec CommandSpec spec;
  @Mixin StoredRun stored;

  @Option(
      names = "--sample",
      paramLabel = "N",
      description = "Check only so many points. Default: all.")
  int sample = Integer.MAX_VALUE;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The most that a score may differ. Default: 1e-6.")
  double tolerance = 1e-6;

  @Override
  public Integer call() throws IOException {
    if (sample < 1 || tolerance < 0) {
      throw new InvalidInputException("--sample must be at least 1, and --tolerance at least 0");
    }
    RunFolder folder = stored.folder();
    Run run = StoredRun.read(List.of(folder));
    RunInfo info = run.infos().get(0);
    List<Entry> done = run.entries().stream().filter(Entry::ok).toList();
    if (done.isEmpty()) {
      say("NOT VERIFIED: " + folder.location() + " has no point with a score.");
      return ExitCode.SOFTWARE;
    }
    Replay replay;
    try {
      replay = new Replay(folder, info, stored.options(List.of()), true);
    } catch (InvalidInputException lacking) {
      say(
          "NOT VERIFIED: the run cannot be computed here. Likely cause: inputs. "
              + lacking.getMessage());
      return ExitCode.SOFTWARE;
    }
    try (replay) {
      replay.requireLeave();
      Verification verification = new Verification(replay, folder, info, tolerance);
      List<Entry> checked = verification.sample(done, sample);
      List<Verification.Difference> differences;
      try (Progress progress =
          Progress.start(spec.commandLine().getErr(), "verify", checked.size())) {
        differences = verification.run(checked, progress::step);
      }
      List<String> edits = ResultsCsv.differences(run, folder);
      InputChanges.between(info.inputs(), replay.plan().inputs())
          .sentences()
          .forEach(each -> say(Words.capitalised(each) + "."));
      list(
          differences.stream()
              .map(each -> StoredRun.describe(each.entry()) + ": " + each.what())
              .toList());
      list(edits);
      explain(differences, !edits.isEmpty(), info);
      String rest =
          done.size() == run.entries().size()
              ? ""
              : " "
                  + Words.count(run.entries().size() - done.size(), "point")
                  + " had no score to check.";
      say(
          "%s: %s of the %s checked, out of %s stored, gave the same again.%s"
              .formatted(
                  differences.isEmpty() && edits.isEmpty() ? "VERIFIED" : "NOT VERIFIED",
                  Words.number(checked.size() - differences.size()),
                  Words.count(checked.size(), "point"),
                  Words.number(done.size()),
                  rest));
      return differences.isEmpty() && edits.isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
    }
  }

  private void explain(List<Verification.Difference> differences, boolean edited, RunInfo info) {
    Map<String, Integer> causes = new LinkedHashMap<>();
    for (Verification.Difference each : differences) {
      List<String> known =
          each.causes().isEmpty()
              ? List.of(
                  "none of inputs, code and FFT back end, which are as they were; the run's files were edited, or the method does not repeat itself")
              : each.causes();
      known.forEach(cause -> causes.merge(cause, 1, Integer::sum));
    }
    list(
        causes.entrySet().stream()
            .map(
                each ->
                    "Likely cause for "
                        + Words.count(each.getValue(), "point")
                        + ": "
                        + each.getKey()
                        + ".")
            .toList());
    if (causes.keySet().stream().anyMatch(cause -> cause.startsWith("code"))) {
      say(
          "The run was made by "
              + Build.sources(info.versions())
              + ". This is "
              + Build.sources(Build.versions())
              + ".");
    }
    if (edited) {
      say(
          "results.csv or results.jsonl was edited or is out of date. 'bdrcs report' writes the first from the second.");
    }
  }

  private void list(List<String> lines) {
    lines.stream().limit(MOST_LISTED).forEach(this::say);
    if (lines.size() > MOST_LISTED) {
      say("... and " + Words.number(lines.size() - MOST_LISTED) + " more");
    }
  }

  private void say(String line) {
    spec.commandLine().getOut().println(Failures.oneLine(line));
  }
}
