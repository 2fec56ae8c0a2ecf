package org.bdrcs.spark.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.bdrcs.spark.cli.Cli;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.store.RunWriter;
import org.bdrcs.spark.testing.Plans;
import org.bdrcs.spark.testing.ShelfFileSystem;
import org.bdrcs.spark.testing.Waiting;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps in this JVM, with settings as spark-submit passes them. */
class SparkSettingsTest {
  @TempDir Path folder;
  private final Properties before = (Properties) System.getProperties().clone();

  @AfterEach
  void restore() {
    System.setProperties(before);
    ShelfFileSystem.FAILING_READS.set(0);
  }

  private Cli sweep(String keys, Object... options) throws IOException {
    Plans.image(folder.resolve("a.png"), 1);
    Path config =
        Files.writeString(folder.resolve("c.yaml"), "methods: identity\n" + Plans.BLUR + keys);
    return Cli.run(Stream.concat(Stream.of("sweep", config), Stream.of(options)).toArray());
  }

  private Run run() throws IOException {
    return Plans.stored(folder.resolve("out"));
  }

  @Test
  void everyCoreIsUsedWhateverTheDefaultParallelism() throws IOException {
    System.setProperty("spark.default.parallelism", "2");
    sweep("images: a.png", "--master", "local[32]", "--out", folder.resolve("out"))
        .assertSucceeded();
    assertThat(run().infos().get(0).hardware()).containsEntry("executorCores", "32");
  }

  @Test
  void workThatFitsInNoExecutorIsRefusedBeforeTheInputsAreHashed() throws IOException {
    for (int seed = 2; seed <= 9; seed++) {
      Plans.image(folder.resolve(seed + ".png"), seed);
    }
    String images =
        "prepare: {size: 4000}\nimages: " + ShelfFileSystem.uri(folder.resolve("*.png"));
    ShelfFileSystem.ACCESSES.clear();

    sweep(images, "--master", "spark://127.0.0.1:7077", "--out", folder.resolve("out"))
        .assertRefused("spark.executor.memory");

    assertThat(ShelfFileSystem.ACCESSES).filteredOn(access -> access.endsWith(".png")).hasSize(1);
  }

  @Test
  void aReadErrorOnAnExecutorIsRetriedAndFailsOnlyIfItLasts() throws IOException {
    String images = "images: " + ShelfFileSystem.uri(folder.resolve("a.png"));
    ShelfFileSystem.FAILING_READS.set(100);
    Cli lasting = sweep(images, "--out", folder.resolve("out"));
    assertThat(lasting.exit()).isOne();
    assertThat(lasting.err()).contains("a.png cannot be read: connection reset");
    ShelfFileSystem.FAILING_READS.set(1);
    sweep(images, "--out", folder.resolve("out")).assertSucceeded();
    assertThat(ShelfFileSystem.FAILING_READS).hasValue(0);
  }

  @Test
  void executorsScanALargeSetAndTheDriverNamesABadFile() throws IOException {
    Plans.image(folder.resolve("b.png"), 2);
    Plans.image(folder.resolve("c.png"), 3);
    Object[] options = {"--out", folder.resolve("out")};
    sweep("images: '*.png'", options).assertSucceeded();
    Files.delete(folder.resolve("out/inputs.json"));
    System.setProperty("spark.bdrcs.broadcastBytes", "0");
    assertThat(sweep("images: '*.png'", options).assertSucceeded().err())
        .contains("hashing 3 input files on the executors", "3 already stored");
    Files.writeString(folder.resolve("c.png"), "text");
    Cli refused = sweep("images: '*.png'", options);
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("line 3", "c.png");
  }

  @Test
  void aContainersOwnFolderIsRefusedOrMovedToTheDefaultFileSystem() throws IOException {
    System.setProperty("spark.master", "yarn");
    System.setProperty("spark.submit.deployMode", "cluster");
    assertThatThrownBy(() -> Deployment.out("runs/a", Storage.ofThisProcess()))
        .hasMessageContaining("would be deleted");
    assertThat(Deployment.out("file:///mnt/a", Storage.ofThisProcess())).isEqualTo("/mnt/a");
    System.setProperty("spark.hadoop.fs.defaultFS", ShelfFileSystem.uri(Path.of("/")));
    assertThat(Deployment.out("/runs/a", Storage.ofThisProcess())).isEqualTo("shelf:/runs/a");
  }

  @Test
  void aFailedAggregationIsNotSwallowed() throws IOException {
    sweep("images: a.png", "--out", folder.resolve("out")).assertSucceeded();
    try (Cluster cluster = new Cluster(Master.of("local[1]"), false, note -> {});
        RunWriter writer =
            new RunWriter(
                new RunFolder(ShelfFileSystem.uri(folder.resolve("out")), Storage.ofThisProcess()),
                note -> {})) {
      ShelfFileSystem.FAILING_READS.set(100);
      assertThatThrownBy(() -> new SparkReducer(cluster, writer).reduce(run().entries()))
          .hasMessageContaining("Spark could not sum them up");
    }
  }

  @Test
  void theUiShowsAJobsDescription() throws Exception {
    List<String> notes = new ArrayList<>();
    try (Cluster cluster = new Cluster(Master.of("local[1]"), true, notes::add)) {
      cluster.setName("mine");
      cluster.spark("summing up the results").parallelize(List.of(1)).count();
      assertThat(notes).singleElement().asString().startsWith("Spark's UI is at http://127.0.0.1:");
      URL jobs = URI.create(notes.get(0).replaceFirst(".* ", "") + "/jobs/").toURL();
      Waiting.until(
          () -> {
            try (InputStream in = jobs.openStream()) {
              return new String(in.readAllBytes(), UTF_8).contains("mine: summing up the results");
            }
          });
    }
  }
}
