package org.bdrcs.refinement;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bdrcs.analysis.ObservedGain;
import org.bdrcs.analysis.SpectralLikelihood;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.kernel.Symmetry;

/**
 * Moves a kernel's spectral notches to where the image has them, by Fisher scoring on its {@link
 * SpectralLikelihood}. That is blind to phase, so a penalty on the distance from the start anchors
 * it.
 *
 * <p>The curvature between taps a and b is a function of a − b plus one of a + b, so two small
 * inverse transforms give the whole matrix.
 */
final class FisherScoring {
  private static final int STEPS = 9;

  /** The pedestal falls over this many of the steps, and then stays. */
  private static final double FALLING_STEPS = 0.75 * STEPS;

  private static final int SWEEPS = 20;
  private static final double ANCHOR = 0.5;

  /** The likelihood cannot tell a brighter kernel from a brighter scene, so steps keep the sum. */
  private static final double UNIT_SUM_WEIGHT = 10;

  private static final double FIRST_PEDESTAL = 1e-2;

  /** The matrix has the square of this many entries. */
  private static final int MOST_TAPS = 2500;

  private final SpectralLikelihood likelihood;
  private final Fft fft;
  private final double[] first;
  private final double[] second;
  private final double[] wholeSpectrum;
  private final Spectrum transfer;
  private final Spectrum work;

  FisherScoring(SpectralLikelihood likelihood) {
    this.likelihood = likelihood;
    fft = likelihood.observedGain().fft();
    first = new double[fft.bins()];
    second = new double[fft.bins()];
    // Turns a sum over the half spectrum into an inverse transform.
    wholeSpectrum = new double[fft.bins()];
    Arrays.setAll(wholeSpectrum, bin -> (double) fft.size().area() / fft.multiplicity(bin));
    transfer = fft.newSpectrum();
    work = fft.newSpectrum();
  }

  /** The fit of a better kernel near {@code start}, on its support widened by a pixel. */
  SpectralLikelihood.Fit improve(SpectralLikelihood.Fit guide, Kernel start, boolean symmetric) {
    SpectralLikelihood.Fit fit = guide.startFor(start);
    int[] support = widenedSupport(start);
    if (support.length > MOST_TAPS) {
      return likelihood.fit(start);
    }
    double[][] curvature = new double[support.length][support.length];
    likelihood.select(fit, start);
    for (int step = 0; step < STEPS; step++) {
      double fall = likelihood.leastPedestal() / FIRST_PEDESTAL;
      double pedestal = FIRST_PEDESTAL * Math.pow(fall, Math.min(1, step / FALLING_STEPS));
      likelihood.differentiateByGain(fit, pedestal, first, second);
      double[] taps = newtonStep(fit.kernel(), start.taps(), support, curvature);
      Plane next = Plane.wrap(start.size(), taps);
      likelihood.select(fit, KernelShape.nonNegative(symmetric ? Symmetry.evenPart(next) : next));
      likelihood.fitNuisances(fit, pedestal);
    }
    return likelihood.scored(fit);
  }

  private double[] newtonStep(Kernel kernel, double[] start, int[] support, double[][] curvature) {
    double[] taps = kernel.taps();
    Size lags = ObservedGain.lags(kernel.size());
    fft.forwardBox(taps, kernel.size(), transfer);
    double[] pull = atLags(first, lags);
    likelihood.observedGain().applyFade(pull, lags);
    work.setConjugateProduct(transfer, transfer);
    double[] byDifference = workAtLags(second, lags);
    work.setProduct(transfer, transfer);
    double[] bySum = workAtLags(second, lags);

    int[] at = ObservedGain.lagIndices(support, kernel.size());
    int origin = lags.area() / 2;
    double anchor = ANCHOR / Doubles.dot(start, start);
    double[] slope = new double[support.length];
    for (int a = 0; a < support.length; a++) {
      for (int b = 0; b < support.length; b++) {
        slope[a] += pull[origin + at[a] - at[b]] * taps[support[b]];
        curvature[a][b] =
            byDifference[origin + at[a] - at[b]] + bySum[at[a] + at[b]] + UNIT_SUM_WEIGHT;
      }
      slope[a] += anchor * (taps[support[a]] - start[support[a]]);
      curvature[a][a] += anchor;
    }
    // Coordinate descent keeps the taps non-negative.
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int a = 0; a < support.length; a++) {
        double change = Math.max(-taps[support[a]], -slope[a] / curvature[a][a]);
        if (change != 0) {
          taps[support[a]] += change;
          Doubles.addScaled(slope, change, curvature[a]);
        }
      }
    }
    return taps;
  }

  private double[] atLags(double[] factors, Size lags) {
    Arrays.fill(work.re(), 1);
    Arrays.fill(work.im(), 0);
    return workAtLags(factors, lags);
  }

  private double[] workAtLags(double[] factors, Size lags) {
    double[] values = new double[lags.area()];
    work.scale(factors);
    work.scale(wholeSpectrum);
    fft.inverseBox(work, lags, values);
    return values;
  }

  private static int[] widenedSupport(Kernel kernel) {
    Plane padded = kernel.toPlane().mirrorPadded(1);
    int cols = kernel.size().cols();
    return IntStream.range(0, kernel.size().area())
        .filter(
            tap ->
                IntStream.range(0, 9)
                    .anyMatch(i -> padded.get(tap / cols + i / 3, tap % cols + i % 3) > 0))
        .toArray();
  }
}
