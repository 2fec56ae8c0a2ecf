package org.bdrcs.refinement.path;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.bdrcs.Bundled;
import org.bdrcs.blur.Exposure;
import org.bdrcs.blur.Kernels;
import org.bdrcs.blur.Trajectory;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.estimation.Estimate;
import org.bdrcs.image.Boundary;
import org.bdrcs.method.Observation;
import org.junit.jupiter.api.Test;

class PathSearchTest {
  @Test
  void aSlightRollIsFoundThoughItLeavesNotchesInTheSpectrum() {
    BlurEstimate uniform = withMiddleKernel(256, 19, 0.9);
    assertThat(uniform.evidence()).isGreaterThan(0.12);
    assertThat(PathSearch.refine(uniform).varying()).isPresent();
  }

  @Test
  void noPathIsSoughtThatWouldShiftAPointByAQuarterOfTheFrame() {
    BlurEstimate uniform = withMiddleKernel(240, 75, 4);
    assertThat(PathSearch.refine(uniform)).isSameAs(uniform);
  }

  /** A photograph from a rolling camera, with the kernel that holds in its middle. */
  private static BlurEstimate withMiddleKernel(int side, int shake, double rollDegrees) {
    Exposure photo =
        Exposure.simulate(
            List.of(Bundled.gray("astronaut.png", side)),
            Trajectory.shake(shake, 8),
            rollDegrees,
            Boundary.OPEN,
            null,
            0.002,
            1);
    return new BlurEstimate(
        Observation.withEstimatedBox(photo.blurred().get(0), Boundary.OPEN),
        Estimate.of(Kernels.shake(shake, 8)));
  }
}
