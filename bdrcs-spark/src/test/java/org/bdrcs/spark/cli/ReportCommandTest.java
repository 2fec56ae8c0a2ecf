package org.bdrcs.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bdrcs.spark.reduce.Planted.blind;
import static org.bdrcs.spark.reduce.Planted.missing;
import static org.bdrcs.spark.reduce.Planted.ok;
import static org.bdrcs.spark.reduce.Planted.testCase;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.point.Status;
import org.bdrcs.spark.reduce.Planted;
import org.bdrcs.spark.report.CsvFiles;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.store.RunWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
  @TempDir Path folder;

  @Test
  void rebuildsAPartialRunWithATornLine() throws IOException {
    Path run = store("one", ok(testCase("x"), blind("a"), 3), missing(testCase("y"), blind("a")));
    Files.writeString(
        run.resolve("results.jsonl"), "{\"format\":1,\"ke", StandardOpenOption.APPEND);
    assertThat(Cli.run("report", run).assertSucceeded().out())
        .contains("PARTIAL: 1 / 2 points done, 0 failed, 1 missing.");
    assertThat(run.resolve("report.html")).content().contains("Partial.");
  }

  @Test
  void mergesRunsAndCountsEachPointOnce() throws IOException {
    Entry shared = ok(testCase("x"), blind("a"), 3);
    Path one =
        store("one", shared, Planted.failed(testCase("y"), blind("a"), Status.TIMEOUT, "slow"));
    Path two =
        store("two", shared, ok(testCase("y"), blind("a"), 5), ok(testCase("x"), blind("b"), 1));
    Path both = folder.resolve("both");
    assertThat(Cli.run("report", two, one, "--out", both).assertSucceeded().out())
        .contains("3 / 3 points done", "1.00 (1/2)");
    assertThat(CsvFiles.read(both.resolve("results.csv")))
        .extracting(row -> row.get("isnr"))
        .containsExactly("3", "5", "1");
    assertThat(one.resolve("report.html")).doesNotExist();
  }

  @Test
  void theChosenConfigIsReadyToSweep() throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (double lambda : List.of(0.00001, 0.01)) {
      Setting tv = new Setting("mine", "tv", "1", Map.of("lambda", lambda), null, null);
      entries.add(ok(testCase("x"), tv, -lambda));
      entries.add(ok(testCase("y"), tv, -lambda));
    }
    Path run = store("tuned", entries.toArray(Entry[]::new));
    Cli.run("report", run).assertSucceeded();
    Path chosen = run.resolve("chosen.yaml");
    assertThat(chosen).content().contains("name: tuned-chosen", "label: mine");
    var config = new YAMLMapper().readTree(chosen.toFile());
    assertThat(config.at("/methods/0/lambda").asDouble()).isEqualTo(0.00001);
    assertThat(
            Cli.run("sweep", chosen, "--dry-run", "--out", run.resolve("next"))
                .assertSucceeded()
                .out())
        .contains("mine");
  }

  @Test
  void refusesWhatIsNoRunAndWritesNothing() throws IOException {
    Path out = folder.resolve("out");
    Cli.run("report", folder.resolve("absent"), "--out", out).assertRefused("absent", "sweep");
    assertThat(out).doesNotExist();
    Path run = store("one", ok(testCase("x"), blind("a"), 3));
    Cli.run("report", run, "--out", Files.createFile(out)).assertRefused("not a folder");
  }

  private Path store(String name, Entry... entries) throws IOException {
    Path run = folder.resolve(name);
    try (RunWriter writer =
        new RunWriter(new RunFolder(run.toString(), Storage.ofThisProcess()), note -> {})) {
      for (Entry entry : entries) {
        if (entry.result() != null) {
          writer.add(entry.point(), entry.result(), false);
        }
      }
      writer.checkpoint(List.of(entries), Planted.info(name, null));
    }
    return run;
  }
}
