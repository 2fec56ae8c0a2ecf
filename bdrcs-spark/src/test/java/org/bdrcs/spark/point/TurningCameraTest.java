package org.bdrcs.spark.point;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.SerializationUtils;
import org.bdrcs.image.Size;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.testing.Plans;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Blurs of the type trajectory, from the config to the scores. */
class TurningCameraTest {
  private static final String IMAGE = "images: dataset:bundled/astronaut\nprepare: {size: 160}\n";
  private static final String ROLLING = IMAGE + "blurs: {type: trajectory, path: roll.csv}\n";

  @TempDir Path folder;

  /** The camera rolls by 4 degrees, and yaws by 2. */
  @BeforeEach
  void writePath() throws IOException {
    StringBuilder csv = new StringBuilder("seconds,pitch,yaw,roll\n");
    for (int i = 0; i <= 16; i++) {
      csv.append(i).append(",0,").append(i / 8.0).append(',').append(i / 4.0).append('\n');
    }
    Files.writeString(folder.resolve("roll.csv"), csv);
  }

  @ParameterizedTest
  @CsvSource({"mean, none", "rgb, {gamma: 1.2}"})
  void aNonBlindMethodGainsByThePathWhatTheCentralKernelLoses(String channels, String camera)
      throws IOException {
    String yaml =
        ROLLING
            + "noise: 0.002\nmethods: tv\nkernelError: {uniform: [false, true]}\nchannels: "
            + channels
            + "\ncamera: "
            + camera;
    List<Double> gains = Plans.scores(folder, yaml, Metric.ISNR);
    assertThat(gains.get(0)).isGreaterThan(5).isGreaterThan(gains.get(1) + 5);
  }

  @Test
  void aProgramRestoresTilesThatJoinWithoutSeams() throws IOException {
    String yaml =
        ROLLING
            + "bits: 16\nmethods: [identity, {name: copy, blind: false, command: [sh, -c, 'cp $1 $2', '{trueKernel}', '{input}', '{output}']}]";
    List<Double> scores = Plans.scores(folder, yaml, Metric.PSNR);
    assertThat(scores.get(1)).isCloseTo(scores.get(0), within(1e-5));
  }

  @Test
  void keysHoldTheFilesContentAndExecutorsGetItsPoses() throws IOException {
    Plan plan = Plans.of(folder, ROLLING + "methods: tv");
    assertThat(SerializationUtils.clone(Job.of(plan)).data().paths())
        .hasSize(1)
        .isEqualTo(plan.data().paths());
    Files.writeString(folder.resolve("roll.csv"), "0,0,0,0\n1,0,0,1\n");
    assertThat(Plans.keys(folder, ROLLING + "methods: tv"))
        .doesNotContain(plan.points().get(0).key());
  }

  @Test
  void seedsAndFocalLengthsMultiply() {
    String yaml =
        IMAGE
            + "blurs: {type: trajectory, degrees: 1.5, seed: [1, 2], focal: [1, 2]}\nmethods: identity";
    assertThat(Plans.cases(folder, yaml))
        .extracting(Case::caseName)
        .containsExactly(
            "astronaut_size160_trajectory-1.5-1_open",
            "astronaut_size160_trajectory-1.5-1_focal2_open",
            "astronaut_size160_trajectory-1.5-2_open",
            "astronaut_size160_trajectory-1.5-2_focal2_open");
  }

  @Test
  void aToldSizeHoldsTheKernelsOfTheCorners() throws IOException {
    // A corner moves by up to 3.1 pixels down and 6.04 across, and the centre by 0 and 2.8.
    assertThat(Plans.run(folder, ROLLING + "methods: scripted\nkernelSize: [tight, centred]"))
        .extracting(outcome -> outcome.samples().get().kernel().size())
        .containsExactly(new Size(9, 15), new Size(9, 15));
  }

  @Test
  void scoringByRotationKeepsTheChannelsAndRanksAligned() {
    Case first =
        Plans.cases(folder, ROLLING + "methods: tv\nscoring: rotation\nchannels: luma").get(0);
    assertThat(first.protocol().channels()).hasToString("LUMA");
    assertThat(first.isJudgedAligned()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "path: roll.csv, seed: 2 | open | either 'path'",
        "focal: 2 | open | either 'path'",
        "seed: 2 | open | lacks the key 'degrees'",
        "degrees: 50 | open | from 0 to 45",
        "degrees: 1, focal: 800 | open | focal must be",
        "degrees: 20, focal: 9 | open | use a smaller blur",
        "degrees: 1 | circular | needs an open border",
        "path: dataset:trajectories/gyro_01 | open | datasets fetch trajectories/gyro_01",
        "path: dataset:bundled | open | no camera paths"
      })
  void aBadTrajectoryIsRefusedWithItsLine(String keys, String boundary, String cause) {
    String yaml =
        IMAGE + "blurs: {type: trajectory, " + keys + "}\nmethods: tv\nboundary: " + boundary;
    assertThatThrownBy(() -> Plans.of(folder, yaml)).hasMessageContainingAll("line 3", cause);
  }
}
