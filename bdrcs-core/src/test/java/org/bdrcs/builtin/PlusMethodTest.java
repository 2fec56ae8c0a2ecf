package org.bdrcs.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bdrcs.Bundled;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.Symmetry;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Restoration;
import org.bdrcs.method.Settings;
import org.bdrcs.method.Verdict;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlusMethodTest {
  private static final PlusMethod METHOD = new PlusMethod();

  /** A sharp image and what a camera would have made of it. */
  private record Shot(Plane sharp, Plane blurred) {
    static Shot of(Plane scene, Kernel kernel) {
      Plane blurred = Blur.rounded(Blur.withNoise(Blur.valid(scene, kernel), 0.003, 1), 8);
      return new Shot(scene.crop(Blur.validRegion(scene.size(), kernel.size())), blurred);
    }

    Restoration restored(Map<String, ?> settings) {
      return restore(Observation.withEstimatedBox(blurred, Boundary.OPEN), settings);
    }

    double gain(Restoration restoration) {
      return Scores.isnr(sharp, blurred, restoration.image());
    }
  }

  @Test
  void findsAShakeThatNoSymmetryWouldFit() {
    Kernel truth = Kernels.shake(19, 101);
    Shot shot = Shot.of(Bundled.gray("astronaut.png", 220), truth);
    Restoration restoration = shot.restored(Map.of());
    assertThat(restoration.verdict()).isEqualTo(Verdict.RESTORED);
    assertThat(Scores.kernelSimilarity(truth, restoration.kernel().orElseThrow()))
        .isGreaterThan(0.75);
    assertThat(shot.gain(restoration)).isGreaterThan(7);
  }

  @Test
  void restoresDefocusAndCanFindItExactlySymmetric() {
    int symmetric = 0;
    for (String image : List.of("coffee.png", "camera.png")) {
      for (int radius : new int[] {2, 3}) {
        Shot shot = Shot.of(Bundled.gray(image, 200), Kernels.disk(radius));
        Restoration restoration = shot.restored(Map.of());
        Plane taps = restoration.kernel().orElseThrow().toPlane();
        symmetric += Scores.snr(taps, Symmetry.evenPart(taps)) > 250 ? 1 : 0;
        assertThat(shot.gain(restoration)).as("%s, radius %d", image, radius).isGreaterThan(4);
      }
    }
    // The symmetric form wins on about half of all disks.
    assertThat(symmetric).isPositive();
  }

  @Test
  void aFlatPartOfTheImageStaysWithinSinglePrecision() {
    Plane blurred = Shot.of(Bundled.gray("camera.png", 200), Kernels.shake(11, 1)).blurred();
    for (double flat : new double[] {0, 0.5}) {
      Plane partly =
          Plane.generate(blurred.size(), (row, col) -> col < 120 ? flat : blurred.get(row, col));
      Observation observation = Observation.withEstimatedBox(partly, Boundary.OPEN);
      assertThat(restore(observation, Map.of("judge", false)).image().isFinite()).isTrue();
    }
  }

  @Test
  void theRefinementGainsOnExactDataWithoutTheLine() {
    Plane sharp = Bundled.gray("camera.png", 160);
    Plane blurred = Blur.apply(sharp, Kernels.motion(11, 50), Boundary.CIRCULAR);
    Observation observation = Observation.of(blurred, Size.square(19), Boundary.CIRCULAR);
    double polished =
        Scores.isnr(sharp, blurred, restore(observation, Map.of("line", false)).image());
    double rough =
        Scores.isnr(sharp, blurred, restore(observation, Map.of("polish", false)).image());
    assertThat(rough).isGreaterThan(3);
    assertThat(polished).isGreaterThan(9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "astronaut.png",
        "brick.png",
        "camera.png",
        "chelsea.png",
        "coffee.png",
        "rocket.jpg"
      })
  void leavesASharpImageAsItIs(String name) {
    Plane sharp = Blur.rounded(Bundled.gray(name, 200), 8);
    Restoration restoration = new Shot(sharp, sharp).restored(Map.of());
    assertThat(restoration.verdict()).isIn(Verdict.ALREADY_SHARP, Verdict.UNTRUSTED);
    assertThat(restoration.image().samples()).isEqualTo(sharp.samples());
  }

  @Test
  void aRegularTextureIsRestoredOrLeftButNotHarmed() {
    Plane bricks = Bundled.gray("brick.png", 256);
    Shot moved = Shot.of(bricks, Kernels.motion(15, 30));
    assertThat(moved.gain(moved.restored(Map.of()))).isGreaterThan(5);
    Shot shaken = Shot.of(bricks, Kernels.shake(13, 11));
    assertThat(shaken.gain(shaken.restored(Map.of()))).isGreaterThan(-0.5);
  }

  @Test
  void findsALongKernelWithNoSizeGiven() {
    Kernel truth = Kernels.motion(29, 10);
    Shot shot = Shot.of(Bundled.gray("astronaut.png", 240), truth);
    Kernel found = shot.restored(Map.of("polish", false)).kernel().orElseThrow();
    assertThat(Scores.kernelSimilarity(truth, found)).isGreaterThan(0.8);
  }

  @Test
  void findsAShakeOfASixthOfTheSideWithNoSizeGiven() {
    Shot shot = Shot.of(Bundled.gray("astronaut.png", 400), Kernels.shake(57, 31));
    assertThat(shot.gain(shot.restored(Map.of()))).isGreaterThan(6);
  }

  @Test
  void aGivenSizeIsAnUpperBound() {
    Shot shot = Shot.of(Bundled.gray("camera.png", 160), Kernels.motion(21, 20));
    Size size = new Size(7, 11);
    Restoration restoration =
        restore(Observation.of(shot.blurred(), size, Boundary.OPEN), Map.of("judge", false));
    assertThat(restoration.kernel().orElseThrow().size().fitsIn(size)).isTrue();
  }

  @Test
  void aFewNearlyWhitePixelsCostLittle() {
    Plane scene =
        Bundled.picture("camera.png").plane(0).crop(new Region(60, 150, Size.square(192)));
    Shot bright = Shot.of(scene, Kernels.motion(11, 30));
    Shot dim = Shot.of(scene.map(value -> 0.96 * value), Kernels.motion(11, 30));
    assertThat(Doubles.max(bright.blurred().samples())).isGreaterThan(0.98);
    assertThat(bright.gain(bright.restored(Map.of())))
        .isGreaterThan(Math.max(9, dim.gain(dim.restored(Map.of())) - 1));
  }

  @Test
  void aLargeImageIsEstimatedWhereItHasEdges() {
    Plane photo = Bundled.gray("astronaut.png", 300);
    Plane scene =
        Plane.generate(new Size(300, 1600), (r, c) -> c < 1300 ? 0.5 : photo.get(r, c - 1300));
    Shot shot = Shot.of(scene, Kernels.shake(15, 5));
    assertThat(shot.gain(shot.restored(Map.of()))).isGreaterThan(5);
  }

  @Test
  void restoresAShakeWithOneDominantTap() {
    Shot shot = Shot.of(Bundled.gray("coffee.png", 256), Kernels.shake(21, 9002));
    assertThat(shot.gain(shot.restored(Map.of()))).isGreaterThan(7);
  }

  @Test
  void clippedHighlightsDoNotSpoilTheRest() {
    Plane night = Bundled.gray("astronaut.png", 240).map(value -> 0.6 * value);
    for (int[] lamp : new int[][] {{50, 60}, {170, 190}}) {
      for (int i = 0; i < 16; i++) {
        night.samples()[(lamp[0] + i / 4) * night.cols() + lamp[1] + i % 4] = 15;
      }
    }
    Shot shot = Shot.of(night, Kernels.shake(15, 7));
    Shot visible = new Shot(Blur.rounded(shot.sharp(), 8), shot.blurred());
    assertThat(visible.gain(shot.restored(Map.of()))).isGreaterThan(5.5);
  }

  @Test
  void retiredParametersAreAcceptedAndPruningThinsTheKernel() {
    Shot shot = Shot.of(Bundled.gray("camera.png", 128), Kernels.shake(11, 2));
    Kernel usual = shot.restored(Map.of("polish", false)).kernel().orElseThrow();
    Map<String, ?> retired =
        Map.of(
            "polish",
            false,
            "lambda",
            1,
            "rank",
            2,
            "sigma",
            9,
            "iterations",
            3,
            "kernelStep",
            "least-squares");
    assertThat(shot.restored(retired).kernel()).contains(usual);
    Kernel sparse = shot.restored(Map.of("prune", 0.2, "polish", false)).kernel().orElseThrow();
    assertThat(taps(sparse)).isBetween(2L, taps(usual) - 1);
  }

  @ParameterizedTest
  @CsvSource({"astronaut.png,3,1.5", "camera.png,4,3", "coffee.png,5,1"})
  void undoesAMotionOfAFewPixels(String name, int length, double least) {
    Shot shot = Shot.of(Bundled.gray(name, 200), Kernels.motion(length, 25));
    assertThat(shot.gain(shot.restored(Map.of()))).isGreaterThan(least);
  }

  @Test
  void aCircularBorderChangesTheBorderAlone() {
    Kernel truth = Kernels.shake(15, 4);
    Plane blurred =
        Blur.rounded(Blur.apply(Bundled.gray("astronaut.png", 256), truth, Boundary.CIRCULAR), 8);
    List<Kernel> found =
        Stream.of(Boundary.values())
            .map(
                border ->
                    restore(Observation.withEstimatedBox(blurred, border), Map.of())
                        .kernel()
                        .orElseThrow())
            .toList();
    assertThat(Scores.kernelSimilarity(found.get(0), found.get(1))).isGreaterThan(0.9);
  }

  @Test
  void theResultScalesWithTheInput() {
    Plane dim =
        Shot.of(Bundled.gray("camera.png", 128), Kernels.motion(9, 20))
            .blurred()
            .map(value -> value / 2);
    Plane restored = new Shot(dim, dim).restored(Map.of()).image();
    Plane dimmer = dim.map(value -> value / 1024);
    assertThat(Scores.snr(restored, dim)).isLessThan(30);
    assertThat(
            Scores.snr(
                restored,
                new Shot(dimmer, dimmer).restored(Map.of()).image().map(value -> value * 1024)))
        .isGreaterThan(80);
  }

  private static long taps(Kernel kernel) {
    return Arrays.stream(kernel.taps()).filter(tap -> tap > 0).count();
  }

  private static Restoration restore(Observation observation, Map<String, ?> settings) {
    return METHOD.restore(observation, Settings.of(METHOD, settings), Observer.NONE);
  }
}
