package org.bdrcs.blur;

import java.util.Arrays;
import java.util.stream.Stream;
import org.bdrcs.base.Internal;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;

/** The tap of a stored PSF at which the unblurred point lies. */
@Internal
public enum PsfOrigin {
  /** The tap (rows / 2, cols / 2), as in a {@link Kernel}. */
  CENTRE,
  /** The first tap, with the rest wrapped around, as FFT code leaves it. */
  CORNER,
  /** The tap nearest to the centre of mass. */
  CENTROID;

  /** A place between taps. */
  record Point(double row, double col) {}

  /** Along a shorter axis, the middle and the border are the same taps or neighbours. */
  private static final int LEAST_SIDE = 5;

  /** How many times the weight of its middle lines a PSF's border must have to count as a seam. */
  private static final double SEAM = 4;

  /** A line with less of the weight holds only the tail of a spot that lies elsewhere. */
  private static final double TAIL = 1e-4;

  /** The kernel with this origin moved to the centre. */
  Kernel centred(Kernel stored) {
    int rows = stored.size().rows();
    int cols = stored.size().cols();
    if (this == CORNER) {
      return Kernel.of(
          Plane.generate(
              stored.size(),
              (row, col) ->
                  stored.get(
                      Math.floorMod(row - rows / 2, rows), Math.floorMod(col - cols / 2, cols))));
    }
    if (this == CENTRE) {
      return stored;
    }
    int down = (int) Math.round(offset(stored).row());
    int across = (int) Math.round(offset(stored).col());
    Plane padded =
        stored.inBox(new Size(rows + 4 * Math.abs(down), cols + 4 * Math.abs(across))).toPlane();
    Size size = new Size(rows + 2 * Math.abs(down), cols + 2 * Math.abs(across));
    return Kernel.of(
            padded.crop(new Region(Math.abs(down) + down, Math.abs(across) + across, size)))
        .trimmed();
  }

  /**
   * Whether a PSF lies on the first row and column of its array and avoids the middle ones. One
   * whose origin is the centre does the opposite.
   */
  static boolean touchesCorner(Kernel stored) {
    if (peaksInCorners(stored)) {
      return true;
    }
    double[] rows = new double[stored.size().rows()];
    double[] cols = new double[stored.size().cols()];
    double[] taps = stored.taps();
    for (int i = 0; i < taps.length; i++) {
      rows[i / cols.length] += taps[i];
      cols[i % cols.length] += taps[i];
    }
    return stored.size().longerSide() >= LEAST_SIDE
        && Stream.of(rows, cols)
            .filter(sums -> sums.length >= LEAST_SIDE)
            .allMatch(
                sums -> {
                  int middle = sums.length / 2;
                  return sums[0] > TAIL
                      && sums[0] + sums[sums.length - 1] > SEAM * (sums[middle] + sums[middle + 1]);
                });
  }

  /** A spot that fills its array avoids no line, but all four corners then outweigh the centre. */
  private static boolean peaksInCorners(Kernel stored) {
    int bottom = stored.size().rows() - 1;
    int right = stored.size().cols() - 1;
    double centre = stored.get((bottom + 1) / 2, (right + 1) / 2);
    double least =
        Math.min(stored.get(bottom, right), Math.min(stored.get(bottom, 0), stored.get(0, right)));
    return stored.size().shorterSide() > 2
        && centre > 0
        && least >= centre
        && Arrays.stream(stored.taps()).skip(1).allMatch(tap -> tap < stored.get(0, 0));
  }

  /** From the centre to the centre of mass. */
  static Point offset(Kernel kernel) {
    Size size = kernel.size();
    return new Point(
        mean(kernel, (row, col) -> row) - (size.rows() >> 1),
        mean(kernel, (row, col) -> col) - (size.cols() >> 1));
  }

  /** The distance from the centre to the centre of mass, in taps. */
  static double displacement(Kernel kernel) {
    Point offset = offset(kernel);
    return Math.hypot(offset.row(), offset.col());
  }

  /** The root mean square distance of the weight from its centre of mass. */
  static double radius(Kernel kernel) {
    double down = mean(kernel, (row, col) -> row);
    double across = mean(kernel, (row, col) -> col);
    return Math.sqrt(
        mean(kernel, (row, col) -> (row - down) * (row - down) + (col - across) * (col - across)));
  }

  /** The centre of mass on a torus, which a constant floor does not move. */
  static Point circularMean(Plane psf) {
    return new Point(
        psf.rows() * phase(psf, (row, col) -> (double) row / psf.rows()),
        psf.cols() * phase(psf, (row, col) -> (double) col / psf.cols()));
  }

  /** In turns. */
  private static double phase(Plane psf, Plane.Generator turns) {
    double sine = sum(psf, (row, col) -> Math.sin(2 * Math.PI * turns.at(row, col)));
    double cosine = sum(psf, (row, col) -> Math.cos(2 * Math.PI * turns.at(row, col)));
    return Math.atan2(sine, cosine) / (2 * Math.PI);
  }

  private static double mean(Kernel kernel, Plane.Generator value) {
    return sum(kernel.toPlane(), value);
  }

  private static double sum(Plane weights, Plane.Generator value) {
    return Arrays.stream(
            Plane.generate(weights.size(), (row, col) -> weights.get(row, col) * value.at(row, col))
                .samples())
        .sum();
  }
}
