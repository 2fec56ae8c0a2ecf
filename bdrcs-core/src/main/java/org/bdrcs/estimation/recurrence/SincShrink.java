package org.bdrcs.estimation.recurrence;

import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/** Shrinks a periodic plane with the ideal low-pass filter, which neither blurs nor aliases. */
final class SincShrink {
  private final Fft large;
  private final Fft small;

  SincShrink(Fft large, Size smaller) {
    this.large = large;
    small = Fft.of(smaller);
  }

  Plane apply(double[] plane) {
    Size size = small.size();
    int width = large.size().cols() / 2 + 1;
    int[] bins = new int[large.bins()];
    for (int bin = 0; bin < bins.length; bin++) {
      bins[large.rowIndex(bin) * width + large.colIndex(bin)] = bin;
    }
    Spectrum whole = large.forward(plane);
    Spectrum kept = small.newSpectrum();
    double gain = (double) size.area() / large.size().area();
    for (int bin = 0; bin < small.bins(); bin++) {
      int u = small.rowIndex(bin);
      int v = small.colIndex(bin);
      if (2 * u != size.rows() && 2 * v != size.cols()) {
        int row = 2 * u < size.rows() ? u : u - size.rows() + large.size().rows();
        kept.re()[bin] = gain * whole.re()[bins[row * width + v]];
        kept.im()[bin] = gain * whole.im()[bins[row * width + v]];
      }
    }
    return Plane.wrap(size, small.inverse(kept));
  }
}
