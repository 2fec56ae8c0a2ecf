package org.bdrcs.benchmarks.confidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.bdrcs.confidence.Features;
import org.bdrcs.confidence.GainModel;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ConfidenceStudyTest {
  private static final Path REPORT = Path.of("../reports/confidence");

  @Test
  void theShippedModelAndItsTablesFollowFromTheCommittedCases() throws IOException {
    List<String> lines = Files.readAllLines(REPORT.resolve("cases.csv"));
    Map<Boolean, List<Outcome>> heldOut =
        lines.stream()
            .skip(1)
            .map(Outcome::parse)
            .collect(Collectors.partitioningBy(outcome -> Outcome.isHeldOut(outcome.scene())));
    assertThat(lines.get(0)).isEqualTo(Outcome.HEADER);
    assertThat(Regression.fit(heldOut.get(false))).isEqualTo(GainModel.FITTED);
    assertThat(REPORT.resolve("tables.md"))
        .hasContent(Validation.of(GainModel.FITTED, heldOut.get(true)));
  }

  @Test
  void plantedCoefficientsAreRecovered() {
    SplittableRandom random = new SplittableRandom(1);
    List<Outcome> outcomes = new ArrayList<>();
    for (int i = 0; i < 5000; i++) {
      List<Double> x =
          Features.NAMES.stream()
              .map(name -> name.equals("constant") ? 1 : random.nextGaussian())
              .toList();
      Shot shot = random.nextDouble() < 1 / (1 + Math.exp(-2 * x.get(1))) ? Shot.SHAKE : Shot.SHARP;
      double best = GainModel.logistic(1.5 * x.get(3));
      // The constant keeps the gains positive, as the linear model takes a loss for no gain.
      outcomes.add(
          new Outcome(
              0,
              shot,
              2 * Math.sinh(4 + 0.7 * x.get(2) + 0.3 * random.nextGaussian()),
              gainAt(1, best),
              gainAt(0.5, best),
              x));
    }
    GainModel model = Regression.fit(outcomes);
    assertThat(model.blurred().get(1)).isCloseTo(2, within(0.15));
    assertThat(model.share().get(3)).isCloseTo(1.5, within(0.05));
    assertThat(model.gain().get(2)).isCloseTo(0.7, within(0.03));
    assertThat(model.error()).isCloseTo(0.3, within(0.02));
  }

  /** The gain of a mix whose squared error is least at this best share. */
  private static double gainAt(double share, double best) {
    return -10 * Math.log10(1 + 0.9 * share * (share - 2 * best));
  }

  @ParameterizedTest
  @EnumSource(Shot.class)
  void aShotIsSeededAndComesWithItsTruth(Shot shot) {
    Plane scene =
        Plane.generate(Size.square(120), (row, col) -> 0.1 + 0.6 * ((row / 7 + col / 9) % 2));
    Shot.Pair pair = shot.take(scene, 4);
    assertThat(shot.take(scene, 4).blurred().samples()).isEqualTo(pair.blurred().samples());
    assertThat(pair.sharp().size()).isEqualTo(pair.blurred().size());
    assertThat(Arrays.equals(pair.sharp().samples(), pair.blurred().samples()))
        .isEqualTo(shot == Shot.SHARP);
  }
}
