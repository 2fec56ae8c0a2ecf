package org.bdrcs.deconvolution;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.bdrcs.base.Cancellation;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.BoxFilter;
import org.bdrcs.image.Clipping;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.image.ToneCurve;
import org.bdrcs.solver.BlurOperator;
import org.bdrcs.solver.ColourDiffusion;
import org.bdrcs.solver.Gradients;
import org.bdrcs.solver.PeriodicGrid;

/**
 * Restores the channels of a camera's picture together, in linear light. Each step is one of
 * Richardson–Lucy with a weight for each pixel, then one of {@link ColourDiffusion} on the root of
 * the light, with Nesterov's momentum. A workspace; not thread-safe.
 *
 * <p>A division in the Fourier domain spreads every error of the model over the image as ringing.
 * These steps are local and stay positive, and they trust a pixel less where the model fails: at
 * steep gradients, which a slightly wrong kernel displaces, and at large residuals. A clipped pixel
 * only says that the light was at least white (Whyte, Sivic and Zisserman 2014).
 */
final class RobustRichardsonLucy {
  /**
   * How far the data are trusted.
   *
   * @param noise its standard deviation in the stored values
   * @param jitter how far the kernel's path may be off, in pixels
   * @param weight the prior's λ
   * @param shadow the least light, as a share of the darkest that was seen nearby
   */
  record Caution(double noise, double jitter, double weight, double shadow) {}

  /** Added to all light, as read noise is to shot noise. */
  private static final double PEDESTAL = 0.003;

  /** A residual of this many standard deviations starts to count as an outlier. */
  private static final double OUTLIER = 4;

  /** Limits the step of a pixel that hardly any trusted pixel has seen. */
  private static final double LEAST_COVERAGE = 0.05;

  /** Wider than the trail of a highlight, which must not stay. */
  private static final int SHADOW_REACH = 4;

  private final PeriodicGrid grid;
  private final ToneCurve tone;
  private final BlurOperator blur;
  private final ColourDiffusion prior;

  private final float[][] observed;

  /** 0 at a clipped pixel, which the model may exceed at no cost. */
  private final float[][] leastRatio;

  /** The root of the least light. A wrong kernel would leave black spots beside bright things. */
  private final float[][] leastRoot;

  private final float[] trust;
  private final float[] outlierScale;
  private final float[] coverage;
  private final float[] weights;

  /** The root of the light, and where the momentum carries it. */
  private final float[][] root;

  private final float[][] ahead;
  private final float[][] moves;

  RobustRichardsonLucy(List<Plane> stored, BlurEstimate estimate, Caution caution) {
    tone = estimate.tone();
    Size reach = estimate.largestKernel();
    List<PeriodicGrid> grids =
        stored.stream()
            .map(
                plane ->
                    PeriodicGrid.of(
                        tone.toLight(plane).map(light -> Math.max(0, light) + PEDESTAL),
                        reach,
                        estimate.observation().boundary()))
            .toList();
    grid = grids.get(0);
    blur = estimate.operator(grid);
    prior = new ColourDiffusion(grid.size(), caution.weight());
    observed = grids.stream().map(PeriodicGrid::samples).toArray(float[][]::new);
    double clipped = Math.pow(Clipping.NEARLY_WHITE, tone.gamma()) + PEDESTAL;
    leastRatio =
        mapped(observed, light -> light >= clipped && light <= Clipping.WHITE + PEDESTAL ? 0 : -1);
    leastRoot =
        Arrays.stream(observed)
            .map(
                channel ->
                    Floats.of(
                        BoxFilter.minimum(Floats.toPlane(grid.size(), channel), SHADOW_REACH)
                            .map(
                                light ->
                                    Math.sqrt(Math.max(PEDESTAL / 2, caution.shadow() * light)))
                            .samples()))
            .toArray(float[][]::new);
    root = mapped(observed, Math::sqrt);
    ahead = mapped(root, value -> value);
    moves = new float[root.length][grid.size().area()];
    weights = new float[grid.size().area()];

    Plane steepness = Plane.zeros(grid.size());
    for (float[] channel : root) {
      Doubles.addScaled(
          steepness.samples(),
          1.0 / root.length,
          Gradients.squaredLengths(Floats.toPlane(grid.size(), channel)).samples());
    }
    double[] local = BoxFilter.mean(steepness, 2).samples();
    double noise = caution.noise() * caution.noise();
    trust = grid.mask();
    outlierScale = new float[trust.length];
    for (int i = 0; i < trust.length; i++) {
      double variance = noise + caution.jitter() * caution.jitter() * Math.max(0, local[i]);
      trust[i] *= (float) (noise / variance);
      // The root's residual is half the ratio's, times the root of the light.
      outlierScale[i] = (float) (1 / (4 * root.length * OUTLIER * OUTLIER * variance));
    }
    coverage = trust.clone();
    blur.adjoint(coverage);
    Floats.setAll(coverage, i -> Math.max(0, coverage[i]) + LEAST_COVERAGE);
  }

  /** The stored values after this many steps. Lights may lie above white. */
  List<Plane> run(int steps) {
    for (int step = 0; step < steps; step++) {
      Cancellation.check();
      setRatios();
      for (int channel = 0; channel < root.length; channel++) {
        ratioToMove(moves[channel], ahead[channel]);
      }
      prior.step(ahead, moves, coverage);
      for (int channel = 0; channel < root.length; channel++) {
        advance(
            root[channel], ahead[channel], moves[channel], leastRoot[channel], step / (step + 2f));
      }
    }
    return Arrays.stream(root)
        .map(channel -> tone.toStored(grid.crop(channel).map(u -> Math.max(0, u * u - PEDESTAL))))
        .toList();
  }

  /** Leaves y / (k ∗ x) − 1 in {@code moves}, and each pixel's weight in {@code weights}. */
  private void setRatios() {
    Arrays.fill(weights, 0);
    for (int channel = 0; channel < root.length; channel++) {
      float[] ratio = moves[channel];
      float[] u = ahead[channel];
      float[] y = observed[channel];
      float[] least = leastRatio[channel];
      for (int i = 0; i < ratio.length; i++) {
        ratio[i] = u[i] * u[i];
      }
      blur.apply(ratio);
      for (int i = 0; i < ratio.length; i++) {
        float model = ratio[i];
        ratio[i] = Math.max(least[i], y[i] / model - 1);
        weights[i] += ratio[i] * ratio[i] * model;
      }
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] = trust[i] / (float) Math.sqrt(1 + weights[i] * outlierScale[i]);
    }
  }

  private void ratioToMove(float[] ratio, float[] u) {
    for (int i = 0; i < ratio.length; i++) {
      ratio[i] *= weights[i];
    }
    blur.adjoint(ratio);
    for (int i = 0; i < ratio.length; i++) {
      ratio[i] = u[i] * ((float) Math.sqrt(Math.max(0, 1 + ratio[i] / coverage[i])) - 1);
    }
  }

  private void advance(float[] u, float[] next, float[] move, float[] least, float momentum) {
    for (int i = 0; i < u.length; i++) {
      float moved = Math.max(least[i], next[i] + move[i]);
      next[i] = Math.max(0.5f * moved, moved + momentum * (moved - u[i]));
      u[i] = moved;
    }
  }

  private static float[][] mapped(float[][] channels, DoubleUnaryOperator function) {
    return Arrays.stream(channels)
        .map(channel -> Floats.generate(channel.length, i -> function.applyAsDouble(channel[i])))
        .toArray(float[][]::new);
  }
}
