package org.bdrcs.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.bdrcs.Bundled;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Camera;
import org.bdrcs.blur.Exposure;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.blur.Trajectory;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;

class CameraSignsTest {
  private static final Plane SCENE = Bundled.gray("astronaut.png", 300);

  @Test
  void compressionIsSeenInACropToo() {
    Plane jpeg = photograph(92);
    assertThat(new ImageAnalysis(jpeg, Boundary.OPEN).isCompressed()).isTrue();
    assertThat(
            new ImageAnalysis(jpeg.crop(new Region(3, 13, Size.square(250))), Boundary.OPEN)
                .isCompressed())
        .isTrue();
    assertThat(new ImageAnalysis(photograph(null), Boundary.OPEN).isCompressed()).isFalse();
  }

  @Test
  void aTrailThatRecursIsTheKernel() {
    Kernel shake = Kernels.shake(21, 5);
    Plane lamps =
        Plane.generate(
            Size.square(200), (row, col) -> row % 60 == 40 && col % 60 == 40 ? 100 : 0.05);
    assertThat(new LightTrails(Blur.valid(lamps, shake).map(light -> Math.min(1, light))).kernels())
        .singleElement()
        .satisfies(trail -> assertThat(Scores.kernelSimilarity(shake, trail)).isGreaterThan(0.75));
  }

  @Test
  void aSingleStreakIsPartOfTheScene() {
    Plane lamp =
        Plane.generate(Size.square(100), (row, col) -> row == 50 && col == 50 ? 100 : 0.05);
    assertThat(
            new LightTrails(Blur.valid(lamp, Kernels.shake(21, 5)).map(light -> Math.min(1, light)))
                .kernels())
        .isEmpty();
  }

  private static Plane photograph(Integer quality) {
    return Blur.rounded(
        Exposure.simulate(
                List.of(SCENE),
                Trajectory.shake(11, 1),
                0,
                Boundary.OPEN,
                new Camera(2.2, 1, quality),
                0.005,
                1)
            .blurred()
            .get(0),
        8);
  }
}
