package org.bdrcs.confidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.bdrcs.Bundled;
import org.bdrcs.blur.HandHeldPath;
import org.bdrcs.blur.Kernels;
import org.bdrcs.blur.VaryingBlur;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.estimation.Estimate;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.method.Observation;
import org.junit.jupiter.api.Test;

class FeaturesTest {
  @Test
  void aClippedSkyLeavesTheFeaturesOfAPathFinite() {
    Plane scene = Bundled.gray("astronaut.png", 180);
    Plane image = Plane.generate(scene.size(), (row, col) -> row < 70 ? 1 : scene.get(row, col));
    BlurEstimate estimate =
        new BlurEstimate(
                Observation.withEstimatedBox(image, Boundary.OPEN), Estimate.of(Kernels.disk(2)))
            .withVarying(new VaryingBlur(HandHeldPath.of(1.5, 1), 0, image.size(), 0, 0));
    assertThat(Arrays.stream(Features.of(estimate))).allMatch(Double::isFinite);
  }
}
