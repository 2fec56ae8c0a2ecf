package org.bdrcs.photo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.bdrcs.Bundled;
import org.bdrcs.analysis.InformativeRegion;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.deconvolution.TotalVariation;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;

class PhotoPartsTest {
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
    TiledRestorer tiled = new TiledRestorer(blurred, kernel.size(), Boundary.OPEN);

    Plane one = tiled.restore(ColourSpace.RGB, plane -> restorer, 1, done -> {}).plane(0);
    assertThat(tiled.restore(ColourSpace.RGB, plane -> restorer, 3, done -> {}).plane(0).samples())
        .isEqualTo(one.samples());
    Region seam = new Region(0, blurred.size().cols() / 3 - 20, new Size(one.rows(), 40));
    assertThat(Scores.psnr(restorer.apply(blurred.plane(0)).crop(seam), one.crop(seam)))
        .isGreaterThan(55);
  }

  @Test
  void opponentPlanesShareTheNoiseEquallyAndTurnBackIntoRgb() {
    Size size = Size.square(100);
    Picture noise =
        Picture.gray(Plane.zeros(size), Depth.FLOAT)
            .withPlanes(
                List.of(Scenes.noise(size, 1), Scenes.noise(size, 2), Scenes.noise(size, 3)));
    List<Plane> planes =
        IntStream.range(0, 3)
            .mapToObj(i -> ColourSpace.OPPONENT.plane(noise, i, Region.whole(size)))
            .toList();
    Picture back = noise.withPlanes(planes);
    ColourSpace.OPPONENT.toRgb(back.channels());
    for (int i = 0; i < 3; i++) {
      assertThat(Doubles.norm(planes.get(i).samples()) / Doubles.norm(planes.get(0).samples()))
          .isCloseTo(1, within(0.04));
      assertThat(back.channels().get(i)).containsExactly(noise.channels().get(i), within(1e-5f));
    }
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
