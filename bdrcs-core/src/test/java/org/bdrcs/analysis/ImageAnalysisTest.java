package org.bdrcs.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.bdrcs.Bundled;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.Centring;
import org.bdrcs.method.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImageAnalysisTest {

  @ParameterizedTest
  @ValueSource(doubles = {0.002, 0.03})
  void theNoiseLevelIsFoundUnderABlurredPhoto(double sigma) {
    Plane blurred = Blur.valid(Bundled.gray("camera.png", 200), Kernels.motion(13, 40));
    assertThat(new ImageAnalysis(Blur.withNoise(blurred, sigma, 1), Boundary.OPEN).noise() / sigma)
        .isBetween(0.85, 1.2);
  }

  @Test
  void errorsThatDifferBetweenBlocksAreFoundAtAnyOffset() {
    Plane smooth =
        Blur.withNoise(Blur.valid(Bundled.gray("camera.png", 200), Kernels.disk(6)), 0.001, 1);
    Plane offsets = Scenes.noise(Size.square(30), 1);
    Plane blocky =
        Plane.generate(
            smooth.size(),
            (r, c) -> smooth.get(r, c) + 0.01 * offsets.get((r + 3) / 8, (c + 5) / 8));
    assertThat(Blockiness.of(smooth)).isLessThan(0.001);
    assertThat(Blockiness.of(blocky)).isBetween(0.008, 0.013);
  }

  @ParameterizedTest
  @CsvSource({"12,20", "25,100", "37,155"})
  void theCepstrumFindsTheLineAndASizeThatHoldsIt(double length, double angle) {
    Kernel truth = Kernels.motion(length, angle);
    Plane blurred = Blur.rounded(Blur.valid(Bundled.gray("astronaut.png", 300), truth), 8);
    Cepstrum cepstrum = new ImageAnalysis(blurred, Boundary.OPEN).cepstrum();
    Centring.Offset dip = cepstrum.deepestDip().orElseThrow();
    assertThat(Math.hypot(dip.down(), dip.right())).isCloseTo(length, within(1.0));
    assertThat((Math.toDegrees(Math.atan2(-dip.down(), dip.right())) + 180) % 180)
        .isCloseTo(angle, within(3.0));
    assertThat(KernelExtent.likelySize(cepstrum, blurred.size()).rows())
        .isBetween(truth.size().longerSide(), 3 * truth.size().longerSide());
  }

  @Test
  void theRegionHasEdgesInEveryDirectionAndNoClipping() {
    Plane disks = Scenes.disks(Size.square(128), 1);
    Plane scene =
        Plane.generate(
            new Size(128, 512),
            (r, c) ->
                switch (c / 128) {
                  case 0 -> 0.5 + 0.45 * Math.sin(c / 2.0);
                  case 1 -> Math.min(1, 2 * disks.get(r, c % 128));
                  case 2 -> 0.5 * disks.get(r, c % 128);
                  default -> 0.5;
                });
    assertThat(InformativeRegion.of(Picture.gray(scene, Depth.FLOAT), Size.square(128)).left())
        .isEqualTo(256);
  }
}
