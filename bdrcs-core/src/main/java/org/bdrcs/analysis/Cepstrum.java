package org.bdrcs.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.Centring;

/**
 * The inverse transform of an image's log power spectrum. The notches that a blur leaves in the
 * spectrum show here as dips, at lags that span the kernel (Cannon 1976).
 */
public final class Cepstrum {
  /** Frequencies beyond this, in cycles per pixel, hold mostly noise, and are faded out. */
  private static final double BAND = 0.2;

  /** Shorter lags are swamped by the smooth part of the spectrum. */
  private static final int LEAST_LAG = 4;

  static final int MOST_LAG = 200;
  private static final int TREND_REACH = 3;
  private final int reach;
  private final Plane depths;

  private Cepstrum(Plane depths) {
    this.depths = depths;
    reach = depths.rows() / 2;
  }

  static Cepstrum of(Periodogram periodogram, double noise) {
    Fft fft = periodogram.fft();
    float[] power = periodogram.power();
    float[] squares = fft.squaredFrequencies();
    int reach = Math.min(MOST_LAG, periodogram.image().shorterSide() / 4);
    double floor = noise * noise + 1e-30;
    Spectrum logPower = fft.newSpectrum();
    for (int bin = 0; bin < power.length; bin++) {
      double square = squares[bin];
      logPower.re()[bin] =
          (float)
              (Math.log((1 + power[bin] / floor) * (square + 1e-4))
                  * Math.exp(-square / (2 * BAND * BAND)));
    }
    Plane lags = Plane.zeros(Size.square(2 * reach + 1));
    fft.inverseBox(logPower, lags.size(), lags.samples());
    return new Cepstrum(depthsBelowTrend(lags));
  }

  Plane depths() {
    return depths;
  }

  /** The lag of the deepest dip, if there is one. It is the extent of a uniform motion. */
  public Optional<Centring.Offset> deepestDip() {
    int dip = deepest();
    if (!(depths.samples()[dip] > 0) || lag(dip) == reach) {
      return Optional.empty();
    }
    int row = dip / depths.cols();
    return Optional.of(
        new Centring.Offset(
            row - reach + vertex(dip, depths.cols()),
            dip % depths.cols() - reach + vertex(dip, 1)));
  }

  int deepest() {
    double[] values = depths.samples();
    int deepest = 0;
    for (int i = 0; i < values.length; i++) {
      deepest = lag(i) >= LEAST_LAG && values[i] > values[deepest] ? i : deepest;
    }
    return deepest;
  }

  int lag(int index) {
    return Math.max(
        Math.abs(index / depths.cols() - reach), Math.abs(index % depths.cols() - reach));
  }

  /** The offset of the top of the parabola through a sample and its two neighbours. */
  private double vertex(int index, int stride) {
    double before = depths.samples()[index - stride];
    double after = depths.samples()[index + stride];
    double bend = 2 * depths.samples()[index] - before - after;
    return bend > 0 ? Math.max(-0.5, Math.min(0.5, (after - before) / (2 * bend))) : 0;
  }

  /** How far each lag lies below the median around it, and below zero. */
  private static Plane depthsBelowTrend(Plane lags) {
    Plane padded = lags.mirrorPadded(TREND_REACH);
    double[] ring = new double[9];
    return Plane.generate(
        lags.size(),
        (row, col) -> {
          Arrays.setAll(
              ring, i -> padded.get(row + i / 3 * TREND_REACH, col + i % 3 * TREND_REACH));
          Arrays.sort(ring);
          return Math.min(0, ring[ring.length / 2]) - lags.get(row, col);
        });
  }
}
