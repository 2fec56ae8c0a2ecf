package org.bdrcs.wavelet;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/** Square filters of one size, whose responses at every pixel are an image's coefficients. */
public record FilterBank(List<Plane> filters) {
  private static final int MOST_FILTERS = 64;
  private static final int LONGEST_SIDE = 8;

  /** The finest details of the undecimated Haar transform, across and down. */
  public static final FilterBank STATIONARY_HAAR =
      of(Plane.wrap(new Size(2, 4), new double[] {-1, 1, 0, 0, -1, 0, 1, 0}));

  /**
   * The bank with one filter in each row of a matrix, which lists the filter's taps row by row. The
   * taps are scaled so that the largest is 1, as only their ratios matter.
   *
   * @throws InvalidInputException if the matrix is not of that form
   */
  public static FilterBank of(Plane matrix) {
    int side = (int) Math.round(Math.sqrt(matrix.cols()));
    if (side * side != matrix.cols() || side < 2 || side > LONGEST_SIDE) {
      throw new InvalidInputException(
          "each row of a filter bank lists the taps of one square filter, from 2x2 to "
              + Size.square(LONGEST_SIDE)
              + ", so it has 4, 9, 16, ... values, not "
              + matrix.cols());
    }
    if (matrix.rows() > MOST_FILTERS) {
      throw new InvalidInputException(
          "a filter bank has at most " + MOST_FILTERS + " filters, not " + matrix.rows());
    }
    double largest = Arrays.stream(matrix.samples()).map(Math::abs).max().orElseThrow();
    if (!(largest > 0 && Double.isFinite(largest))) {
      throw new InvalidInputException("a filter bank's taps must be finite, and not all zero");
    }
    return new FilterBank(
        IntStream.range(0, matrix.rows())
            .mapToObj(
                filter ->
                    Plane.generate(
                        Size.square(side),
                        (row, col) -> matrix.get(filter, row * side + col) / largest))
            .toList());
  }
}
