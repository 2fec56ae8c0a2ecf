package org.bdrcs.method;

import java.util.Arrays;
import java.util.Optional;
import java.util.StringJoiner;
import org.bdrcs.base.Internal;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/** A matrix as the value of a parameter, written as in MATLAB: {@code [1.0 2.0; 3.0 4.0]}. */
@Internal
public final class MatrixText {
  private MatrixText() {}

  /** Text from which {@link #parse} gets the same numbers back. */
  public static String of(Plane matrix) {
    StringJoiner rows = new StringJoiner("; ", "[", "]");
    for (int row = 0; row < matrix.rows(); row++) {
      StringJoiner cells = new StringJoiner(" ");
      for (int col = 0; col < matrix.cols(); col++) {
        cells.add(Double.toString(matrix.get(row, col)));
      }
      rows.add(cells.toString());
    }
    return rows.toString();
  }

  /** The matrix, if the text is one. */
  public static Optional<Plane> parse(String text) {
    if (!text.startsWith("[") || !text.endsWith("]")) {
      return Optional.empty();
    }
    try {
      double[][] rows =
          Arrays.stream(text.substring(1, text.length() - 1).split(";", -1))
              .map(row -> Arrays.stream(row.strip().split(" +", -1)))
              .map(cells -> cells.mapToDouble(Double::parseDouble).toArray())
              .toArray(double[][]::new);
      Size size = new Size(rows.length, rows[0].length);
      return Arrays.stream(rows).allMatch(row -> row.length == size.cols())
          ? Optional.of(Plane.generate(size, (row, col) -> rows[row][col]))
          : Optional.empty();
    } catch (NumberFormatException notANumber) {
      return Optional.empty();
    }
  }
}
