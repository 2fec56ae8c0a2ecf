package org.bdrcs.kernel;

import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;

/**
 * Shifting a kernel one way and its image the other changes nothing that can be seen. So every
 * method puts the kernel's centroid at the origin, and no score needs the truth to align.
 */
public final class Centring {
  /** A displacement in pixels. */
  public record Offset(double down, double right) {}

  private static final int PADDING = 8;
  private static final double NEGLIGIBLE_SHIFT = 1e-6;

  private Centring() {}

  /** Where the centroid lies, from the origin. */
  public static Offset centroid(Kernel kernel) {
    KernelMoments moments = KernelMoments.of(kernel);
    return new Offset(moments.down(), moments.right());
  }

  /**
   * The kernel moved by whole pixels, so that its centroid is within half a pixel of the origin.
   */
  public static Kernel recentred(Kernel kernel) {
    Offset centroid = centroid(kernel);
    int down = (int) Math.rint(centroid.down());
    int right = (int) Math.rint(centroid.right());
    Size size = kernel.size();
    return KernelShape.nonNegative(
        Plane.generate(
            size,
            (row, col) ->
                new Region(row + down, col + right, Size.square(1)).liesIn(size)
                    ? kernel.get(row + down, col + right)
                    : 0));
  }

  /** The least box that holds every tap of a kernel once that is {@link #recentred}. */
  public static Size box(Kernel kernel) {
    return centred(kernel).size();
  }

  /** The kernel {@link #recentred} without losing a tap, in the least box. */
  public static Kernel centred(Kernel kernel) {
    Size size = kernel.size();
    return recentred(kernel.inBox(new Size(2 * size.rows() + 1, 2 * size.cols() + 1))).trimmed();
  }

  /** An image restored with {@code kernel}, moved to where a centred kernel would have put it. */
  public static Plane aligned(Plane restored, Kernel kernel, Boundary boundary) {
    Offset centroid = centroid(kernel);
    if (Math.hypot(centroid.down(), centroid.right()) < NEGLIGIBLE_SHIFT) {
      return restored;
    }
    if (boundary == Boundary.CIRCULAR) {
      return shifted(restored, centroid);
    }
    int padding = PADDING + (int) Math.max(Math.abs(centroid.down()), Math.abs(centroid.right()));
    Size fast =
        new Size(
            Fft.fastLength(restored.rows() + 2 * padding),
            Fft.fastLength(restored.cols() + 2 * padding));
    Region inner = Region.centred(restored.size(), fast);
    return shifted(restored.mirrorPadded(inner.top(), inner.left(), fast), centroid).crop(inner);
  }

  /** A periodic plane moved by any fraction of a pixel, by the Fourier shift theorem. */
  public static Plane shifted(Plane plane, Offset by) {
    Fft fft = Fft.of(plane.size());
    double[][] down = phases(plane.rows(), by.down());
    double[][] right = phases(plane.cols(), by.right());
    Spectrum shift = fft.newSpectrum();
    for (int bin = 0; bin < fft.bins(); bin++) {
      double[] a = down[fft.rowIndex(bin)];
      double[] b = right[fft.colIndex(bin)];
      shift.re()[bin] = (float) (a[0] * b[0] - a[1] * b[1]);
      shift.im()[bin] = (float) (a[0] * b[1] + a[1] * b[0]);
    }
    shift.setProduct(shift, fft.forward(plane.samples()));
    return Floats.toPlane(plane.size(), fft.inverse(shift));
  }

  /** exp(−2πi f · shift) at each frequency f; real at f = ½, as the plane must stay real. */
  private static double[][] phases(int length, double shift) {
    double[][] phases = new double[length][];
    for (int i = 0; i < length; i++) {
      double angle = -2 * Math.PI * shift * (2 * i < length ? i : i - length) / length;
      phases[i] = new double[] {Math.cos(angle), 2 * i == length ? 0 : Math.sin(angle)};
    }
    return phases;
  }
}
