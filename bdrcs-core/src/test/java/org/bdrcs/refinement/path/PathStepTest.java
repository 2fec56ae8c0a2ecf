package org.bdrcs.refinement.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelCorrelation;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.blur.Kernels;
import org.bdrcs.fft.Fft;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.Quadratic;
import org.bdrcs.kernel.ToeplitzMatrix;
import org.junit.jupiter.api.Test;

class PathStepTest {
  private static final Size FRAME = new Size(300, 400);

  private static PoseChain curve(double softness) {
    double[][] axes = new double[PoseChain.AXES][24];
    Arrays.setAll(axes[PoseChain.ACROSS], pose -> 0.4 * pose);
    Arrays.setAll(axes[PoseChain.DOWN], pose -> 3 * Math.sin(pose / 7.0));
    Arrays.setAll(axes[PoseChain.ROLL], pose -> 0.005 * pose * pose);
    return new PoseChain(axes, 1.3, softness).normalised();
  }

  @Test
  void aCellsKernelIsThatOfTheCameraItStandsFor() {
    PoseChain chain = curve(0);
    Cell cell = new Cell(Region.whole(Size.square(60)), 0.4, -0.3, 1);
    KernelMoments fitted = KernelMoments.of(cell.kernel(chain, cell.box(chain)));
    KernelMoments exact =
        KernelMoments.of(chain.toPath(FRAME).kernelAt(FRAME, 149.5 - 120, 199.5 + 160));
    // A quadratic spline has a variance of 1/4, and bilinear weights have 1/6 on average.
    assertThat(fitted.rightRight() - 0.25).isCloseTo(exact.rightRight() - 1.0 / 6, within(0.1));
    assertThat(fitted.downDown() - 0.25).isCloseTo(exact.downDown() - 1.0 / 6, within(0.1));
    assertThat(fitted.downRight()).isCloseTo(exact.downRight(), within(0.1));
  }

  @Test
  void theReachIsThatOfTheLargestKernelOfAnyCorner() {
    PoseChain chain = curve(0);
    int side = 0;
    for (int row : new int[] {0, 299}) {
      for (int col : new int[] {0, 399}) {
        side = Math.max(side, chain.toPath(FRAME).kernelAt(FRAME, row, col).size().longerSide());
      }
    }
    assertThat(2 * (int) Math.ceil(chain.reach(FRAME)) + 1).isEqualTo(side);
  }

  @Test
  void theGradientAgreesWithFiniteDifferences() {
    PoseChain chain = curve(0.05);
    PathStep step = new PathStep(chain, terms(chain, curve(0.4)), 500, true);
    SplittableRandom random = new SplittableRandom(1);
    double[] point = random.doubles(step.dimension(), 0, 0.05).toArray();
    double[] gradient = new double[point.length];
    step.evaluate(point, gradient);
    for (int i = 0; i < point.length; i++) {
      double[] values = new double[2];
      for (int side = 0; side < 2; side++) {
        double[] moved = point.clone();
        moved[i] += side == 0 ? -0.004 : 0.004;
        values[side] = step.evaluate(moved, new double[point.length]);
      }
      // The derivative by the softness is exact only to first order.
      double tolerance = i < point.length - 1 ? 2e-4 : 0.3 * Math.abs(gradient[i]);
      assertThat(gradient[i])
          .as("variable %d", i)
          .isCloseTo((values[1] - values[0]) / 0.008, within(tolerance));
    }
  }

  @Test
  void stepsBendALineIntoThePathThatTheCellsShow() {
    PoseChain truth = curve(0);
    PoseChain chain = PathStarts.line(Kernels.motion(5, 0), FRAME);
    for (int round = 0; round < 8; round++) {
      chain = new PathStep(chain, terms(truth, truth), 100_000, false).solve(1);
    }
    assertThat(chain.perspective()).isCloseTo(1.3, within(0.1));
    assertThat(chain.toPath(FRAME).range(CameraPath.Pose::roll))
        .isCloseTo(truth.toPath(FRAME).range(CameraPath.Pose::roll), within(0.002));
  }

  @Test
  void aTourFollowsACurvedKernelWhereALineDoesNot() {
    Cell middle = new Cell(Region.whole(Size.square(99)), 0, 0, 1);
    double[][] axes = new double[PoseChain.AXES][100];
    Arrays.setAll(axes[PoseChain.ACROSS], pose -> 12 * Math.cos(pose / 22.0));
    Arrays.setAll(axes[PoseChain.DOWN], pose -> 12 * Math.sin(pose / 22.0));
    Kernel arc = middle.kernel(new PoseChain(axes, 1, 1).normalised(), Size.square(41));
    assertThat(KernelCorrelation.peak(arc, middle.kernel(PathStarts.tour(arc), arc.size())))
        .isGreaterThan(0.6);
    assertThat(KernelCorrelation.peak(arc, middle.kernel(PathStarts.line(arc, FRAME), arc.size())))
        .isLessThan(0.5);
  }

  /** For nine cells, a smooth measure of the distance to the truth's kernel. */
  private static List<PathStep.Term> terms(PoseChain sized, PoseChain truth) {
    List<PathStep.Term> terms = new ArrayList<>();
    for (double y : new double[] {-0.3, 0, 0.3}) {
      for (double x : new double[] {-0.4, 0, 0.4}) {
        Cell cell = new Cell(Region.whole(Size.square(60)), x, y, 1);
        Size box = cell.box(sized);
        Fft fft = Fft.of(Size.square(64));
        ToeplitzMatrix matrix = new ToeplitzMatrix(fft, box);
        matrix.set(fft.forwardBox(Kernels.gaussian(15, 1.5).taps(), Size.square(15)), false);
        Quadratic cost = new Quadratic(matrix, 0.1 * matrix.diagonal(), new double[box.area()]);
        cost.multiply(cell.taps(truth, box), cost.right());
        terms.add(new PathStep.Term(cell, box, cost));
      }
    }
    return terms;
  }
}
