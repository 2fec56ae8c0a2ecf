package example;

import org.bdrcs.image.Plane;
import org.bdrcs.metrics.Score;
import org.bdrcs.metrics.ScoreInput;

/** The root mean square of the differences along rows, as an example of a score. */
public final class Sharpness implements Score {
  @Override
  public String name() {
    return "sharpness";
  }

  @Override
  public boolean higherIsBetter() {
    return true;
  }

  @Override
  public boolean needsReference() {
    return false;
  }

  @Override
  public double of(ScoreInput input) {
    double sum = 0;
    long count = 0;
    for (Plane plane : input.result()) {
      for (int row = 0; row < plane.rows(); row++) {
        for (int col = 1; col < plane.cols(); col++, count++) {
          sum += Math.pow(plane.get(row, col) - plane.get(row, col - 1), 2);
        }
      }
    }
    return Math.sqrt(sum / count);
  }
}
