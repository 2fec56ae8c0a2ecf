package org.bdrcs.solver;

import org.bdrcs.image.Size;

/**
 * The total-variation half of ADMM: shortens each gradient by a fixed length, and carries what was
 * cut off over to the next step. A workspace; not thread-safe.
 */
public final class TotalVariationSplit {
  private final float cut;
  private final float relaxation;
  private final Gradients edges;
  private final Gradients carried;
  private boolean started;

  /**
   * For the term μ Σ |∇x|, if the quadratic half pulls with the weight μ / {@code cut}.
   *
   * @param relaxation 1 for plain ADMM, and up to 2 to over-relax (Eckstein and Bertsekas 1992)
   */
  public TotalVariationSplit(Size size, double cut, double relaxation) {
    this.cut = (float) cut;
    this.relaxation = (float) relaxation;
    edges = new Gradients(size);
    carried = new Gradients(size);
  }

  /** The field towards which the next quadratic half pulls ∇x. The next call overwrites it. */
  public Gradients advance(float[] image) {
    edges.set(image);
    float[] across = edges.across();
    float[] down = edges.down();
    float[] carriedAcross = carried.across();
    float[] carriedDown = carried.down();
    float factor = started ? relaxation : 1;
    started = true;
    for (int i = 0; i < across.length; i++) {
      across[i] = factor * across[i] + carriedAcross[i];
      down[i] = factor * down[i] + carriedDown[i];
    }
    float kept = 1 - relaxation;
    for (int i = 0; i < across.length; i++) {
      float share =
          cut / Math.max(cut, (float) Math.sqrt(across[i] * across[i] + down[i] * down[i]));
      carriedAcross[i] = (kept + relaxation * share) * across[i];
      carriedDown[i] = (kept + relaxation * share) * down[i];
      across[i] *= 1 - 2 * share;
      down[i] *= 1 - 2 * share;
    }
    return edges;
  }
}
