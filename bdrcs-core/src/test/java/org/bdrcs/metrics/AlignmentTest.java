package org.bdrcs.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.bdrcs.Bundled;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.junit.jupiter.api.Test;

class AlignmentTest {
  private static final List<Plane> ROCKET = Channels.RGB.of(Bundled.picture("rocket.jpg"));

  @Property(tries = 80, seed = "1")
  void theErrorIsTheLeastOfABruteForceSearchOnCroppedImages(
      @ForAll @IntRange(min = 1, max = 40) int rows,
      @ForAll @IntRange(min = 1, max = 40) int cols,
      @ForAll @IntRange(max = 7) int border,
      @ForAll boolean colour,
      @ForAll boolean gain,
      @ForAll long seed) {
    Random random = new Random(seed);
    Region region =
        new Region(20 + random.nextInt(340), 20 + random.nextInt(550), new Size(rows, cols));
    // Some offsets lie beyond the border, which puts the minimum on the edge of the search.
    Region off =
        new Region(
            region.top() + random.nextInt(-8, 9),
            region.left() + random.nextInt(-8, 9),
            region.size());
    Kernel blur = Kernel.of(Plane.generate(Size.square(2), (row, col) -> random.nextDouble()));
    double brightness = random.nextDouble(0.8, 1.2);
    List<Plane> scene = ROCKET.subList(0, colour ? 3 : 1);
    List<Plane> estimate =
        scene.stream()
            .map(plane -> Blur.apply(plane.crop(grown(off)), blur, Boundary.OPEN))
            .map(plane -> plane.crop(new Region(1, 1, off.size())).map(v -> brightness * v))
            .map(plane -> Blur.withNoise(plane, 0.005, random.nextLong()))
            .toList();
    List<Plane> sharp = scene.stream().map(plane -> plane.crop(region)).toList();

    double found =
        new ImageScorer(new Protocol(Channels.RGB, border, gain), sharp, null).alignedMse(estimate);

    double least = bruteForce(sharp, estimate, Math.min(border, Math.min(rows, cols) / 4), gain);
    assertThat(found).isBetween(least - 1e-13, least + 1e-13);
  }

  @Test
  void aBrightnessSlopeDoesNotMisleadTheSearch() {
    // The peak of the correlation is at the wrong shift here, which costs 3.4 dB.
    Plane scene = Bundled.picture("rocket.jpg").channelMean();
    Plane blurred = Blur.apply(scene, Kernels.gaussian(9, 1), Boundary.OPEN);
    Size size = Size.square(200);
    Region inner = new Region(115, 115, Size.square(170));
    assertThat(
            Scores.alignedPsnr(
                scene.crop(new Region(100, 100, size)), blurred.crop(new Region(105, 100, size))))
        .isCloseTo(Scores.psnr(scene.crop(inner), blurred.crop(inner)), withinPercentage(1e-6));
  }

  @Test
  void anImageOfSeveralTilesIsSearchedWhole() {
    Plane wide = ROCKET.get(1).mirrorPadded(0, 0, new Size(427, 1300));
    Size size = new Size(12, 1201);
    List<Plane> sharp = List.of(wide.crop(new Region(300, 10, size)));
    List<Plane> estimate = List.of(Blur.withNoise(wide.crop(new Region(302, 9, size)), 0.05, 1));
    assertThat(Scores.alignedMse(sharp.get(0), estimate.get(0)))
        .isCloseTo(bruteForce(sharp, estimate, 3, false), withinPercentage(1e-6));
  }

  @Test
  void aWholeShiftOfUpToTheBorderLeavesNoError() {
    Plane large = ROCKET.get(0).mirrorPadded(0, 0, new Size(700, 700));
    Size size = new Size(560, 600);
    assertThat(
            Scores.alignedMse(
                large.crop(new Region(20, 20, size)), large.crop(new Region(35, 8, size))))
        .isZero();
    Plane flat = Plane.generate(new Size(40, 50), (row, col) -> 0.3);
    assertThat(Scores.alignedMse(flat, flat)).isZero();
  }

  private static Region grown(Region region) {
    Size size = new Size(region.size().rows() + 2, region.size().cols() + 2);
    return new Region(region.top() - 1, region.left() - 1, size);
  }

  private static double bruteForce(
      List<Plane> sharp, List<Plane> estimate, int border, boolean gain) {
    double least = Double.POSITIVE_INFINITY;
    for (double down = -border; down <= border; down += 0.25) {
      for (double right = -border; right <= border; right += 0.25) {
        double xx = 0;
        double xy = 0;
        double yy = 0;
        int count = 0;
        for (int channel = 0; channel < sharp.size(); channel++) {
          Plane truth = sharp.get(channel);
          for (int row = border; row < truth.rows() - border; row++) {
            for (int col = border; col < truth.cols() - border; col++, count++) {
              double x = truth.get(row, col);
              double y = bilinear(estimate.get(channel), row + down, col + right);
              xx += x * x;
              xy += x * y;
              yy += y * y;
            }
          }
        }
        double factor = gain ? xy / yy : 1;
        least = Math.min(least, (xx - 2 * factor * xy + factor * factor * yy) / count);
      }
    }
    return least;
  }

  private static double bilinear(Plane plane, double row, double col) {
    double sum = 0;
    for (int y = (int) row; y < row + 1; y++) {
      for (int x = (int) col; x < col + 1; x++) {
        sum += (1 - Math.abs(row - y)) * (1 - Math.abs(col - x)) * plane.get(y, x);
      }
    }
    return sum;
  }
}
