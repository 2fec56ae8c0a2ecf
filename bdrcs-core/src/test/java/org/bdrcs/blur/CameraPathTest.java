package org.bdrcs.blur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.bdrcs.blur.CameraPath.Pose;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.junit.jupiter.api.Test;

class CameraPathTest {
  private static final Size SIZE = new Size(60, 81);
  private static final CameraPath PATH =
      new CameraPath(
          List.of(
              new Pose(0.03, -0.02, 0.1, 1), new Pose(0, 0, 0, 2), new Pose(-0.05, 0.04, -0.02, 1)),
          0.8);

  private final Random random = new Random(1);
  private final Plane scene = Plane.generate(SIZE, (row, col) -> random.nextDouble());

  @Test
  void theBlurIsTheMeanOfTheViews() {
    Plane expected = Plane.generate(SIZE, this::naive);
    assertThat(PathBlur.apply(scene, PATH).samples())
        .containsExactly(expected.samples(), within(1e-10));
  }

  @Test
  void aLocalKernelGivesItsPixelOfAnExposure() {
    Exposure exposure = Exposure.simulate(List.of(scene), PATH, null, 0, 1);
    Plane blurred = exposure.blurred().get(0);
    Region region = Region.centred(blurred.size(), SIZE);
    assertThat(exposure.sharp().get(0).samples()).isEqualTo(scene.crop(region).samples());
    for (int row : new int[] {0, 17, blurred.rows() - 1}) {
      for (int col : new int[] {0, 40, blurred.cols() - 1}) {
        Kernel local = exposure.path().kernelAt(blurred.size(), row, col);
        Region valid = Blur.validRegion(SIZE, local.size());
        assertThat(
                Blur.valid(scene, local)
                    .get(row + region.top() - valid.top(), col + region.left() - valid.left()))
            .isCloseTo(blurred.get(row, col), within(1e-10));
      }
    }
  }

  @Test
  void anglesMoveThePictureUpRightAndClockwise() {
    double reach = 0.8 * 81 * Math.tan(0.1);
    assertThat(PATH.moved(new Pose(0.1, 0, 0, 1), SIZE, 29.5, 40).row())
        .isCloseTo(29.5 - reach, within(1e-9));
    assertThat(PATH.moved(new Pose(0, 0.1, 0, 1), SIZE, 29.5, 40).col())
        .isCloseTo(40 + reach, within(1e-9));
    assertThat(PATH.moved(new Pose(0, 0, Math.PI / 2, 1), SIZE, 29.5, 50).row())
        .isCloseTo(39.5, within(1e-9));
  }

  @Test
  void aSeededPathIsCentredAndHasItsRange() {
    CameraPath path = HandHeldPath.of(1.5, 7);
    assertThat(path).isEqualTo(HandHeldPath.of(1.5, 7)).isNotEqualTo(HandHeldPath.of(1.5, 8));
    assertThat(path.withFocal(2).poses()).isEqualTo(path.poses());
    double most = 0;
    for (Pose a : path.poses()) {
      for (Pose b : path.poses()) {
        most =
            Math.max(
                most,
                Math.max(a.roll() - b.roll(), Math.max(a.pitch() - b.pitch(), a.yaw() - b.yaw())));
      }
    }
    assertThat(Math.toDegrees(most)).isCloseTo(1.5, within(1e-9));
    KernelMoments corner = KernelMoments.of(path.kernelAt(Size.square(500), 0, 0));
    assertThat(Math.hypot(corner.down(), corner.right())).isLessThan(0.05);
  }

  @Test
  void theRatesOfSeededPathsAreCorrelatedAsStated() {
    double together = 0;
    double alone = 0;
    for (int seed = 0; seed < 100; seed++) {
      List<Pose> poses = HandHeldPath.of(1, seed).poses();
      for (int m = 1; m + 32 < poses.size(); m++) {
        double now = poses.get(m).yaw() - poses.get(m - 1).yaw();
        double later = poses.get(m + 32).yaw() - poses.get(m + 31).yaw();
        together += now * later;
        alone += (now * now + later * later) / 2;
      }
    }
    assertThat(together / alone).isCloseTo(0.74, within(0.1));
  }

  @Test
  void aBlurWithoutBoundsIsRefused() {
    CameraPath behind = new CameraPath(List.of(new Pose(3, 0, 0, 1)), 1);
    assertThatThrownBy(() -> PathBlur.apply(scene, behind)).hasMessageContaining("1001 pixels");
  }

  /** Turns each ray back by a power series, and interpolates among the pixels near its end. */
  private double naive(int row, int col) {
    double focal = 0.8 * 81;
    double sum = 0;
    for (Pose pose : PATH.poses()) {
      double[] ray = {col - 40, row - 29.5, focal};
      double[] term = ray.clone();
      // The series of exp(−[ω]×) applied to the ray.
      for (int n = 1; n < 15; n++) {
        term =
            new double[] {
              (pose.roll() * term[1] - pose.yaw() * term[2]) / n,
              (pose.pitch() * term[2] - pose.roll() * term[0]) / n,
              (pose.yaw() * term[0] - pose.pitch() * term[1]) / n
            };
        for (int axis = 0; axis < 3; axis++) {
          ray[axis] += term[axis];
        }
      }
      double x = 40 + focal * ray[0] / ray[2];
      double y = 29.5 + focal * ray[1] / ray[2];
      for (int i = (int) Math.floor(y); i < y + 1; i++) {
        for (int j = (int) Math.floor(x); j < x + 1; j++) {
          double sample = scene.get(mirror(i, SIZE.rows()), mirror(j, SIZE.cols()));
          sum += pose.weight() * (1 - Math.abs(y - i)) * (1 - Math.abs(x - j)) * sample;
        }
      }
    }
    return sum;
  }

  private static int mirror(int index, int length) {
    return index < 0 ? -1 - index : index >= length ? 2 * length - 1 - index : index;
  }
}
