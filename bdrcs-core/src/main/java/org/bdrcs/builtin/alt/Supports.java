package org.bdrcs.builtin.alt;

import java.util.Arrays;
import org.bdrcs.fft.Doubles;
import org.bdrcs.lifted.LeadingPair;
import org.bdrcs.lifted.Sparsity;
import org.bdrcs.lifted.SparsityPenalty;
import org.bdrcs.method.Settings;
import org.bdrcs.solver.PeriodicGrid;

/**
 * The supports of the lifted matrix's rows and columns, and the penalties that follow from them. A
 * line outside its support is not removed but weighs more in the sum of norms, so it comes back if
 * the data ask for it. All coefficients at one pixel count as one column.
 */
final class Supports {
  /** The floor of the rows' weights w, as a share of the largest row. */
  private static final double ROW_FLOOR = 0.02;

  /** The columns' floor is their mean norm over this power of the step. Algorithm 1 has 2. */
  private static final double FLOOR_DECAY = 1.3;

  private final Settings settings;
  private final int pixels;

  /** Means are over the observed pixels, as the columns of an open border's margin are near 0. */
  private final int observed;

  private final boolean[] droppedRows;
  private final boolean[] droppedColumns;
  private final double[] columns;
  private final SparsityPenalty columnPenalty;
  private double[] taps;
  private double kernelNorm;
  private double imageNorm;

  Supports(Settings settings, int taps, int coefficients, PeriodicGrid grid) {
    this.settings = settings;
    pixels = grid.size().area();
    observed = grid.imageSize().area();
    this.taps = new double[taps];
    droppedRows = new boolean[taps];
    droppedColumns = new boolean[pixels];
    columns = new double[pixels];
    columnPenalty = new SparsityPenalty(Sparsity.COLUMNS, 0, new double[coefficients]);
  }

  /** Takes the norms of the rows and columns from a read-out. */
  void measure(LeadingPair pair) {
    double[] coefficients = pair.coefficients();
    taps = pair.taps();
    kernelNorm = Doubles.norm(taps);
    imageNorm = Doubles.norm(coefficients);
    Arrays.fill(columns, 0);
    for (int start = 0; start < coefficients.length; start += pixels) {
      for (int i = 0; i < pixels; i++) {
        columns[i] += coefficients[start + i] * coefficients[start + i];
      }
    }
    for (int i = 0; i < pixels; i++) {
      columns[i] = kernelNorm * Math.sqrt(columns[i]);
    }
  }

  /**
   * Drops the taps below a share of the typical one, Σ h² / Σ h, and so all negative ones. The
   * plain mean would depend on the size of the box.
   *
   * @return the number of rows that left or came back, over the number that are kept
   */
  double chooseRows(double share) {
    return choose(taps, share * kernelNorm * kernelNorm, droppedRows);
  }

  /** As {@link #chooseRows}, for the columns below a share of the mean. */
  double chooseColumns(double share) {
    return choose(columns, share * Doubles.sum(columns) / observed, droppedColumns);
  }

  /** The dropped rows' norms. A row has N entries, so its λ is √N times that of a column. */
  SparsityPenalty rowPenalty() {
    double lambda =
        settings.get(Constants.LAMBDA) * settings.get(Constants.ROW_WEIGHT) * Math.sqrt(observed);
    double floor = ROW_FLOOR * Doubles.max(taps);
    double[] weights = new double[taps.length];
    for (int k = 0; k < weights.length; k++) {
      double norm = imageNorm * (Math.max(0, taps[k]) + floor);
      weights[k] = droppedRows[k] ? lambda * norm : Double.POSITIVE_INFINITY;
    }
    return new SparsityPenalty(Sparsity.ROWS, lambda, weights);
  }

  /**
   * The columns' norms, in a penalty that the next call overwrites. The floor of their weights w
   * falls with each step, as in Algorithm 1.
   */
  SparsityPenalty columnPenalty(int step) {
    double lambda = settings.get(Constants.LAMBDA);
    double dropped = lambda / settings.get(Constants.COLUMN_WEIGHT);
    double floor = Doubles.sum(columns) / observed / Math.pow(step + 1, FLOOR_DECAY);
    double[] weights = new double[pixels];
    for (int i = 0; i < pixels; i++) {
      weights[i] = (droppedColumns[i] ? dropped : lambda) * (columns[i] + floor);
    }
    return columnPenalty.reweigh(lambda, weights);
  }

  private static double choose(double[] sizes, double least, boolean[] dropped) {
    int changed = 0;
    int kept = 0;
    for (int i = 0; i < sizes.length; i++) {
      boolean drop = sizes[i] < least;
      changed += drop != dropped[i] ? 1 : 0;
      kept += drop ? 0 : 1;
      dropped[i] = drop;
    }
    return (double) changed / Math.max(1, kept);
  }
}
