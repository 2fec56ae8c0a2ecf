package org.bdrcs.refinement;

import java.util.Arrays;
import org.bdrcs.blur.Kernel;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.kernel.KernelFit;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.method.Observation;
import org.bdrcs.solver.L0LatentStep;
import org.bdrcs.solver.NormalisedImage;

/**
 * The second phase of Xu and Jia (2010): minimises ½ ‖∇x ∗ k − ∇y‖² + γ Σ |kⱼ| over the taps j
 * outside a support, which is detected afresh from each result. Large taps are thus not shrunk, and
 * small ones not cut off.
 */
public record SupportDetection(double gamma) implements KernelRefiner {
  private static final double CONTRAST = 0.03;
  private static final int MOST_ROUNDS = 10;
  private static final int REWEIGHTINGS = 3;
  private static final int SOLVER_STEPS = 30;
  private static final double SMALLEST_TAP = 1e-5;
  private static final double TOLERANCE = 1e-3;

  /** The ℓ0 weight, for estimators that keep no edges. */
  private static final double L0_WEIGHT = 5e-4;

  @Override
  public BlurEstimate refine(BlurEstimate estimate) {
    KernelFit fit = estimate.edges().orElseGet(() -> latentEdges(estimate));
    return estimate.with(refine(fit, estimate.kernel()), null);
  }

  private static KernelFit latentEdges(BlurEstimate estimate) {
    Kernel kernel = estimate.kernel();
    Observation observation = estimate.observation();
    L0LatentStep step =
        new L0LatentStep(
            NormalisedImage.of(observation.blurred(), observation.boundary(), CONTRAST, 0), kernel);
    KernelFit fit = new KernelFit(step.solver(), kernel.size());
    fit.set(step.select(kernel, L0_WEIGHT));
    return fit;
  }

  Kernel refine(KernelFit fit, Kernel start) {
    Plane taps = start.toPlane();
    double[] zeros = new double[start.size().area()];
    for (int round = 1; round <= MOST_ROUNDS; round++) {
      double[] before = taps.samples().clone();
      double cut = firstJump(taps, round);
      for (int i = 0; i < REWEIGHTINGS; i++) {
        double[] current = taps.samples();
        double[] weights = new double[zeros.length];
        Arrays.setAll(
            weights, j -> before[j] > cut ? 0 : gamma / Math.max(SMALLEST_TAP, current[j]));
        taps = fit.penalised(weights, zeros, taps, SOLVER_STEPS).map(tap -> Math.max(0, tap));
      }
      Doubles.addScaled(before, -1, taps.samples());
      if (Doubles.norm(before) <= TOLERANCE * Doubles.norm(taps.samples())) {
        break;
      }
    }
    return KernelShape.nonNegative(taps);
  }

  /** The tap below the first gap of more than ‖k‖∞ / (2 · side · round), in rising order. */
  static double firstJump(Plane taps, int round) {
    double[] sorted = taps.samples().clone();
    Arrays.sort(sorted);
    double gap = sorted[sorted.length - 1] / (2.0 * taps.size().longerSide() * round);
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] - sorted[i - 1] > gap) {
        return sorted[i - 1];
      }
    }
    return 0;
  }
}
