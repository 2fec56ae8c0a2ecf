package org.bdrcs.spark.point;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bdrcs.method.Method;
import org.bdrcs.method.Methods;
import org.bdrcs.pipeline.PipelineMethod;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.testing.Plans;
import org.bdrcs.spark.testing.ScriptedMethod;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sharing or keeping a step must never change a result. */
class RestorationsTest {
  private static final String CASE = "images: a.png\nkernelSize: 9\nboundary: open\n" + Plans.BLUR;

  @TempDir Path folder;

  @BeforeEach
  void writeImage() {
    Plans.colourImage(folder.resolve("a.png"), 1);
    ScriptedMethod.CALLS.set(0);
  }

  private List<PointResult> results(String keys, Map<String, byte[]> kept) throws IOException {
    return Plans.run(folder, Plans.of(folder, CASE + keys), kept).stream()
        .map(PointRunner.Outcome::result)
        .toList();
  }

  static Stream<String> pipelines() {
    return Methods.load().all().stream().filter(PipelineMethod.class::isInstance).map(Method::name);
  }

  @ParameterizedTest
  @MethodSource("pipelines")
  void laterStagesShareAnEstimateAndScoreAsTheyDoAlone(String name) throws IOException {
    String channels = name.equals("bdrcs-plus") || name.equals("unl0") ? "luma" : "mean";
    String method = "channels: " + channels + "\nmethods: {name: " + name + ", ";
    String last = "smoothing: 0.02, confidence: none, deconvolver: tv, finish: ";
    String all =
        method
            + "smoothing: [0.01, 0.02], confidence: [spectral, none], deconvolver: [own, tv], finish: [wiener, own]}";

    List<PlannedPoint> points = Plans.of(folder, CASE + all).points();
    List<PointResult> shared = results(all, new HashMap<>());

    assertThat(points.stream().map(planned -> planned.steps().estimate()).distinct()).hasSize(1);
    assertThat(shared).hasSize(16).allMatch(PointResult::ok);
    assertThat(shared.get(15).scores())
        .isEqualTo(results(method + last + "own}", new HashMap<>()).get(0).scores());
  }

  @ParameterizedTest
  @ValueSource(strings = {"channels: mean", "channels: rgb\nbits: 8"})
  void aKeptImageScoresToTheLastBitAndADamagedOneIsMadeAgain(String channels) throws IOException {
    String keys =
        channels + "\nkeepImages: true\nkernelScores: true\nmethods: {name: scripted, offset: 0.4}";
    Map<String, byte[]> kept = new HashMap<>();
    List<PointResult> first = results(keys, kept);

    assertThat(results(keys, kept)).isEqualTo(first);
    assertThat(ScriptedMethod.CALLS).hasValue(1);

    // The last bytes are a checksum and a length, which only reading to the end tests.
    kept.values().forEach(file -> file[file.length - 6] ^= 1);
    assertThat(results(keys, kept).get(0).scores()).isEqualTo(first.get(0).scores());
    assertThat(ScriptedMethod.CALLS).hasValue(2);
  }

  @Test
  void aKeptKernelIsFinishedAsAFreshOneIs() throws IOException {
    String method = "methods: {name: scripted, millis: 110, finish: ";
    Map<String, byte[]> kept = new HashMap<>();
    results(method + "own}", kept);

    PointResult finished = results(method + "tv}", kept).get(0);

    assertThat(ScriptedMethod.CALLS).hasValue(1);
    assertThat(finished.scores())
        .isEqualTo(results(method + "tv}", new HashMap<>()).get(0).scores());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"act: throw | FAILED", "millis: 60000, timeLimit: 0.2 | TIMEOUT"})
  void anEstimateThatFailsDoesSoOnce(String keys, Status status) throws IOException {
    assertThat(
            results(
                "methods: {name: scripted, finish: [own, tv, wiener], " + keys + "}",
                new HashMap<>()))
        .extracting(PointResult::status)
        .containsExactly(status, status, status);
    assertThat(ScriptedMethod.CALLS).hasValue(1);
  }
}
