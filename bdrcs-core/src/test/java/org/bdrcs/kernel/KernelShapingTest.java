package org.bdrcs.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.junit.jupiter.api.Test;

class KernelShapingTest {
  @Test
  void pruningDropsFaintTapsAndThenLightIslands() {
    Plane taps = Plane.wrap(new Size(2, 6), new double[] {10, 0, 0.1, 0, 0, 1, -3, 9, 0, 0, 0, 0});
    Kernel kept = KernelShape.thresholded(taps, 0.05);
    assertThat(kept.taps()).containsExactly(0.5, 0, 0, 0, 0, 0.05, 0, 0.45, 0, 0, 0, 0);

    assertThat(KernelShape.withoutIslands(kept, 0.1).taps())
        .containsExactly(
            new double[] {10 / 19.0, 0, 0, 0, 0, 0, 0, 9 / 19.0, 0, 0, 0, 0}, within(1e-15));
  }

  @Test
  void alignmentUndoesTheShiftThatAnOffCentreKernelLeaves() {
    Plane sharp = Scenes.disks(new Size(40, 50), 1);
    Kernel offCentre =
        Kernel.of(Plane.generate(Size.square(7), (r, c) -> r == 5 && c == 2 ? 1 : 0));
    assertThat(Centring.aligned(sharp, offCentre, Boundary.CIRCULAR).samples())
        .containsExactly(Scenes.convolved(sharp, offCentre.toPlane()).samples(), within(1e-6));
    assertThat(Centring.recentred(offCentre).trimmed()).isEqualTo(Kernel.identity());
  }

  @Test
  void theCentredBoxReachesFromTheCentroidToTheFarthestTap() {
    // The centroid is at column 1, five from the light end.
    Kernel lopsided = Kernel.of(Plane.wrap(new Size(1, 7), new double[] {5, 0, 0, 0, 0, 0, 1}));
    assertThat(Centring.box(lopsided)).isEqualTo(new Size(1, 11));
    assertThat(Centring.box(Kernels.disk(3))).isEqualTo(Kernels.disk(3).trimmed().size());
  }

  @Test
  void aBoxHasTheSpreadAndWidthOfItsSides() {
    KernelMoments moments =
        KernelMoments.of(Kernel.of(Plane.generate(new Size(3, 7), (r, c) -> 1)));
    assertThat(moments.spread()).isCloseTo(Math.sqrt((49 - 1) / 12.0), within(1e-12));
    assertThat(moments.width()).isCloseTo(Math.sqrt((9 - 1) / 12.0), within(1e-12));
  }
}
