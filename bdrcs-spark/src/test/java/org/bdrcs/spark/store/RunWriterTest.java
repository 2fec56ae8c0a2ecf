package org.bdrcs.spark.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.Status;
import org.bdrcs.spark.reduce.Planted;
import org.bdrcs.spark.testing.Plans;
import org.bdrcs.spark.testing.ShelfFileSystem;
import org.bdrcs.spark.testing.Waiting;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunWriterTest {
  private static final PointResult GOOD =
      new PointResult(
          Status.OK,
          Map.of(Metric.SNR, Double.POSITIVE_INFINITY, Metric.ISNR, 0.1 + 0.2),
          1,
          null,
          null);
  private static final PointResult BAD = PointResult.failure(Status.TIMEOUT, Double.NaN, "zu spät");
  private static final RunInfo INFO = Planted.info("n", null);

  @TempDir Path scratch;
  private final List<String> notes = new CopyOnWriteArrayList<>();
  private Path out;
  private List<Entry> plan;

  @BeforeEach
  void makePlan() {
    out = scratch.resolve("out");
    Plans.image(scratch.resolve("a.png"), 1);
    plan =
        Plans.of(scratch, "images: a.png\nnoise: [0, 0.1, 0.2]\nmethods: tv\n" + Plans.BLUR)
            .rows()
            .stream()
            .map(row -> new Entry(row.point(), row.grids(), false, null))
            .toList();
  }

  private RunWriter open(boolean remote) {
    String location = remote ? ShelfFileSystem.uri(out) : out.toString();
    return new RunWriter(new RunFolder(location, Storage.ofThisProcess()), notes::add);
  }

  private Point point(int index) {
    return plan.get(index).point();
  }

  private List<PointResult> stored() throws IOException {
    return Plans.stored(out).entries().stream().map(Entry::result).toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRetryLeavesOneRecordAndAnEarlierGridIsKeptOutOfSight(boolean remote) throws IOException {
    try (RunWriter writer = open(remote)) {
      writer.add(point(0), BAD, true);
      writer.add(point(2), GOOD, true);
      writer.checkpoint(plan, INFO);
    }
    assertThat(stored()).containsExactly(BAD, null, GOOD);
    try (RunWriter writer = open(remote)) {
      writer.add(point(0), GOOD, true);
      writer.checkpoint(plan.subList(0, 2), INFO);
    }
    assertThat(stored()).containsExactly(GOOD, null);
    assertThat(Files.readAllLines(out.resolve("results.jsonl"))).hasSize(2);
    assertThat(Plans.stored(out).entries().get(0).point()).isEqualTo(point(0));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, 1", "UTF-8, 2", "UTF-16LE, 1", "UTF-16BE, 1"})
  void filesSavedAgainWithAByteOrderMarkAreReadAndResumed(Charset charset, int marks)
      throws IOException {
    try (RunWriter writer = open(false)) {
      writer.add(point(0), GOOD, true);
      writer.add(point(1), BAD, true);
      writer.checkpoint(plan, INFO);
    }
    for (String name : List.of("results.jsonl", "plan.json", "run.json")) {
      String text = Files.readString(out.resolve(name)).replace("\n", "\r\n");
      Files.writeString(out.resolve(name), "\uFEFF".repeat(marks) + text, charset);
    }
    assertThat(stored()).containsExactly(GOOD, BAD, null);
    try (RunWriter writer = open(false)) {
      assertThat(writer.folder().info()).contains(INFO);
      writer.add(point(2), GOOD, true);
      writer.checkpoint(plan, INFO);
      assertThat(notes).isEmpty();
    }
    assertThat(stored()).containsExactly(GOOD, BAD, GOOD);
  }

  @Test
  void resultsWithoutTheirPlanAreReadAndMarked() throws IOException {
    try (RunWriter writer = open(false)) {
      writer.add(point(2), BAD, true);
      writer.add(point(0), GOOD, true);
      writer.checkpoint(plan, INFO);
    }
    Files.delete(out.resolve("plan.json"));
    assertThat(stored()).containsExactly(GOOD, BAD);
    assertThat(Plans.stored(out).infos().get(0).title()).contains("may be partial");
  }

  @Test
  void aLineTornAtAnyByteLosesOnlyItself() throws IOException {
    try (RunWriter writer = open(false)) {
      writer.add(point(0), GOOD, true);
      writer.add(point(1), BAD, true);
      writer.checkpoint(plan, INFO);
    }
    Path file = out.resolve("results.jsonl");
    byte[] whole = Files.readAllBytes(file);
    for (int cut = Files.readAllLines(file).get(0).length(); cut < whole.length - 1; cut++) {
      Files.write(file, Arrays.copyOf(whole, cut));
      assertThat(stored()).containsExactly(GOOD, null, null);
    }
    try (RunWriter writer = open(false)) {
      writer.add(point(2), GOOD, true);
      writer.checkpoint(plan, INFO);
      assertThat(notes).singleElement().asString().startsWith("dropped 1 torn");
    }
    assertThat(stored()).containsExactly(GOOD, null, GOOD);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSecondWriterIsRefusedUntilTheFirstIsDone(boolean remote) throws IOException {
    RunWriter first = open(remote);
    assertThatThrownBy(() -> open(remote)).hasMessageContaining("another sweep is writing");
    first.close();
    open(remote).close();
  }

  @Test
  void aKilledSweepsPartsCountAndItsLeaseRunsOut() throws Exception {
    try (RunWriter killed = open(true)) {
      killed.checkpoint(plan, INFO);
      killed.add(point(1), GOOD, true);
      Waiting.until(
          () -> {
            killed.sync();
            return stored().contains(GOOD);
          });
    }
    Files.setLastModifiedTime(
        Files.createFile(out.resolve(".lease-dead")),
        FileTime.from(Instant.now().minusSeconds(28)));
    assertThat(
            new RunFolder(ShelfFileSystem.uri(out), Storage.ofThisProcess())
                .results(Set.of(point(1).key())))
        .hasSize(1);
    try (RunWriter resumed = open(true)) {
      resumed.checkpoint(plan, INFO);
    }
    assertThat(stored()).containsExactly(null, GOOD, null);
    assertThat(out.toFile().list())
        .containsOnly("results.jsonl", "plan.json", "run.json", "config.yaml");
  }

  @Test
  void resultsThatCannotBeSentAreLeftInAFileThatTheFolderTakes() throws IOException {
    try (RunWriter writer = open(true)) {
      writer.checkpoint(plan, INFO);
      writer.add(point(1), GOOD, false);
    }

    Path spare = Path.of(notes.get(0).replaceFirst(".* are in (.*); copy.*", "$1"));
    Files.move(spare, out.resolve(spare.getFileName()));
    assertThat(stored()).containsExactly(null, GOOD, null);
  }

  @Test
  void splitsOfALargeStoreHoldEachResultOnce() throws IOException {
    PointResult wordy = PointResult.failure(Status.FAILED, 0, "ä".repeat(50_000));
    try (RunWriter writer = open(false)) {
      for (int key = 0; key < 400; key++) {
        writer.add(new Point(0, key, point(0).testCase(), point(0).setting()), wordy, false);
      }
      writer.sync();
    }

    List<String> keys = new ArrayList<>();
    List<ResultSplit> splits = ResultSplit.of(RunFolder.of(out));
    for (ResultSplit split : splits) {
      keys.addAll(split.results().keySet());
    }
    assertThat(splits).hasSize(3);
    assertThat(keys).hasSize(400).doesNotHaveDuplicates();
  }

  @Test
  void aStalledUploadDoesNotHoldUpTheSweep() throws Exception {
    try (RunWriter writer = open(true)) {
      writer.checkpoint(plan, INFO);
      ShelfFileSystem.UPLOADS.acquire();
      try {
        writer.add(point(0), GOOD, true);
        Waiting.until(
            () -> {
              writer.sync();
              return ShelfFileSystem.UPLOADS.hasQueuedThreads();
            });
        writer.add(point(1), GOOD, true);
        writer.sync();
        assertThat(stored()).containsOnlyNulls();
      } finally {
        ShelfFileSystem.UPLOADS.release();
      }
      writer.checkpoint(plan, INFO);
    }
    assertThat(stored()).containsExactly(GOOD, GOOD, null);
  }

  @Test
  void aFullDiskIsReportedAndWhatWasPendingIsNotForgotten() throws IOException {
    assumeTrue(Files.exists(Path.of("/dev/full")));
    try (RunWriter writer = open(false)) {
      Path link = Files.createSymbolicLink(out.resolve("results.jsonl"), Path.of("/dev/full"));
      writer.add(point(0), GOOD, true);
      assertThatThrownBy(writer::sync).hasMessageContainingAll("No space left", "resumes");
      Files.delete(link);
      writer.checkpoint(plan, INFO);
    }
    assertThat(stored()).containsExactly(GOOD, null, null);
  }

  @Test
  void foreignFilesAndLaterFormatsAreLeftAlone() throws IOException {
    Files.writeString(Files.createDirectory(out).resolve("results.csv"), "mine");
    assertThatThrownBy(() -> open(false)).hasMessageContaining("results.csv that no sweep wrote");
    Files.writeString(out.resolve("results.jsonl"), "{\"format\":2}\n");
    try (RunWriter writer = open(false)) {
      assertThatThrownBy(() -> writer.checkpoint(plan, INFO)).hasMessageContaining("later release");
    }
    assertThat(out.resolve("results.jsonl")).hasContent("{\"format\":2}");
  }
}
