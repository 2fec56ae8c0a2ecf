package org.bdrcs.builtin.bm3d;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Fft;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CollaborativeFilterTest {
  @ParameterizedTest
  @EnumSource(Basis.class)
  void theGroupTransformKeepsEnergyAndInverts(Basis basis) {
    Plane image = Scenes.noise(new Size(8, 32), 1);
    int[] corners = {0, 8, 16, 24};
    double[][] group = new double[4][BlockTransform.AREA];
    BlockTransform transform = new BlockTransform(basis);
    transform.forward(image, corners, group);
    assertThat(Stream.of(group).mapToDouble(block -> Doubles.dot(block, block)).sum())
        .isCloseTo(Doubles.dot(image.samples(), image.samples()), within(1e-9));
    transform.inverse(group, 4);
    assertThat(group[2])
        .containsExactly(image.crop(new Region(0, 16, Size.square(8))).samples(), within(1e-12));
  }

  @Test
  void aGroupHoldsTheRepeatsOfItsReference() {
    Plane tile = Scenes.noise(Size.square(9), 1);
    Plane image = Plane.generate(Size.square(20), (row, col) -> tile.get(row % 9, col % 9));
    assertThat(new BlockMatcher(image, 0.01, 12).group(9, 9))
        .startsWith(189)
        .containsOnly(0, 9, 180, 189);
  }

  @ParameterizedTest
  @EnumSource(Basis.class)
  void predictedVariancesMatchThoseMeasuredOnColouredNoise(Basis basis) {
    Size size = Size.square(256);
    Kernel colour = Kernels.motion(3, 0);
    Fft fft = Fft.of(size);
    Plane noise = Blur.apply(Scenes.noise(size, 1), colour, Boundary.CIRCULAR);
    NoisyImage noisy =
        new NoisyImage(noise, fft, fft.forwardBox(colour.taps(), colour.size()).power(), basis);
    BlockTransform transform = new BlockTransform(basis);
    double[][] block = new double[1][BlockTransform.AREA];
    double[] ratios = new double[BlockTransform.AREA];
    for (int n = 0; n < 1024; n++) {
      transform.forward(noise, new int[] {n / 32 * 8 * 256 + n % 32 * 8}, block);
      Arrays.setAll(ratios, i -> ratios[i] + block[0][i] * block[0][i] / noisy.variance(i) / 1024);
    }
    assertThat(Arrays.stream(ratios)).allMatch(ratio -> Math.abs(ratio - 1) < 0.2);
  }
}
