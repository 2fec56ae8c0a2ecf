package org.bdrcs.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.bdrcs.Bundled;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.confidence.Assessment;
import org.bdrcs.deconvolution.OpponentColours;
import org.bdrcs.deconvolution.TotalVariation;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.method.Verdict;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;

class TiledRestorerTest {
  @Property(tries = 12, seed = "1")
  void tilesShareEveryPixelExactlyOnce(
      @ForAll @IntRange(min = 1, max = 1300) int rows,
      @ForAll @IntRange(min = 500, max = 1300) int cols,
      @ForAll @IntRange(min = 1, max = 60) int kernel) {
    float[] sum = new float[rows * cols];
    for (Tiling.Tile tile : Tiling.of(new Size(rows, cols), Size.square(kernel))) {
      tile.addTo(sum, cols, Plane.generate(tile.region().size(), (r, c) -> 1));
    }
    double worst = 0;
    for (float share : sum) {
      worst = Math.max(worst, Math.abs(share - 1));
    }
    assertThat(worst).isLessThan(1e-6);
  }

  @Test
  void tilesLeaveNoSeamsOnAnyNumberOfThreads() {
    Kernel kernel = Kernels.shake(15, 1);
    Plane scene = Resampler.BICUBIC.resize(Bundled.gray("astronaut.png", 300), new Size(100, 1200));
    Picture blurred = Picture.gray(Blur.rounded(Blur.valid(scene, kernel), 8), Depth.FLOAT);
    UnaryOperator<Plane> restorer =
        tile -> TotalVariation.deconvolve(tile, kernel, 3e-4, Boundary.OPEN);
    InverseFilter inverse =
        InverseFilter.uniform(
            kernel, Assessment.of(Verdict.RESTORED), OpponentColours.filter(restorer, restorer));
    Region whole = Region.whole(blurred.size());
    List<Double> progress = new ArrayList<>();
    Plane one =
        TiledRestorer.restore(blurred, whole, inverse, Boundary.OPEN, 1, progress::add).plane(0);
    assertThat(progress).hasSizeGreaterThan(1).isSorted().endsWith(1.0);
    assertThat(
            TiledRestorer.restore(blurred, whole, inverse, Boundary.OPEN, 3, done -> {})
                .plane(0)
                .samples())
        .isEqualTo(one.samples());
    Region seam = new Region(0, blurred.size().cols() / 3 - 20, new Size(one.rows(), 40));
    assertThat(Scores.psnr(restorer.apply(blurred.plane(0)).crop(seam), one.crop(seam)))
        .isGreaterThan(55);
  }
}
