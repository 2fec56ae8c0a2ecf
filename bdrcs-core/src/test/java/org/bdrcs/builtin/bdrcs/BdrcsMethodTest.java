package org.bdrcs.builtin.bdrcs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Restoration;
import org.bdrcs.method.Settings;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BdrcsMethodTest {
  private static final BdrcsMethod METHOD = new BdrcsMethod();
  private static final Kernel KERNEL = Kernels.motion(9, 30);
  private static final Map<String, ?> BRIEF = Map.of("rank", 1, "rowRounds", 2, "rowSteps", 6);

  /** Records what the method shows. */
  private static final class Log implements Observer {
    final List<Long> supports = new ArrayList<>();
    final List<Double> residuals = new ArrayList<>();
    final List<Double> progress = new ArrayList<>();

    @Override
    public void round(Kernel kernel, double residual) {
      supports.add(Arrays.stream(kernel.taps()).filter(tap -> tap > 0).count());
      residuals.add(residual);
    }

    @Override
    public void progress(double fraction) {
      progress.add(fraction);
    }
  }

  @ParameterizedTest
  @EnumSource(Boundary.class)
  void sharpensAPhotographAndFindsItsKernel(Boundary boundary) throws IOException {
    Plane sharp = camera(96);
    Plane blurred = Blur.apply(sharp, KERNEL, boundary);
    Log log = new Log();
    Restoration result = restore(blurred, boundary, Map.of(), log);
    assertThat(Scores.isnr(sharp, blurred, result.image())).isGreaterThan(1);
    assertThat(Scores.kernelSimilarity(KERNEL, result.kernel().orElseThrow())).isGreaterThan(0.75);
    assertThat(log.supports).hasSize(5);
    assertThat(log.supports.get(3)).isLessThan(log.supports.get(0));
    assertThat(log.residuals.get(4)).isLessThan(log.residuals.get(3));
    assertThat(log.progress).isSorted().endsWith(1.0);
  }

  @Test
  void laterColumnRoundsDropWeakCoefficients() throws IOException {
    Plane blurred = Blur.apply(camera(32), KERNEL, Boundary.CIRCULAR);
    Log log = new Log();
    restore(
        blurred,
        Boundary.CIRCULAR,
        Map.of("rowRounds", 1, "columnRounds", 3, "columnThreshold", 1),
        log);
    assertThat(log.residuals).hasSize(4);
    assertThat(log.residuals.get(3)).isGreaterThan(2 * log.residuals.get(1));
  }

  @Test
  void brightnessOnlyScalesTheResult() throws IOException {
    Plane blurred = Blur.apply(camera(32), KERNEL, Boundary.CIRCULAR);
    Plane bright = restore(blurred, Boundary.CIRCULAR, BRIEF, Observer.NONE).image();
    Plane dark = restore(blurred.map(v -> v / 64), Boundary.CIRCULAR, BRIEF, Observer.NONE).image();
    assertThat(dark.map(v -> v * 64).samples()).containsExactly(bright.samples(), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"0,CIRCULAR", "0.5,CIRCULAR", "0.5,OPEN"})
  void aFlatImageStaysFlat(double level, Boundary boundary) {
    Plane flat = Plane.generate(new Size(9, 12), (row, col) -> level);
    assertThat(restore(flat, boundary, Map.of(), Observer.NONE).image().samples())
        .containsExactly(flat.samples(), within(0.02));
  }

  private static Restoration restore(
      Plane blurred, Boundary boundary, Map<String, ?> settings, Observer observer) {
    return METHOD.restore(
        Observation.of(blurred, KERNEL.size(), boundary), Settings.of(METHOD, settings), observer);
  }

  private static Plane camera(int side) throws IOException {
    try (InputStream in = BdrcsMethodTest.class.getResourceAsStream("/bundled/camera.png")) {
      Plane photo = PictureFiles.read(in.readAllBytes(), "camera.png").channelMean();
      return Resampler.BICUBIC.resize(photo, Size.square(side));
    }
  }
}
