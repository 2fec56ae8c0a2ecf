package org.bdrcs.estimation.lifted;

import java.util.Arrays;
import org.bdrcs.lifted.ImageBasis;
import org.bdrcs.solver.Gradients;

/**
 * The columns of the lifted matrix: chosen positions in the shift-invariant finest Haar level,
 * which is the gradient. Each has two coefficients, across and down.
 */
final class GradientBasis implements ImageBasis {
  private final int[] positions;
  private int count;

  GradientBasis(int pixels) {
    positions = new int[pixels];
  }

  /** Holds the non-zero edges at usable pixels from now on, and returns their coefficients. */
  double[] choose(Gradients edges, boolean[] usable) {
    float[] across = edges.across();
    float[] down = edges.down();
    count = 0;
    for (int i = 0; i < across.length; i++) {
      if ((across[i] != 0 || down[i] != 0) && usable[i]) {
        positions[count++] = i;
      }
    }
    double[] coefficients = new double[size()];
    for (int i = 0; i < count; i++) {
      coefficients[i] = across[positions[i]];
      coefficients[count + i] = down[positions[i]];
    }
    return coefficients;
  }

  @Override
  public int size() {
    return 2 * count;
  }

  @Override
  public int planes() {
    return 2;
  }

  @Override
  public void synthesise(double[] coefficients, int plane, double[] out) {
    Arrays.fill(out, 0);
    for (int i = 0; i < count; i++) {
      out[positions[i]] = coefficients[plane * count + i];
    }
  }

  @Override
  public void analyse(double[] in, int plane, double[] coefficients) {
    for (int i = 0; i < count; i++) {
      coefficients[plane * count + i] += in[positions[i]];
    }
  }
}
