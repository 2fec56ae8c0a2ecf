package org.bdrcs.method;

import java.util.Arrays;
import java.util.Optional;
import java.util.StringJoiner;
import org.bdrcs.base.Internal;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/**
 * A file's matrix as the value of a parameter, written as in MATLAB: {@code bank.csv = [1.0 2.0;
 * 3.0 4.0]}. So the numbers travel and are stored with a setting, and tables can still give a name.
 */
@Internal
public record MatrixText(String name, Plane matrix) {
  private static final String OPENING = " = [";

  /** The name and the matrix, if the text has that form. */
  public static Optional<MatrixText> parse(String text) {
    int opening = text.lastIndexOf(OPENING);
    if (opening < 0 || !text.endsWith("]")) {
      return Optional.empty();
    }
    try {
      double[][] rows =
          Arrays.stream(
                  text.substring(opening + OPENING.length(), text.length() - 1).split(";", -1))
              .map(row -> Arrays.stream(row.strip().split(" +", -1)))
              .map(cells -> cells.mapToDouble(Double::parseDouble).toArray())
              .toArray(double[][]::new);
      Size size = new Size(rows.length, rows[0].length);
      return Arrays.stream(rows).allMatch(row -> row.length == size.cols())
          ? Optional.of(
              new MatrixText(
                  text.substring(0, opening), Plane.generate(size, (row, col) -> rows[row][col])))
          : Optional.empty();
    } catch (NumberFormatException notANumber) {
      return Optional.empty();
    }
  }

  /** Text from which {@link #parse} gets the same numbers back. */
  @Override
  public String toString() {
    StringJoiner rows = new StringJoiner("; ", name + OPENING, "]");
    for (int row = 0; row < matrix.rows(); row++) {
      StringJoiner cells = new StringJoiner(" ");
      for (int col = 0; col < matrix.cols(); col++) {
        cells.add(Double.toString(matrix.get(row, col)));
      }
      rows.add(cells.toString());
    }
    return rows.toString();
  }
}
