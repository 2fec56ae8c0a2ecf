package org.bdrcs.blur;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bdrcs.image.BoxFilter;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Quantiles;

/**
 * The floor under a measured PSF: a camera's offset, the sky, and their noise. Summed over a whole
 * array, a floor of 2% of the peak outweighs the spot.
 *
 * @param level the median of the quarter of the taps that lie farthest from the spot
 * @param noise their standard deviation, from the upper half, which clipping at zero leaves alone
 */
record PsfBackground(double level, double noise) {
  /** A smaller array has no room for both a spot and its surroundings. */
  private static final int LEAST_TAPS = 49;

  /**
   * A wing of finite weight falls at least as 1/r², and so is 1.46 times as high in the second
   * farthest quarter of the taps as in the farthest. A floor rises by less than half as much.
   */
  private static final double MOST_RISE = 0.23;

  /**
   * A broad kernel that was cut off rises by more than this share of its peak between those
   * quarters.
   */
  private static final double MOST_RELIEF = 0.02;

  /** Noise does not pass this many standard deviations. */
  private static final double SIGNIFICANT = 5;

  /** A floor with less of the weight than this hardly changes a result. */
  private static final double NEGLIGIBLE = 0.02;

  /** The share of Gaussian noise that lies below one standard deviation. */
  private static final double ONE_SIGMA = 0.84;

  /** The floor, unless the outer taps are zero or belong to the PSF itself. */
  static Optional<PsfBackground> in(Plane psf) {
    int count = psf.size().area();
    if (count < LEAST_TAPS || !psf.isFinite()) {
      return Optional.empty();
    }
    double[] taps = fromFarToNear(withoutTilt(psf));
    double[] outer = Arrays.copyOf(taps, count / 4);
    double level = Quantiles.median(outer);
    double top = Quantiles.of(ONE_SIGMA, outer);
    double noise = top - level;
    double rise =
        Math.abs(Quantiles.of(ONE_SIGMA, Arrays.copyOfRange(taps, count / 4, count / 2)) - top);
    DoubleSummaryStatistics all = Arrays.stream(taps).summaryStatistics();
    double peak = all.getMax() - level;
    double chance = SIGNIFICANT * noise / Math.sqrt(outer.length);
    boolean flat = rise - chance <= Math.min(MOST_RISE * Math.abs(top), MOST_RELIEF * peak);
    boolean beneath = level - all.getMin() <= SIGNIFICANT * noise + MOST_RELIEF * peak;
    // Diffraction rings vary as much as they are high, but stay above zero. So does the trail of a
    // shake, which covers fewer of the taps than clipped noise does.
    boolean notThePsf =
        Math.abs(level) >= 2 * noise
            || (Quantiles.of(1 - ONE_SIGMA, psf.samples()) <= 0
                && Quantiles.of(2.0 / 3, outer) > level + noise / 5);
    boolean matters = (Math.abs(level) + noise) * count > NEGLIGIBLE * Math.abs(all.getSum());
    return flat
            && beneath
            && notThePsf
            && matters
            && peak > 2 * SIGNIFICANT * noise + NEGLIGIBLE * Math.abs(level)
        ? Optional.of(new PsfBackground(level, noise))
        : Optional.empty();
  }

  /** Uneven light tilts the floor. The median difference of opposite borders gives each slope. */
  private static Plane withoutTilt(Plane psf) {
    int bottom = psf.rows() - 1;
    int right = psf.cols() - 1;
    double down = slope(psf.cols(), col -> psf.get(bottom, col) - psf.get(0, col), bottom);
    double across = slope(psf.rows(), row -> psf.get(row, right) - psf.get(row, 0), right);
    return Plane.generate(
        psf.size(),
        (row, col) ->
            psf.get(row, col) - down * (row - bottom / 2.0) - across * (col - right / 2.0));
  }

  private static double slope(int lines, IntToDoubleFunction rise, int run) {
    return lines * run < LEAST_TAPS || lines == 1
        ? 0
        : Quantiles.median(IntStream.range(0, lines).mapToDouble(rise).toArray()) / run;
  }

  /** Distances wrap around, so it does not matter where the array has its origin. */
  private static double[] fromFarToNear(Plane psf) {
    PsfOrigin.Point spot = PsfOrigin.circularMean(psf);
    double[] nearness =
        Plane.generate(
                psf.size(),
                (row, col) ->
                    -Math.hypot(
                        Math.IEEEremainder((row - spot.row()) / psf.rows(), 1),
                        Math.IEEEremainder((col - spot.col()) / psf.cols(), 1)))
            .samples();
    return IntStream.range(0, nearness.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> nearness[i]))
        .mapToDouble(i -> psf.samples()[i])
        .toArray();
  }

  /**
   * The PSF without the floor. Clipping at zero would leave half of the noise as a new floor, so
   * only the taps stay that stand out from it, with the fainter ones that join them. A lone one is
   * a hot pixel, unless there are no others.
   */
  Plane removedFrom(Plane psf) {
    double[] taps = withoutTilt(psf).map(tap -> tap - level).samples();
    double[] smooth = BoxFilter.mean(Plane.wrap(psf.size(), taps), 1).samples();
    BitSet kept = new BitSet();
    Deque<Integer> open = new ArrayDeque<>();
    int[] high =
        IntStream.range(0, taps.length).filter(i -> taps[i] > SIGNIFICANT * noise).toArray();
    IntStream.of(high)
        .filter(i -> psf.size().around(i, 1).anyMatch(j -> taps[j] > SIGNIFICANT * noise))
        .forEach(open::add);
    if (open.isEmpty()) {
      IntStream.of(high).forEach(open::add);
    }
    while (!open.isEmpty()) {
      int tap = open.pop();
      // The mean of nine taps has a third of the noise, so this is two standard deviations.
      if (!kept.get(tap) && (taps[tap] > SIGNIFICANT * noise || smooth[tap] > 2 * noise / 3)) {
        kept.set(tap);
        psf.size().around(tap, 1).forEach(open::add);
      }
    }
    Arrays.setAll(taps, i -> kept.get(i) ? Math.max(0, taps[i]) : 0);
    return Plane.wrap(psf.size(), taps);
  }
}
