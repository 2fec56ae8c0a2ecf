package org.bdrcs.solver;

import java.util.Arrays;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Gradients;
import org.bdrcs.image.Size;

/**
 * One majorise–minimise step on ½ Σ d (u − v)² + λ Σ τ log(1 + |∇u| / τ), by lagged diffusivity
 * (Vogel and Oman 1996). The channels share |∇u|, so their edges coincide, and their differences
 * are smoothed more than their mean. A workspace on a periodic grid; not thread-safe.
 */
public final class ColourDiffusion {
  /** τ: steeper edges cost hardly more, so lamps stay bright. */
  private static final double EDGE = 0.1;

  /** Gradients below this are smoothed as by a Gaussian prior, which leaves no staircases. */
  private static final double FLAT = 0.006;

  private static final double CHROMA = 4;

  private final int cols;
  private final double weight;
  private final Gradients gradients;
  private final double[] diffusivity;
  private final double[] total;
  private final double[] part;
  private final double[] mean;
  private final double[] meanTarget;

  /** For λ = {@code weight}. */
  public ColourDiffusion(Size size, double weight) {
    this.weight = weight;
    cols = size.cols();
    gradients = new Gradients(size);
    diffusivity = new double[size.area()];
    total = new double[size.area()];
    part = new double[size.area()];
    mean = new double[size.area()];
    meanTarget = new double[size.area()];
  }

  /** Overwrites {@code moves}, which hold v − u, with the step from u. */
  public void step(double[][] u, double[][] moves, double[] d) {
    setDiffusivity(u);
    Arrays.fill(mean, 0);
    Arrays.fill(meanTarget, 0);
    for (int channel = 0; channel < u.length; channel++) {
      double[] move = moves[channel];
      slope(u[channel]);
      for (int i = 0; i < move.length; i++) {
        move[i] = d[i] * move[i] - CHROMA * part[i];
      }
      Doubles.addScaled(mean, (CHROMA - 1) / u.length, part);
      Doubles.addScaled(meanTarget, 1.0 / u.length, move);
    }
    // The mean of the channels takes its own step, and gives back the one that they take as chroma.
    for (int i = 0; i < mean.length; i++) {
      part[i] = 1 / (d[i] + CHROMA * total[i]);
      mean[i] = (meanTarget[i] + mean[i]) / (d[i] + total[i]) - meanTarget[i] * part[i];
    }
    for (double[] move : moves) {
      for (int i = 0; i < move.length; i++) {
        move[i] = move[i] * part[i] + mean[i];
      }
    }
  }

  private void setDiffusivity(double[][] u) {
    double[] across = gradients.across();
    double[] down = gradients.down();
    double share = 1.0 / u.length;
    Arrays.fill(diffusivity, FLAT * FLAT);
    for (double[] channel : u) {
      gradients.set(channel);
      for (int i = 0; i < across.length; i++) {
        diffusivity[i] += share * (across[i] * across[i] + down[i] * down[i]);
      }
    }
    double scale = weight * EDGE;
    for (int i = 0; i < across.length; i++) {
      diffusivity[i] = scale / (EDGE * Math.sqrt(diffusivity[i]) + diffusivity[i]);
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
  private void slope(double[] channel) {
    double[] across = gradients.across();
    double[] down = gradients.down();
    gradients.set(channel);
    for (int i = 0; i < across.length; i++) {
      across[i] *= diffusivity[i];
      down[i] *= diffusivity[i];
    }
    gradients.adjoint(part);
  }
}
