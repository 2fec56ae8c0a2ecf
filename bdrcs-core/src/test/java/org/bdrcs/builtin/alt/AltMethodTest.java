package org.bdrcs.builtin.alt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bdrcs.Bundled;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.lifted.Factors;
import org.bdrcs.lifted.LeadingPair;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Restoration;
import org.bdrcs.method.Settings;
import org.bdrcs.metrics.Scores;
import org.bdrcs.solver.PeriodicGrid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AltMethodTest {
  private static final AltMethod METHOD = new AltMethod();
  private static final Kernel KERNEL = Kernels.motion(9, 30);
  private static final Plane SHARP = Bundled.gray("camera.png", 118).mirrorPadded(5);
  private static final Plane BLURRED = Blur.apply(SHARP, KERNEL, Boundary.CIRCULAR);

  @ParameterizedTest
  @CsvSource({"CIRCULAR,9,11,0.95", "CIRCULAR,17,8,0.95", "OPEN,9,6,0.9", "OPEN,17,4,0.9"})
  void sharpensAPhotographAndFindsItsKernel(
      Boundary boundary, int box, double leastGain, double leastSimilarity) {
    Plane blurred = Blur.apply(SHARP, KERNEL, boundary);
    Restoration result = restore(blurred, Size.square(box), boundary, Map.of());
    assertThat(Scores.isnr(SHARP, blurred, result.image())).isGreaterThan(leastGain);
    assertThat(Scores.kernelSimilarity(KERNEL, result.kernel().orElseThrow()))
        .isGreaterThan(leastSimilarity);
  }

  @Test
  void theEstimatedNoiseServesAsWellAsTheTrueOneAndFarBetterThanNone() {
    Plane noisy = Blur.withNoise(BLURRED, 0.01, 1);
    double estimated = gain(noisy, Map.of());
    assertThat(estimated)
        .isGreaterThan(3.5)
        .isCloseTo(gain(noisy, Map.of("noise", 0.01)), within(0.5))
        .isGreaterThan(gain(noisy, Map.of("noise", 1e-6)) + 3);
  }

  /** Any small change moves a single scene by decibels either way, so this takes the median. */
  @Test
  void aHigherRankLosesNothingInTheReadOut() {
    List<Double> losses = new ArrayList<>();
    List<String> scenes =
        List.of("camera.png", "astronaut.png", "coffee.png", "chelsea.png", "rocket.jpg");
    for (String scene : scenes) {
      Plane sharp = Bundled.gray(scene, 118).mirrorPadded(5);
      Plane blurred = Blur.apply(sharp, KERNEL, Boundary.CIRCULAR);
      Plane one = restore(blurred, KERNEL.size(), Boundary.CIRCULAR, Map.of()).image();
      Plane four = restore(blurred, KERNEL.size(), Boundary.CIRCULAR, Map.of("rank", 4)).image();
      losses.add(Scores.isnr(sharp, four, one));
    }
    assertThat(losses.stream().sorted().toList().get(scenes.size() / 2)).isLessThan(1);
  }

  @Test
  void theGainComesFromTheBasisAndFromTheSparsity() {
    double usual = gain(BLURRED, Map.of());
    assertThat(gain(BLURRED, Map.of("basis", "haar"))).isLessThan(usual - 5);
    assertThat(gain(BLURRED, Map.of("lambda", 1e-3))).isLessThan(usual - 5);
  }

  @Test
  void theResultFollowsAChangeOfBrightnessAndContrast() {
    Plane dim =
        restore(BLURRED.map(x -> 0.25 * x + 0.5), KERNEL.size(), Boundary.CIRCULAR, Map.of())
            .image();
    assertThat(Scores.isnr(SHARP, BLURRED, dim.map(x -> 4 * (x - 0.5))))
        .isCloseTo(gain(BLURRED, Map.of()), within(0.5));
  }

  @Test
  void aDroppedRowIsPenalisedOnlyUntilItGrowsAgain() {
    PeriodicGrid twoPixels =
        PeriodicGrid.of(
            Plane.wrap(new Size(1, 2), new double[2]), Size.square(1), Boundary.CIRCULAR);
    Supports supports = new Supports(Settings.defaults(METHOD), 3, 2, twoPixels);
    supports.measure(pair(1, 0.001, 1));
    assertThat(supports.chooseRows(0.1)).isEqualTo(0.5);
    double[] weights = supports.rowPenalty().diagonal();
    assertThat(weights[1]).isPositive().isFinite();
    assertThat(weights[0]).isZero();

    supports.measure(pair(1, 0.5, 1));
    assertThat(supports.chooseRows(0.1)).isEqualTo(1.0 / 3);
    assertThat(supports.rowPenalty().diagonal()).containsOnly(0);
    assertThat(supports.chooseRows(0.1)).isZero();
  }

  private static LeadingPair pair(double... taps) {
    return LeadingPair.of(Factors.startingAt(taps, new double[] {1, 2}, 1));
  }

  private static double gain(Plane blurred, Map<String, ?> settings) {
    return Scores.isnr(
        SHARP, blurred, restore(blurred, KERNEL.size(), Boundary.CIRCULAR, settings).image());
  }

  private static Restoration restore(
      Plane blurred, Size box, Boundary boundary, Map<String, ?> settings) {
    return METHOD.restore(
        Observation.of(blurred, box, boundary), Settings.of(METHOD, settings), Observer.NONE);
  }
}
