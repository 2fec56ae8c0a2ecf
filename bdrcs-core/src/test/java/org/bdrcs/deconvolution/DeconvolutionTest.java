package org.bdrcs.deconvolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.bdrcs.Bundled;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.builtin.WienerMethod;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Methods;
import org.bdrcs.method.NonBlindMethod;
import org.bdrcs.method.Scenes;
import org.bdrcs.method.Settings;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeconvolutionTest {
  private static final Kernel SHAKE = Kernels.shake(11, 3);
  private static final Plane SCENE = Scenes.disks(new Size(70, 90), 1);

  @Test
  void theWienerSolutionSolvesItsNormalEquations() {
    Plane blurred = Scenes.noise(new Size(15, 18), 1);
    WienerMethod wiener = new WienerMethod();
    Plane x =
        wiener.restore(
            blurred, SHAKE, Boundary.CIRCULAR, Settings.of(wiener, Map.of("lambda", 0.05)));
    for (int seed = 2; seed < 5; seed++) {
      Plane direction = Scenes.noise(x.size(), seed);
      double slope =
          cost(along(x, 1, direction), blurred, 0.05, 2)
              - cost(along(x, -1, direction), blurred, 0.05, 2);
      assertThat(slope).isCloseTo(0, within(1e-4));
    }
  }

  @Test
  void noStepLowersTheCostOfTheTotalVariationSolution() {
    Plane blurred =
        Blur.withNoise(
            Blur.apply(Scenes.disks(new Size(24, 30), 1), SHAKE, Boundary.CIRCULAR), 0.01, 1);
    Plane x = new TotalVariation(blurred, SHAKE, 2e-3, Boundary.CIRCULAR).run(1500);
    double least = cost(x, blurred, 2 * 2e-3, 1);
    for (double weight : new double[] {1.5e-3, 2.7e-3}) {
      Plane other = new TotalVariation(blurred, SHAKE, weight, Boundary.CIRCULAR).run(1500);
      assertThat(cost(other, blurred, 2 * 2e-3, 1)).isGreaterThan(least);
    }
  }

  @ParameterizedTest
  @CsvSource({"tv,15", "wiener,8", "richardson-lucy,5"})
  void anOpenBorderIsRestoredUpToItsEdge(String name, double gain) {
    NonBlindMethod method = (NonBlindMethod) Methods.load().named(name);
    Plane sharp = SCENE.crop(Blur.validRegion(SCENE.size(), SHAKE.size()));
    Plane blurred = Blur.rounded(Blur.valid(SCENE, SHAKE), 8);
    Plane open = method.restore(blurred, SHAKE, Boundary.OPEN, Settings.defaults(method));
    assertThat(Scores.isnr(sharp, blurred, open)).isGreaterThan(gain);
  }

  @Test
  void anL1DataTermIgnoresOutliersThatRuinASquaredError() {
    Kernel kernel = Kernels.motion(7, 30);
    Plane sharp = Scenes.disks(new Size(48, 50), 2);
    Plane blurred = Blur.apply(sharp, kernel, Boundary.CIRCULAR);
    for (int i = 0; i < blurred.samples().length; i += 97) {
      blurred.samples()[i] = 1;
    }
    Plane robust = RobustTotalVariation.deconvolve(blurred, kernel, 0.05, Boundary.CIRCULAR);
    Plane squared = TotalVariation.deconvolve(blurred, kernel, 0.01, Boundary.CIRCULAR);
    assertThat(Scores.snr(sharp, robust)).isGreaterThan(Scores.snr(sharp, squared) + 6);
  }

  @Test
  void totalVariationConvergesBehindAWideMargin() {
    Kernel wide = Kernels.shake(45, 2);
    Plane scene = Bundled.gray("astronaut.png", 220);
    Plane sharp = scene.crop(Blur.validRegion(scene.size(), wide.size()));
    Plane blurred = Blur.rounded(Blur.valid(scene, wide), 8);
    double usual =
        Scores.psnr(sharp, TotalVariation.deconvolve(blurred, wide, 1e-4, Boundary.OPEN));
    Plane converged = new TotalVariation(blurred, wide, 1e-4, Boundary.OPEN).run(600);
    assertThat(usual).isGreaterThan(Scores.psnr(sharp, converged) - 1);
  }

  private static Plane along(Plane x, double step, Plane direction) {
    return Plane.generate(x.size(), (r, c) -> x.get(r, c) + step * direction.get(r, c));
  }

  /** ‖k ∗ x − y‖² + weight Σ |∇x|^power, by the definitions. */
  private static double cost(Plane x, Plane blurred, double weight, int power) {
    Plane model = Scenes.convolved(x, SHAKE.toPlane());
    double sum = 0;
    for (int r = 0; r < x.rows(); r++) {
      for (int c = 0; c < x.cols(); c++) {
        double across = x.get(r, (c + 1) % x.cols()) - x.get(r, c);
        double down = x.get((r + 1) % x.rows(), c) - x.get(r, c);
        sum +=
            Math.pow(model.get(r, c) - blurred.get(r, c), 2)
                + weight * Math.pow(Math.hypot(across, down), power);
      }
    }
    return sum;
  }
}
