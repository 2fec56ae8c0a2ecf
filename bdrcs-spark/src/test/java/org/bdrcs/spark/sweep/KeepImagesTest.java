package org.bdrcs.spark.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.metrics.Scores;
import org.bdrcs.spark.cli.Cli;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.testing.Plans;
import org.bdrcs.spark.testing.ScriptedMethod;
import org.bdrcs.spark.testing.ShelfFileSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeepImagesTest {
  private static final String START = "images: a.png\nkernelSize: 9\n" + Plans.BLUR;
  private static final String KEEP = START + "keepImages: true\n";
  private static final String CASE = "a_motion-5-30";

  @TempDir Path folder;

  @BeforeEach
  void writeImage() {
    Plans.image(folder.resolve("a.png"), 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theImagesAreThoseOfThePlannedPoints(boolean remote) throws IOException {
    Path image = folder.resolve("out/images/scripted/" + CASE + ".png");
    sweep(START + "methods: {name: scripted, offset: 0.1}", remote).assertSucceeded();
    assertThat(folder.resolve("out/images")).doesNotExist();
    String stored = Files.readString(folder.resolve("out/results.jsonl"));

    String brighter = KEEP + "methods: {name: scripted, offset: 0.1}";
    sweep(brighter, remote).assertSucceeded();
    assertThat(folder.resolve("out/results.jsonl")).hasContent(stored);
    assertThat(Scores.psnr(Plans.scene(1), PictureFiles.read(image).plane(0)))
        .isCloseTo(
            Plans.stored(folder.resolve("out")).entries().get(0).result().scores().get(Metric.PSNR),
            within(0.01));
    assertThat(KernelFiles.read(image.resolveSibling(CASE + ".kernel.csv")).taps()).isNotEmpty();
    byte[] first = Files.readAllBytes(image);
    assertThat(sweep(brighter, remote).assertSucceeded().err()).doesNotContain("again");

    assertThat(sweep(KEEP + "methods: {name: scripted, act: throw}", remote).exit()).isOne();
    assertThat(image.getParent()).isEmptyDirectory();
    sweep(KEEP + "methods: scripted", remote).assertSucceeded();
    sweep(brighter, remote).assertSucceeded();
    assertThat(image).hasBinaryContent(first);
    Files.delete(image);
    sweep(brighter, remote).assertSucceeded();
    assertThat(image).hasBinaryContent(first);
  }

  @Test
  void anImageThatCannotBeUploadedFailsTheSweepAndKeepsItsResult() throws IOException {
    Plans.image(folder.resolve("forbidden.png"), 1);
    Cli refused = sweep(KEEP.replace("a.png", "forbidden.png") + "methods: identity", true);
    assertThat(refused.exit()).isOne();
    assertThat(refused.err()).contains("cannot be stored", "forbidden_motion");
    assertThat(Plans.stored(folder.resolve("out")).entries()).singleElement().matches(Entry::ok);
  }

  @Test
  void eachSettingHasAFolderOfItsOwn() {
    assertThat(
            ImageNames.of(
                Plans.of(folder, KEEP + "methods: [tv, {name: scripted, offset: [0, 0.1]}]")))
        .containsOnlyKeys("tv/" + CASE, "scripted_offset=0/" + CASE, "scripted_offset=0.1/" + CASE);
  }

  @Test
  void anyLabelGivesASafeFolderThatNoOtherHas() {
    List<String> labels =
        List.of(
            "..",
            "../x",
            "a/b",
            "a:b",
            "A:B",
            "nul",
            "x.",
            "写".repeat(99) + "1",
            "写".repeat(99) + "2");
    String methods =
        labels.stream().map(label -> "{name: tv, label: '" + label + "'}").collect(joining(", "));
    assertThat(ImageNames.of(Plans.of(folder, KEEP + "methods: [" + methods + "]")).keySet())
        .map(name -> name.replace("/" + CASE, "").toLowerCase(Locale.ROOT))
        .hasSameSizeAs(labels)
        .doesNotHaveDuplicates()
        .allMatch(name -> name.getBytes(UTF_8).length < 256)
        .noneMatch(name -> name.matches("nul|\\..*|.*\\.|.*[/:].*"));
  }

  private Cli sweep(String yaml, boolean remote) throws IOException {
    Path config = Files.writeString(folder.resolve("c.yaml"), yaml);
    Path out = folder.resolve("out");
    return Cli.run(
        "sweep",
        config,
        "--out",
        remote ? ShelfFileSystem.uri(out) : out,
        "--plugin",
        ScriptedMethod.jar(folder));
  }
}
