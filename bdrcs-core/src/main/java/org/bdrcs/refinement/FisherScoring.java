package org.bdrcs.refinement;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bdrcs.analysis.ObservedGain;
import org.bdrcs.analysis.SpectralLikelihood;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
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
  private final float[] first;
  private final float[] second;
  private final float[] wholeSpectrum;
  private final Spectrum transfer;
  private final Spectrum work;

  FisherScoring(SpectralLikelihood likelihood) {
    this.likelihood = likelihood;
    fft = likelihood.observedGain().fft();
    first = new float[fft.bins()];
    second = new float[fft.bins()];
    // Turns a sum over the half spectrum into an inverse transform.
    wholeSpectrum = fft.multiplicities();
    Floats.setAll(wholeSpectrum, bin -> (double) fft.size().area() / wholeSpectrum[bin]);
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
    float[][] curvature = new float[support.length][support.length];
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

  private double[] newtonStep(Kernel kernel, double[] start, int[] support, float[][] curvature) {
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
    float[] slope = new float[support.length];
    double[] values = Arrays.stream(support).mapToDouble(tap -> taps[tap]).toArray();
    for (int a = 0; a < support.length; a++) {
      slope[a] =
          (float)
              (sumAtLags(pull, origin + at[a], at, values)
                  + anchor * (values[a] - start[support[a]]));
      setRow(curvature[a], byDifference, origin + at[a], bySum, at[a], at);
      curvature[a][a] += (float) anchor;
    }
    // Coordinate descent keeps the taps non-negative.
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int a = 0; a < support.length; a++) {
        double change = Math.max(-taps[support[a]], -slope[a] / curvature[a][a]);
        if (change != 0) {
          taps[support[a]] += change;
          Floats.addScaled(slope, change, curvature[a]);
        }
      }
    }
    return taps;
  }

  private static double sumAtLags(double[] byLag, int origin, int[] at, double[] values) {
    double sum = 0;
    for (int b = 0; b < at.length; b++) {
      sum += byLag[origin - at[b]] * values[b];
    }
    return sum;
  }

  private static void setRow(
      float[] row, double[] byDifference, int origin, double[] bySum, int own, int[] at) {
    for (int b = 0; b < at.length; b++) {
      row[b] = (float) (byDifference[origin - at[b]] + bySum[own + at[b]] + UNIT_SUM_WEIGHT);
    }
  }

  private double[] atLags(float[] factors, Size lags) {
    Arrays.fill(work.re(), 1);
    Arrays.fill(work.im(), 0);
    return workAtLags(factors, lags);
  }

  private double[] workAtLags(float[] factors, Size lags) {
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
