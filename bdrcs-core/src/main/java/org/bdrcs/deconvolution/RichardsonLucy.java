package org.bdrcs.deconvolution;

import org.bdrcs.base.Cancellation;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.solver.PeriodicGrid;

/**
 * The iteration x ← x · (k ⋆ (y / (k ∗ x))) of Richardson (1972) and Lucy (1974). Pixels that were
 * not observed get a ratio of 1, so they pull neither way.
 */
public final class RichardsonLucy {
  private static final float DARKEST = 1e-6f;

  private RichardsonLucy() {}

  public static Plane deconvolve(Plane blurred, Kernel kernel, int steps, Boundary boundary) {
    Plane positive = blurred.map(value -> Math.max(DARKEST, value));
    PeriodicGrid grid = PeriodicGrid.of(positive, kernel.size(), boundary);
    Fft fft = Fft.of(grid.size());
    Spectrum transfer = fft.forwardBox(kernel.taps(), kernel.size());
    Spectrum spectrum = fft.newSpectrum();
    float[] observed = grid.samples();
    float[] mask = grid.mask();
    float[] image = observed.clone();
    float[] ratio = new float[image.length];
    for (int step = 0; step < steps; step++) {
      Cancellation.check();
      fft.forward(image, spectrum);
      spectrum.setProduct(transfer, spectrum);
      fft.inverse(spectrum, ratio);
      for (int i = 0; i < ratio.length; i++) {
        ratio[i] = 1 + mask[i] * (observed[i] / Math.max(DARKEST, ratio[i]) - 1);
      }
      fft.forward(ratio, spectrum);
      spectrum.setConjugateProduct(transfer, spectrum);
      fft.inverse(spectrum, ratio);
      for (int i = 0; i < ratio.length; i++) {
        image[i] *= Math.max(0, ratio[i]);
      }
    }
    return grid.crop(image);
  }
}
