package org.bdrcs.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RotationSearchTest {
  private final double[][] waves = waves();

  @ParameterizedTest
  @CsvSource({"90, 120, 1, -2, 3", "300, 401, 0.5, 0.8, -1.5", "300, 401, 0, 0, 2"})
  void aTurnIsForgivenAndLeavesTheNoise(int rows, int cols, double pitch, double yaw, double roll) {
    Size size = new Size(rows, cols);
    CameraPath.Pose pose =
        new CameraPath.Pose(Math.toRadians(pitch), Math.toRadians(yaw), Math.toRadians(roll), 1);
    CameraPath camera = new CameraPath(List.of(pose), 0.9);
    Plane sharp = Plane.generate(size, this::scene);
    Plane turned =
        Plane.generate(
            size,
            (row, col) -> {
              CameraPath.Position source = camera.moved(pose, size, row, col);
              return scene(source.row(), source.col());
            });
    assertThat(Scores.alignedPsnr(sharp, turned)).isLessThan(30);
    assertThat(Scores.rotationAlignedPsnr(sharp, turned)).isGreaterThan(50);
    // Noise of 0.02 is 33.98 dB, and the spline keeps (57 / 70)² of its variance on average.
    assertThat(Scores.rotationAlignedPsnr(sharp, Blur.withNoise(turned, 0.02, 1)))
        .isCloseTo(33.98 - 20 * Math.log10(57 / 70.0), within(0.2));
  }

  @Test
  void itIsNeverBelowTheShiftedScoreAndTakesAnyImage() {
    for (Size size : List.of(Size.square(1), new Size(3, 200), Size.square(110))) {
      Plane sharp = Plane.generate(size, this::scene);
      for (Plane other :
          List.of(sharp, Plane.zeros(size), Blur.withNoise(Plane.zeros(size), 1, 2))) {
        assertThat(Scores.rotationAlignedPsnr(sharp, other))
            .isGreaterThanOrEqualTo(Scores.alignedPsnr(sharp, other));
      }
    }
  }

  /** A scene that is known between its pixels. */
  private double scene(double row, double col) {
    double sum = 0.5;
    for (double[] wave : waves) {
      sum += 0.05 * Math.sin(wave[0] * row + wave[1] * col + wave[2]);
    }
    return sum;
  }

  private static double[][] waves() {
    Random random = new Random(3);
    double[][] waves = new double[12][];
    for (int i = 0; i < waves.length; i++) {
      double frequency = 0.05 * Math.pow(1.25, i);
      double angle = Math.PI * random.nextDouble();
      waves[i] = new double[] {frequency * Math.sin(angle), frequency * Math.cos(angle), i * i};
    }
    return waves;
  }
}
