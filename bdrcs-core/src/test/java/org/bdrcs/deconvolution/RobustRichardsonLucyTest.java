package org.bdrcs.deconvolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.bdrcs.Bundled;
import org.bdrcs.blur.Camera;
import org.bdrcs.blur.Exposure;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Trajectory;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.estimation.Estimate;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.image.ToneCurve;
import org.bdrcs.method.Observation;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;

class RobustRichardsonLucyTest {
  private static final RobustRichardsonLucy.Caution CAUTION =
      new RobustRichardsonLucy.Caution(0.003, 0.1, 1e-4, 0.1);
  private static final Trajectory SHAKE = Trajectory.shake(15, 3);

  @Test
  void aCameraIsUndoneBestInLinearLight() {
    Exposure photo = photograph(List.of(Bundled.gray("astronaut.png", 160)));
    double inLight = gain(photo, restore(photo, ToneCurve.STANDARD).get(0));
    assertThat(inLight)
        .isGreaterThan(7)
        .isGreaterThan(gain(photo, restore(photo, ToneCurve.LINEAR).get(0)) + 2);
  }

  @Test
  void aClippedLampLeavesNeitherItsTrailNorColouredFringes() {
    Plane lamp =
        Plane.generate(Size.square(80), (row, col) -> Math.hypot(row - 40, col - 40) < 2 ? 3 : 0.2);
    Exposure photo = photograph(List.of(lamp, lamp, lamp));
    List<Plane> restored = restore(photo, ToneCurve.STANDARD);
    assertThat(gain(photo, restored.get(1).map(value -> Math.min(1, value)))).isGreaterThan(7);
    assertThat(
            Scores.psnr(
                restored.get(0).map(value -> Math.min(1, value)),
                restored.get(2).map(value -> Math.min(1, value))))
        .isGreaterThan(40);
  }

  @Test
  void aFlatImageStaysAsItIs() {
    Plane flat = Plane.generate(new Size(40, 50), (row, col) -> 0.3);
    assertThat(solver(List.of(flat), SHAKE.kernel(), ToneCurve.STANDARD).run(20).get(0).samples())
        .containsExactly(flat.samples(), within(1e-6));
  }

  private static Exposure photograph(List<Plane> scene) {
    return Exposure.simulate(scene, SHAKE, 0, Boundary.OPEN, new Camera(2.2, 1.3, null), 0.003, 1);
  }

  private static List<Plane> restore(Exposure photo, ToneCurve tone) {
    return solver(photo.blurred(), photo.kernel(), tone).run(36);
  }

  private static RobustRichardsonLucy solver(List<Plane> channels, Kernel kernel, ToneCurve tone) {
    Observation observation = Observation.withEstimatedBox(channels.get(0), Boundary.OPEN);
    return new RobustRichardsonLucy(
        channels, new BlurEstimate(observation, Estimate.of(kernel)).withTone(tone), CAUTION);
  }

  private static double gain(Exposure photo, Plane restored) {
    return Scores.isnr(photo.sharp().get(0), photo.blurred().get(0), restored);
  }
}
