package org.bdrcs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.bdrcs.analysis.Overview;
import org.bdrcs.blur.Camera;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.blur.Exposure;
import org.bdrcs.blur.HandHeldPath;
import org.bdrcs.blur.Trajectory;
import org.bdrcs.builtin.PlusMethod;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.image.ToneCurve;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Settings;
import org.bdrcs.metrics.Scores;
import org.bdrcs.pipeline.InverseFilter;
import org.bdrcs.pipeline.TiledRestorer;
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

  @Test
  void aHandHeldPathIsFoundAndUndoneByAnyDeconvolverOnAnyNumberOfThreads() {
    CameraPath path = HandHeldPath.of(2.5, 5);
    Exposure photo = Exposure.simulate(List.of(SCENE), path, CAMERA, 0.004, 1);
    Deblurred found = deblur(photo, Deblurrer.create().withThreads(2));
    assertThat(found.rollDegrees())
        .isCloseTo(Math.toDegrees(path.range(CameraPath.Pose::roll)), within(0.4));
    assertThat(gain(photo, found)).isGreaterThan(5);
    assertThat(deblur(photo, Deblurrer.create().withThreads(1)).picture().channels().get(0))
        .isEqualTo(found.picture().channels().get(0));
    Deblurrer tv = Deblurrer.create().withSetting("deconvolver", "tv");
    assertThat(gain(photo, deblur(photo, tv)))
        .isGreaterThan(gain(photo, deblur(photo, tv.withSetting("roll", false))) + 1);
  }

  @Test
  void aPathFoundWithAnOverviewAlsoHoldsOutsideTheObservedRegion() {
    CameraPath path = HandHeldPath.of(1.5, 3);
    Exposure photo =
        Exposure.simulate(List.of(Bundled.gray("astronaut.png", 512)), path, CAMERA, 0.004, 1);
    Plane blurred = photo.blurred().get(0);
    Picture picture = Picture.gray(blurred, Depth.FLOAT);
    Region seen = new Region(24, 160, Size.square(300));
    Observation observation =
        Observation.withEstimatedBox(blurred.crop(seen), Boundary.OPEN)
            .inPhotograph(
                new Overview(
                    Resampler.BILINEAR.resize(blurred, blurred.size().scaled(0.51)),
                    0.51,
                    blurred.size(),
                    seen),
                2,
                ToneCurve.STANDARD);
    PlusMethod method = new PlusMethod();
    InverseFilter inverse =
        method
            .estimate(observation, Settings.defaults(method), Observer.NONE)
            .apply(Settings.defaults(method));
    Plane restored =
        TiledRestorer.restore(picture, seen, inverse, Boundary.OPEN, 2, done -> {}).plane(0);
    Region unseen = new Region(300, 0, new Size(180, 200));
    assertThat(
            Scores.alignedIsnr(
                photo.sharp().get(0).crop(unseen), blurred.crop(unseen), restored.crop(unseen)))
        .isGreaterThan(3);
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
