package org.bdrcs.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.bdrcs.analysis.Overview;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.image.ToneCurve;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Scenes;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;

class PyramidTest {
  @Test
  void eachLevelStartsFromTheCoarserKernelMagnified() {
    Observation observation =
        Observation.withEstimatedBox(Plane.zeros(new Size(200, 100)), Boundary.OPEN);
    List<Level> levels = levels(observation);
    assertThat(levels)
        .extracting(level -> level.kernel().size().rows())
        .containsExactly(7, 11, 21, 41);
    assertThat(levels)
        .extracting(level -> level.blurred().rows())
        .containsExactly(25, 50, 100, 200);
    KernelMoments grown = KernelMoments.of(levels.get(3).kernel());
    assertThat(grown.length()).isCloseTo(30, within(1.0));
    assertThat(grown.degrees()).isCloseTo(30, within(1.0));
  }

  @Test
  void aRegionStartsFromItsDeconvolutionAndNotFromTheBlurredImage() {
    Kernel motion = Kernels.motion(15, 30);
    Plane sharp = Scenes.disks(Size.square(128), 1);
    Plane blurred = Blur.apply(sharp, motion, Boundary.OPEN);
    Observation region =
        Observation.of(blurred, Size.square(21), Boundary.OPEN)
            .inPhotograph(
                new Overview(
                    Plane.zeros(Size.square(100)),
                    0.5,
                    Size.square(200),
                    Region.whole(Size.square(100))),
                1,
                ToneCurve.LINEAR);
    Estimate last =
        new CoarseToFine(Pyramid.of(region, region.box(), 2, 7))
            .solve(
                Observer.NONE,
                level ->
                    new Estimate(KernelShape.reduced(motion, level.scale()), level.image(), null));
    assertThat(Scores.isnr(sharp, blurred, last.image())).isGreaterThan(1);
  }

  @Test
  void coarseLevelsOfAPhotographShowAllOfItAndFineOnesItsRegion() {
    Picture whole =
        Picture.gray(Plane.generate(new Size(1000, 1200), (r, c) -> c % 2), Depth.FLOAT);
    Observation observation =
        Observation.withEstimatedBox(Plane.zeros(new Size(200, 100)), Boundary.OPEN)
            .inPhotograph(Overview.of(whole, Region.whole(whole.size())), 1, ToneCurve.STANDARD);
    List<Level> levels = levels(observation);
    assertThat(levels)
        .extracting(level -> level.blurred().rows())
        .containsExactly(125, 250, 500, 200);
    assertThat(levels.get(2).blurred().samples()).containsOnly(0.5);
  }

  private static List<Level> levels(Observation observation) {
    List<Level> levels = new ArrayList<>();
    new CoarseToFine(Pyramid.of(observation, Size.square(41), 2, 5))
        .solve(
            Observer.NONE,
            level -> {
              levels.add(level);
              return Estimate.of(Kernels.motion(15, 30));
            });
    return levels;
  }
}
