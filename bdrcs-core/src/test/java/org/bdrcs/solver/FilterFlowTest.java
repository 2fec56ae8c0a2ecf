package org.bdrcs.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.bdrcs.Bundled;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.blur.HandHeldPath;
import org.bdrcs.blur.PathBlur;
import org.bdrcs.blur.VaryingBlur;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;

class FilterFlowTest {
  private static final CameraPath PATH = HandHeldPath.of(3, 2);

  @Test
  void itBlursAPartOfTheFrameAsTheWarpsOfThePathDo() {
    Plane scene = Bundled.gray("camera.png", 256);
    Region part = new Region(20, 90, new Size(150, 160));
    VaryingBlur blur = VaryingBlur.of(PATH, scene.size()).in(part);
    PeriodicGrid grid = PeriodicGrid.of(scene.crop(part), blur.largestKernel(), Boundary.OPEN);
    float[] plane = grid.samples().clone();
    new FilterFlow(grid, blur).apply(plane);
    Region inner = Blur.validRegion(part.size(), blur.largestKernel());
    Plane exact = PathBlur.apply(scene, PATH).crop(part).crop(inner);
    assertThat(Scores.psnr(exact, grid.crop(plane).crop(inner))).isGreaterThan(55);
    Plane uniform =
        Blur.apply(scene.crop(part), blur.kernelIn(Region.whole(part.size())), Boundary.OPEN);
    assertThat(Scores.psnr(exact, uniform.crop(inner))).isLessThan(45);
  }

  @Test
  void itsAdjointIsExact() {
    Size size = new Size(70, 101);
    VaryingBlur blur = new VaryingBlur(PATH, 0.7, new Size(200, 240), 100, 10);
    PeriodicGrid grid = PeriodicGrid.of(Plane.zeros(size), blur.largestKernel(), Boundary.OPEN);
    SplittableRandom random = new SplittableRandom(1);
    float[] x = Floats.generate(grid.size().area(), i -> random.nextGaussian());
    float[] mask = grid.mask();
    float[] r = Floats.generate(x.length, i -> mask[i] * random.nextGaussian());
    FilterFlow flow = new FilterFlow(grid, blur);
    float[] blurred = x.clone();
    flow.apply(blurred);
    float[] spread = r.clone();
    flow.adjoint(spread);
    assertThat(Floats.dot(blurred, r)).isCloseTo(Floats.dot(x, spread), within(1e-3));
  }
}
