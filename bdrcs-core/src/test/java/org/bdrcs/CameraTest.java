package org.bdrcs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.bdrcs.blur.Camera;
import org.bdrcs.blur.Exposure;
import org.bdrcs.blur.Trajectory;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;

/** Blind deblurring of what a camera adds to a shake. */
class CameraTest {
  private static final Plane SCENE = Bundled.gray("astronaut.png", 320);
  private static final Camera CAMERA = new Camera(2.2, 1.3, 92);

  @Test
  void theToneCurveIsFoundAndCanBeOverridden() {
    Exposure photo = photograph(CAMERA, 0);
    Deblurred found = deblur(photo, Deblurrer.create());
    Deblurred linear = deblur(photo, Deblurrer.create().withSetting("gamma", 1));
    assertThat(found.gamma()).isEqualTo(2.2);
    assertThat(found.rollDegrees()).isZero();
    assertThat(found.confidence().orElseThrow()).isGreaterThan(0.8);
    assertThat(linear.gamma()).isEqualTo(1);
    assertThat(gain(photo, found)).isGreaterThan(5).isGreaterThan(gain(photo, linear) + 1);
  }

  @Test
  void linearDataAreLeftLinear() {
    assertThat(deblur(photograph(null, 0), Deblurrer.create()).gamma()).isEqualTo(1);
  }

  @Test
  void aRollIsFoundAndUndone() {
    Exposure photo = photograph(CAMERA, 1.5);
    Deblurred found = deblur(photo, Deblurrer.create());
    assertThat(found.rollDegrees()).isCloseTo(1.5, within(0.5));
    assertThat(gain(photo, found))
        .isGreaterThan(
            gain(photo, deblur(photo, Deblurrer.create().withSetting("roll", false))) + 1);
  }

  private static Exposure photograph(Camera camera, double roll) {
    return Exposure.simulate(
        List.of(SCENE), Trajectory.shake(19, 8), roll, Boundary.OPEN, camera, 0.004, 1);
  }

  private static Deblurred deblur(Exposure photo, Deblurrer deblurrer) {
    return deblurrer.deblur(Picture.gray(photo.blurred().get(0), Depth.FLOAT));
  }

  private static double gain(Exposure photo, Deblurred result) {
    return Scores.alignedIsnr(
        photo.sharp().get(0), photo.blurred().get(0), result.picture().plane(0));
  }
}
