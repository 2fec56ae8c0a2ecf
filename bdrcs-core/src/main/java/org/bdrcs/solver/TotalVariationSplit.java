package org.bdrcs.solver;

import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Gradients;
import org.bdrcs.image.Size;

/**
 * The total-variation half of ADMM: shortens each gradient by a fixed length, and carries what was
 * cut off over to the next step. A workspace; not thread-safe.
 */
public final class TotalVariationSplit {
  private final double cut;
  private final Gradients edges;
  private final Gradients carried;

  /** For the term μ Σ |∇x|, if the quadratic half pulls with the weight μ / {@code cut}. */
  public TotalVariationSplit(Size size, double cut) {
    this.cut = cut;
    edges = new Gradients(size);
    carried = new Gradients(size);
  }

  /** The field towards which the next quadratic half pulls ∇x. The next call overwrites it. */
  public Gradients advance(double[] image) {
    edges.set(image);
    double[] across = edges.across();
    double[] down = edges.down();
    double[] carriedAcross = carried.across();
    double[] carriedDown = carried.down();
    Doubles.addScaled(across, 1, carriedAcross);
    Doubles.addScaled(down, 1, carriedDown);
    for (int i = 0; i < across.length; i++) {
      double share = cut / Math.max(cut, Math.sqrt(across[i] * across[i] + down[i] * down[i]));
      carriedAcross[i] = share * across[i];
      carriedDown[i] = share * down[i];
    }
    Doubles.addScaled(across, -2, carriedAcross);
    Doubles.addScaled(down, -2, carriedDown);
    return edges;
  }
}
