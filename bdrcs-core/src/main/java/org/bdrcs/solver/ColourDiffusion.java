package org.bdrcs.solver;

import java.util.Arrays;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Size;

/**
 * One majorise–minimise step on ½ Σ d (u − v)² + λ Σ τ log(1 + |∇u| / τ), by lagged diffusivity
 * (Vogel and Oman 1996). The channels share |∇u|, so their edges coincide, and their differences
 * are smoothed more than their mean. A workspace on a periodic grid; not thread-safe.
 */
public final class ColourDiffusion {
  /** τ: steeper edges cost hardly more, so highlights stay bright. */
  private static final float EDGE = 0.1f;

  /** Gradients below this are smoothed as by a Gaussian prior, which leaves no staircases. */
  private static final float FLAT = 0.006f;

  /** How much more the differences between the channels are smoothed than their mean. */
  private static final float CHROMA = 12;

  private final int cols;
  private final double weight;
  private final Gradients gradients;
  private final float[] diffusivity;
  private final float[] total;
  private final float[] part;
  private final float[] mean;
  private final float[] meanTarget;

  /** For λ = {@code weight}. */
  public ColourDiffusion(Size size, double weight) {
    this.weight = weight;
    cols = size.cols();
    gradients = new Gradients(size);
    diffusivity = new float[size.area()];
    total = new float[size.area()];
    part = new float[size.area()];
    mean = new float[size.area()];
    meanTarget = new float[size.area()];
  }

  /** Overwrites {@code moves}, which hold v − u, with the step from u. */
  public void step(float[][] u, float[][] moves, float[] d) {
    setDiffusivity(u);
    Arrays.fill(mean, 0);
    Arrays.fill(meanTarget, 0);
    for (int channel = 0; channel < u.length; channel++) {
      float[] move = moves[channel];
      slope(u[channel]);
      for (int i = 0; i < move.length; i++) {
        move[i] = d[i] * move[i] - CHROMA * part[i];
      }
      Floats.addScaled(mean, (CHROMA - 1) / u.length, part);
      Floats.addScaled(meanTarget, 1.0 / u.length, move);
    }
    // The mean of the channels takes its own step, and gives back the one that they take as chroma.
    for (int i = 0; i < mean.length; i++) {
      part[i] = 1 / (d[i] + CHROMA * total[i]);
      mean[i] = (meanTarget[i] + mean[i]) / (d[i] + total[i]) - meanTarget[i] * part[i];
    }
    for (float[] move : moves) {
      for (int i = 0; i < move.length; i++) {
        move[i] = move[i] * part[i] + mean[i];
      }
    }
  }

  private void setDiffusivity(float[][] u) {
    float[] across = gradients.across();
    float[] down = gradients.down();
    float share = 1f / u.length;
    Arrays.fill(diffusivity, FLAT * FLAT);
    for (float[] channel : u) {
      gradients.set(channel);
      for (int i = 0; i < across.length; i++) {
        diffusivity[i] += share * (across[i] * across[i] + down[i] * down[i]);
      }
    }
    float scale = (float) weight * EDGE;
    for (int i = 0; i < across.length; i++) {
      diffusivity[i] = scale / (EDGE * (float) Math.sqrt(diffusivity[i]) + diffusivity[i]);
    }
    // Twice the sum over a pixel's four links bounds the curvature.
    int last = total.length - 1;
    System.arraycopy(diffusivity, 0, total, 1, last);
    total[0] = diffusivity[last];
    System.arraycopy(diffusivity, 0, part, cols, total.length - cols);
    System.arraycopy(diffusivity, total.length - cols, part, 0, cols);
    for (int i = 0; i < total.length; i++) {
      total[i] = 2 * (total[i] + part[i] + 2 * diffusivity[i]);
    }
  }

  /** Overwrites {@code part} with the prior's gradient. */
  private void slope(float[] channel) {
    gradients.set(channel);
    gradients.scale(diffusivity);
    gradients.adjoint(part);
  }
}
