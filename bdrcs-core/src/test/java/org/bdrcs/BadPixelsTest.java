package org.bdrcs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bdrcs.Frames.SCENE;
import static org.bdrcs.Frames.exposed;
import static org.bdrcs.Frames.psnr;
import static org.bdrcs.Frames.undone;
import static org.bdrcs.Frames.with;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.method.Verdict;
import org.bdrcs.metrics.Scores;
import org.bdrcs.photo.Observed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pixels that tell nothing of the scene, and those that only look like them. */
class BadPixelsTest {
  private static final Kernel SPOT = Kernels.gaussian(11, 1.5);
  private static final Plane DIM = SCENE.map(value -> 0.3 * value);
  private static final Plane BLURRED = exposed(SCENE, SPOT, 0.003);
  private static final Plane RESTORED = undone(BLURRED, SPOT).picture().plane(0);
  private static final Map<String, BiPredicate<Integer, Integer>> SHAPES =
      Map.of(
          "five pixels", (row, col) -> row % 25 == 14 && col == (3 * row) % 127,
          "a ray", (row, col) -> row == col + 10 && col / 9 == 4,
          "a column", (row, col) -> col == 40,
          "two sides", (row, col) -> col < 7 || row > 118,
          "corners", (row, col) -> Math.abs(row - 64) + Math.abs(col - 64) > 90,
          "a hole", (row, col) -> Math.hypot(row - 64, col - 64) < 15);

  @ParameterizedTest
  @CsvSource({"five pixels, 1", "five pixels, 1e6", "five pixels, -1", "a ray, 1", "a column, 1"})
  void hotPixelsCostTheOthersNothingAndStay(String shape, float value) {
    BiPredicate<Integer, Integer> bad = SHAPES.get(shape);
    Plane result = undone(with(value, bad, exposed(DIM, SPOT, 0.001)), SPOT).picture().plane(0);
    assertThat(psnr(DIM, result, bad)).isCloseTo(40.1, within(0.2));
    assertThat(result.samples()).isEqualTo(with(value, bad, result).samples());
  }

  @Test
  void hotPixelsAreFoundBehindAKernelThatIsSharpItself() {
    Kernel shake = Kernels.shake(15, 3);
    assertThat(
            undone(with(1, SHAPES.get("five pixels"), exposed(DIM, shake, 0.001)), shake).notes())
        .containsExactly("5 pixels are hot or dead, and left out of the fit");
  }

  @Test
  void aHotPixelInADimFrameDoesNotHideTheBlur() {
    Plane scene = SCENE.map(value -> value * 900 / 65_535);
    Plane frame = Blur.rounded(exposed(scene, Kernels.motion(7, 0), 1 / 65_535.0), 16);
    BiPredicate<Integer, Integer> hot = (row, col) -> row == 100 && col == 31;
    Deblurred result =
        Deblurrer.create().deblur(Picture.gray(with(1, hot, frame), Depth.SIXTEEN_BIT));
    assertThat(result.verdict()).isEqualTo(Verdict.RESTORED);
    assertThat(Scores.kernelSimilarity(Kernels.motion(7, 0), result.kernel())).isGreaterThan(0.9);
    assertThat(psnr(scene, result.picture().plane(0), hot))
        .isGreaterThan(psnr(scene, frame, hot) + 5);
  }

  @ParameterizedTest
  @CsvSource({
    "two sides, 0",
    "two sides, 1",
    "corners, 0",
    "a hole, 0",
    "two sides, NaN",
    "a hole, NaN"
  })
  void aFilledAreaCostsTheRestNothingAndStays(String shape, double value) {
    BiPredicate<Integer, Integer> bad = SHAPES.get(shape);
    Plane result = undone(with(value, bad, BLURRED), SPOT).picture().plane(0);
    assertThat(psnr(SCENE, result, bad)).isCloseTo(whole(bad), within(0.3));
    assertThat(result.samples()).isEqualTo(with(value, bad, result).samples());
  }

  @Test
  void aMarginIsFoundUnderTheRipplesOfJpeg() {
    BiPredicate<Integer, Integer> bad = SHAPES.get("two sides");
    byte[] file = PictureFiles.encode(Picture.gray(with(0, bad, BLURRED), Depth.EIGHT_BIT), "jpg");
    Deblurred result = Deblurrer.create().withKernel(SPOT).deblur(PictureFiles.read(file, "a"));
    assertThat(psnr(SCENE, result.picture().plane(0), bad)).isCloseTo(whole(bad), within(1.0));
  }

  @Test
  void aMaskHidesWhatNothingElseWould() {
    BiPredicate<Integer, Integer> bad = SHAPES.get("a hole");
    Plane smudged =
        Plane.generate(
            SCENE.size(), (row, col) -> bad.test(row, col) ? col % 5 / 5.0 : BLURRED.get(row, col));
    Picture result =
        Deblurrer.create()
            .withKernel(SPOT)
            .withMask(Picture.gray(with(0, bad, SCENE.map(any -> 1)), Depth.EIGHT_BIT))
            .deblur(Picture.gray(smudged, Depth.FLOAT))
            .picture();
    assertThat(psnr(SCENE, result.plane(0), bad)).isCloseTo(whole(bad), within(0.3));
  }

  static Stream<Kernel> smallBlurs() {
    return Stream.of(
        Kernels.gaussian(5, 0.6),
        SPOT,
        Kernels.motion(7, 0),
        Kernels.shake(15, 3),
        Kernels.disk(1));
  }

  @ParameterizedTest
  @MethodSource("smallBlurs")
  void starsAreNoHotPixels(Kernel kernel) {
    Random random = new Random(1);
    Plane stars =
        Plane.generate(
            SCENE.size(),
            (row, col) -> random.nextInt(200) == 0 ? Math.pow(0.01, random.nextDouble()) : 0.001);
    Deblurred result = undone(exposed(stars, kernel, 1e-4), kernel);
    assertThat(result.notes()).isEmpty();
    assertThat(result.verdict()).isEqualTo(Verdict.RESTORED);
  }

  @Test
  void trailsOfStarsAreKeptForTheEstimate() {
    Plane stars = with(1, (row, col) -> row % 20 == 9 && col % 30 == 12, SCENE.map(any -> 0));
    assertThat(found(Picture.gray(exposed(stars, Kernels.motion(7, 0), 1e-4), Depth.FLOAT)))
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("smallBlurs")
  void aBlackSkyIsNoMargin(Kernel kernel) {
    Plane night = with(0, (row, col) -> row < 40 || col < 20 || col > 100, SCENE.map(v -> v + 0.3));
    Picture photo = Picture.gray(Blur.rounded(exposed(night, kernel, 0), 8), Depth.EIGHT_BIT);
    assertThat(found(photo)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"clock_motion.png", "camera.png", "astronaut.png"})
  void aGoodPhotographLosesNoPixel(String name) {
    assertThat(found(Bundled.picture(name))).isEmpty();
  }

  private static List<String> found(Picture picture) {
    return Observed.marked(picture, null).screened(null).notes();
  }

  /** The score of the same pixels if none is bad. */
  private static double whole(BiPredicate<Integer, Integer> bad) {
    return psnr(SCENE, RESTORED, bad);
  }
}
