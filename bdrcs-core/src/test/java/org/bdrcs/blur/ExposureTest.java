package org.bdrcs.blur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.bdrcs.image.Boundary.CIRCULAR;
import static org.bdrcs.image.Boundary.OPEN;

import java.util.Arrays;
import java.util.List;
import org.bdrcs.Bundled;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.metrics.Channels;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;

class ExposureTest {
  private static final Plane SCENE =
      Bundled.gray("camera.png", 128).crop(new Region(0, 0, new Size(101, 128)));
  private static final Trajectory STILL = Trajectory.constant(Kernel.identity());

  @Test
  void withoutCameraOrRollItIsThePlainModel() {
    Kernel kernel = Kernels.shake(15, 3);
    Exposure plain =
        Exposure.simulate(List.of(SCENE), Trajectory.shake(15, 3), 0, OPEN, null, 0.01, 7);
    assertThat(plain.kernel()).isEqualTo(kernel);
    assertThat(plain.blurred().get(0).samples())
        .isEqualTo(Blur.withNoise(Blur.valid(SCENE, kernel), 0.01, 7).samples());
    assertThat(plain.sharp().get(0).samples())
        .isEqualTo(SCENE.crop(Blur.validRegion(SCENE.size(), kernel.size())).samples());
  }

  @Test
  void aVanishingRollIsTheConvolutionAndTheIntervalsSumToTheKernel() {
    Kernel even = Kernels.gaussian(4, 1);
    for (Trajectory path :
        List.of(Trajectory.shake(15, 3), Trajectory.motion(9.5, 35), Trajectory.constant(even))) {
      Region region = Exposure.region(SCENE.size(), path.kernel().size(), 1e-9, OPEN);
      assertThat(rolled(SCENE, path, 1e-9).samples())
          .containsExactly(
              Blur.apply(SCENE, path.kernel(), OPEN).crop(region).samples(), within(1e-9));
      double[] sum = path.during(0, 0.3141).samples();
      double[] rest = path.during(0.3141, 1).samples();
      assertThat(Arrays.stream(sum).sum()).isCloseTo(0.3141, within(0.02));
      Arrays.setAll(sum, i -> sum[i] + rest[i]);
      assertThat(sum).containsExactly(path.kernel().taps(), within(1e-12));
    }
  }

  @Test
  void aPointDrawsAnEvenArcAboutTheCentre() {
    Region region = Exposure.region(Size.square(161), Size.square(1), 30, OPEN);
    Plane arc = rolled(point(80, 130), STILL, 30);
    double mass = 0;
    double radius = 0;
    double angle = 0;
    double squaredAngle = 0;
    for (int i = 0; i < arc.samples().length; i++) {
      int y = region.top() + i / arc.cols() - 80;
      int x = region.left() + i % arc.cols() - 80;
      double light = arc.samples()[i];
      double degrees = Math.toDegrees(Math.atan2(y, x));
      mass += light;
      radius += light * Math.hypot(y, x);
      angle += light * degrees;
      squaredAngle += light * degrees * degrees;
      if (Math.abs(Math.hypot(y, x) - 50) > 3) {
        assertThat(light).isCloseTo(0, within(1e-12));
      }
    }
    assertThat(mass).isCloseTo(1, within(0.005));
    assertThat(radius / mass).isCloseTo(50, within(0.01));
    assertThat(angle / mass).isCloseTo(0, within(0.01));
    assertThat(Math.sqrt(12 * squaredAngle / mass)).isCloseTo(30, within(0.1));
  }

  @Test
  void rollAndMotionHappenAtTheSameTime() {
    // Turning counter-clockwise carries the top to the left: there it cancels motion to the right.
    Trajectory right = Trajectory.motion(9, 0);
    double roll = Math.toDegrees(9 / 60.0);
    assertThat(length(rolled(point(20, 80), right, roll))).isLessThan(2.5);
    assertThat(length(rolled(point(80, 80), right, roll))).isCloseTo(9, within(0.1));
    assertThat(length(rolled(point(140, 80), right, roll))).isCloseTo(18, within(0.3));
  }

  @Test
  void theCentreIsBlurredByTheKernelAndTheBorderInventsNothing() {
    Trajectory shake = Trajectory.shake(21, 5);
    Plane centre = rolled(point(80, 80), shake, 3);
    Plane seen = centre.crop(Region.centred(Size.square(21), centre.size()));
    assertThat(seen.samples()).containsExactly(shake.kernel().taps(), within(1e-4));

    // The same scene within a larger one, about the same centre.
    Plane inner = rolled(SCENE.crop(Region.centred(new Size(61, 90), SCENE.size())), shake, -12);
    Plane outer = rolled(SCENE, shake, -12);
    assertThat(Scores.psnr(inner, outer.crop(Region.centred(inner.size(), outer.size()))))
        .isGreaterThan(55);
  }

  @Test
  void lightIsMixedBeforeItIsClippedAndEncoded() {
    Plane stripes = Plane.generate(new Size(4, 6), (row, col) -> col % 2);
    Trajectory pair = Trajectory.constant(Kernel.of(Plane.generate(new Size(1, 2), (r, c) -> 1)));
    Exposure bright =
        Exposure.simulate(List.of(stripes), pair, 0, CIRCULAR, new Camera(2.2, 1.5, null), 0, 1);
    assertThat(bright.blurred().get(0).get(2, 3)).isCloseTo(Math.pow(0.75, 1 / 2.2), within(1e-12));
    assertThat(bright.sharp().get(0).samples()).isEqualTo(stripes.samples());

    Exposure still =
        Exposure.simulate(List.of(SCENE), STILL, 0, OPEN, new Camera(2.2, 1.5, null), 0, 1);
    Plane expected = SCENE.map(v -> Math.max(0, Math.min(1, v * Math.pow(1.5, 1 / 2.2))));
    assertThat(still.sharp().get(0).samples()).containsExactly(expected.samples(), within(1e-12));
    assertThat(still.blurred().get(0).samples()).containsExactly(expected.samples(), within(1e-6));
  }

  @Test
  void noiseVarianceIsLinearInTheLightAndAsAskedAtMidGray() {
    double dark = variance(0.1, 1);
    double middle = variance(0.4, 1);
    double light = variance(0.7, 1);
    assertThat(light - middle).isCloseTo(middle - dark, withinPercentage(1));
    assertThat(light / dark).as("read noise keeps it below 7").isBetween(6.0, 6.9);
    assertThat(Math.sqrt(variance(0.5, 2.2))).isCloseTo(0.01, withinPercentage(3));
  }

  @Test
  void eachChannelHasItsOwnSeededNoise() {
    Camera camera = new Camera(2.2, 1, null);
    List<Plane> gray = List.of(SCENE, SCENE, SCENE);
    List<Plane> first = Exposure.simulate(gray, STILL, 0, OPEN, camera, 0.01, 1).blurred();
    List<Plane> again = Exposure.simulate(gray, STILL, 0, OPEN, camera, 0.01, 1).blurred();
    List<Plane> other = Exposure.simulate(gray, STILL, 0, OPEN, camera, 0.01, 2).blurred();
    assertThat(first.get(2).samples())
        .isEqualTo(again.get(2).samples())
        .isNotEqualTo(first.get(1).samples())
        .isNotEqualTo(other.get(2).samples());
  }

  @Test
  void jpegLosesMoreAtALowerQualityAndKeepsTheChannelsApart() {
    List<Plane> colour = Channels.RGB.of(Bundled.picture("chelsea.png"));
    for (List<Plane> scene : List.of(colour, colour.subList(0, 1))) {
      Exposure fine = Exposure.simulate(scene, STILL, 0, OPEN, new Camera(2.2, 1, 90), 0, 1);
      Exposure coarse = Exposure.simulate(scene, STILL, 0, OPEN, new Camera(2.2, 1, 20), 0, 1);
      for (int channel = 0; channel < scene.size(); channel++) {
        Plane sharp = scene.get(channel);
        assertThat(Scores.psnr(sharp, fine.blurred().get(channel))).isBetween(37.0, 43.0);
        assertThat(Scores.psnr(sharp, coarse.blurred().get(channel))).isBetween(29.0, 33.0);
        assertThat(Scores.psnr(sharp, coarse.sharp().get(channel))).isGreaterThan(200);
      }
    }
  }

  @Test
  void impossibleSettingsAreNamed() {
    Size image = new Size(30, 200);
    Size kernel = Size.square(9);
    assertThatThrownBy(() -> Exposure.region(image, kernel, 1, CIRCULAR))
        .hasMessageContaining("open border");
    assertThatThrownBy(() -> Exposure.region(image, kernel, 20, OPEN))
        .hasMessageContaining("leaves nothing of the image, 30x200");
    assertThatThrownBy(() -> Exposure.region(image, kernel, Double.NaN, OPEN))
        .hasMessageContaining("the roll must be from -45 to 45");
    assertThatThrownBy(() -> new Camera(0, 1, null)).hasMessageContaining("gamma");
    assertThatThrownBy(() -> new Camera(2.2, -1, null)).hasMessageContaining("exposure");
    assertThatThrownBy(() -> new Camera(2.2, 1, 101)).hasMessageContaining("1 to 100, not 101");
  }

  private static Plane point(int row, int col) {
    return Plane.generate(Size.square(161), (y, x) -> y == row && x == col ? 1 : 0);
  }

  private static Plane rolled(Plane scene, Trajectory trajectory, double roll) {
    return Exposure.simulate(List.of(scene), trajectory, roll, OPEN, null, 0, 1).blurred().get(0);
  }

  private static double length(Plane streak) {
    return KernelMoments.of(Kernel.of(streak.map(value -> value > 1e-9 ? value : 0))).length();
  }

  private static double variance(double gray, double gamma) {
    Plane flat = Plane.generate(Size.square(100), (row, col) -> gray);
    Camera camera = new Camera(gamma, 1, null);
    return Exposure.simulate(List.of(flat), STILL, 0, OPEN, camera, 0.01, 1)
        .blurred()
        .get(0)
        .map(value -> (value - gray) * (value - gray))
        .mean();
  }
}
