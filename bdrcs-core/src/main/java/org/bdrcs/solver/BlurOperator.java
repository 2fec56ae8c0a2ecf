package org.bdrcs.solver;

import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Spectrum;

/** A linear blur A of planes on a {@link PeriodicGrid}. A workspace; not thread-safe. */
public interface BlurOperator {
  /** Overwrites x with A x. */
  void apply(float[] plane);

  /** Overwrites r, which is zero in the grid's margin, with Aᵀ r. */
  void adjoint(float[] plane);

  /** The convolution with one kernel. */
  static BlurOperator uniform(PeriodicGrid grid, Kernel kernel) {
    Fft fft = Fft.of(grid.size());
    Spectrum transfer = fft.forwardBox(kernel.taps(), kernel.size());
    Spectrum work = fft.newSpectrum();
    return new BlurOperator() {
      @Override
      public void apply(float[] plane) {
        fft.forward(plane, work);
        work.setProduct(transfer, work);
        fft.inverse(work, plane);
      }

      @Override
      public void adjoint(float[] plane) {
        fft.forward(plane, work);
        work.setConjugateProduct(transfer, work);
        fft.inverse(work, plane);
      }
    };
  }
}
