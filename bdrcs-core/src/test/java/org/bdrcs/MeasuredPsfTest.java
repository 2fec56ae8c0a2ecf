package org.bdrcs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.bdrcs.Frames.SCENE;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.blur.MeasuredPsf;
import org.bdrcs.blur.MeasuredPsf.Given;
import org.bdrcs.blur.PsfOrigin;
import org.bdrcs.image.PixelGrid;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Verdict;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** PSFs as cameras and other programs leave them. The true kernel turns 24.9 dB into 29.6. */
class MeasuredPsfTest {
  private static final Kernel SPOT = Kernels.gaussian(41, 1.5);
  private static final Plane BLURRED = Frames.exposed(SCENE, SPOT, 0.003);

  private final List<String> notes = new ArrayList<>();

  static Stream<Kernel> cleanKernels() {
    return Stream.of(
        SPOT,
        SPOT.inBox(new Size(16, 32)),
        Kernels.gaussian(3, 0.8),
        Kernels.gaussian(9, 3),
        Kernels.disk(4).inBox(Size.square(15)),
        Kernels.motion(9, 30).inBox(Size.square(16)),
        Kernels.shake(15, 3).inBox(Size.square(32)),
        // Wings that reach the border are no background.
        Kernel.of(
            Plane.generate(
                Size.square(31),
                (row, col) -> 1 / (2 + Math.pow(Math.hypot(row - 15, col - 15), 2)))));
  }

  @ParameterizedTest
  @MethodSource("cleanKernels")
  void aCleanKernelStaysAndOneWithItsOriginInTheCornerIsUnwrapped(Kernel kernel) {
    assertThat(checked(kernel.toPlane(), Given.NOTHING).taps())
        .containsExactly(kernel.taps(), within(1e-12));
    assertThat(notes).isEmpty();
    assertThat(checked(wrapped(kernel), Given.NOTHING).taps())
        .containsExactly(kernel.taps(), within(1e-12));
    assertThat(notes).singleElement().asString().contains("first tap", "--psf-origin");
  }

  @Test
  void aKernelFromTheCornerRestoresAsTheCentredOneDoes() {
    assertThat(psnr(checked(wrapped(SPOT), Given.NOTHING))).isCloseTo(29.6, within(0.15));
  }

  @Test
  void aKernelThatWasOnlyPaddedIsRefusedUntilItsOriginIsGiven() {
    Plane padded = Plane.generate(Size.square(25), (row, col) -> SPOT.get(row + 16, col + 16));
    assertThatThrownBy(() -> checked(padded, Given.NOTHING)).hasMessageContaining("--psf-origin");
    assertThat(psnr(checked(padded, new Given(PsfOrigin.CENTROID, null, null))))
        .isGreaterThan(29.4);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "an offset of 2%, 5000, 100, 2, 0, 0, 29.5",
    "a dim bead, 300, 100, 4, 0, 0, 29",
    "noise that was clipped at zero, 500, 0, 8, 0, 0, 29",
    "uneven light, 1000, 100, 2, 2.5, 0, 29.3",
    "a bead beside the centre, 5000, 100, 2, 0, 6, 29.5"
  })
  void aBeadLosesItsBackground(
      String kind, double peak, double offset, double noise, double tilt, int shift, double least) {
    Random random = new Random(1);
    Plane bead =
        Plane.generate(
            SPOT.size(),
            (row, col) -> {
              double light = peak * SPOT.get(Math.max(0, row - shift), col) / SPOT.get(20, 20);
              double deviation = Math.sqrt(light + noise * noise);
              return Math.max(
                  0, Math.rint(light + offset + tilt * col + deviation * random.nextGaussian()));
            });
    assertThat(psnr(checked(bead, Given.NOTHING))).as(kind).isGreaterThan(least);
    assertThat(notes.get(0)).contains("background", "--psf-background");
  }

  @ParameterizedTest
  @CsvSource({"23, 0.5", "45, 0.25", "9, 1.25"})
  void aKernelWithOtherPixelsIsResampled(int side, double size) {
    Plane stored = Kernels.gaussian(side, 1.5 / size).toPlane();
    Kernel kernel =
        new MeasuredPsf("k", stored, 1, PixelGrid.PLAIN.orSized(size, size, PixelGrid.METRE))
            .checkedFor(PixelGrid.PLAIN.orSized(1, 1, PixelGrid.METRE), Given.NOTHING, notes::add);
    assertThat(psnr(kernel)).isGreaterThan(29.4);
    assertThat(notes).singleElement().asString().contains("resampled");
    assertThat(checked(stored, new Given(null, null, size))).isEqualTo(kernel);
  }

  @Test
  void aKernelThatCannotExplainTheImageLeavesItUnchanged() {
    for (Plane wrong :
        List.of(
            wrapped(SPOT),
            SPOT.toPlane().map(tap -> tap + 0.02 * SPOT.get(20, 20)),
            Kernels.gaussian(23, 3).toPlane())) {
      Deblurred result = Frames.undone(BLURRED, Kernel.of(wrong));
      assertThat(result.verdict()).isEqualTo(Verdict.UNTRUSTED);
      assertThat(result.picture().plane(0).samples())
          .containsExactly(BLURRED.samples(), within(1e-6));
    }
  }

  @Test
  void aTrueKernelPassesThoughItReachesFarBeyondTheBorder() {
    Kernel shifted =
        Kernel.of(
            Plane.generate(Size.square(41), (row, col) -> SPOT.get(Math.max(0, row - 14), col)));
    Kernel winged =
        Kernel.of(
            Plane.generate(
                Size.square(101),
                (row, col) -> 1 / (1 + Math.pow(Math.hypot(row - 50, col - 50), 2))));
    for (Kernel kernel : List.of(shifted, winged, Kernels.motion(75, 20))) {
      assertThat(Frames.undone(Frames.exposed(SCENE, kernel, 0.003), kernel).verdict())
          .isEqualTo(Verdict.RESTORED);
    }
  }

  private Kernel checked(Plane stored, Given given) {
    return new MeasuredPsf("k", stored, 1, PixelGrid.PLAIN).checked(given, notes::add);
  }

  private static double psnr(Kernel kernel) {
    Deblurred result = Frames.undone(BLURRED, kernel);
    assertThat(result.verdict()).isEqualTo(Verdict.RESTORED);
    return Scores.psnr(SCENE, result.picture().plane(0));
  }

  /** As NumPy's ifftshift. */
  private static Plane wrapped(Kernel kernel) {
    int rows = kernel.size().rows();
    int cols = kernel.size().cols();
    return Plane.generate(
        kernel.size(), (row, col) -> kernel.get((row + rows / 2) % rows, (col + cols / 2) % cols));
  }
}
