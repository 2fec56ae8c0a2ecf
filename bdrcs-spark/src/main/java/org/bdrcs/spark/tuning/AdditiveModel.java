package org.bdrcs.spark.tuning;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.FDistribution;
import org.bdrcs.spark.grid.Setting;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The least-squares fit of score = c + Σ f<sub>j</sub>(parameter j) to a {@link Surface}. Each
 * f<sub>j</sub> is piecewise linear in the rank of its parameter's value. On a full grid it has a
 * knot at each value, and is then the main effect of an analysis of variance.
 */
final class AdditiveModel {
  private static final int MOST_KNOTS = 24;

  /**
   * Where each value was tried only once: enough for a peak, and too few to follow the other
   * parameters.
   */
  private static final int SAMPLED_KNOTS = 5;

  private final DMatrixRMaj scores;
  private final DMatrixRMaj design;
  private final DMatrixRMaj coefficients;

  /** The design's first column for each parameter, and then their end. Column 0 is the constant. */
  private final int[] starts;

  AdditiveModel(Surface surface, List<String> parameters) {
    List<Setting> settings = List.copyOf(surface.means().keySet());
    List<List<String>> levels =
        parameters.stream().map(name -> Hyperparameters.levels(settings, name)).toList();
    // At least two settings for each coefficient.
    int affordable =
        Math.max(2, Math.min(SAMPLED_KNOTS, 1 + settings.size() / (2 * parameters.size())));
    starts = new int[parameters.size() + 1];
    starts[0] = 1;
    for (int j = 0; j < parameters.size(); j++) {
      int count = levels.get(j).size();
      boolean repeated = parameters.size() == 1 || 2 * count <= settings.size();
      starts[j + 1] = starts[j] + Math.min(count, repeated ? MOST_KNOTS : affordable) - 1;
    }
    scores =
        new DMatrixRMaj(
            surface.means().values().stream().mapToDouble(Double::doubleValue).toArray());
    design = new DMatrixRMaj(settings.size(), starts[parameters.size()]);
    for (int row = 0; row < settings.size(); row++) {
      design.set(row, 0, 1);
    }
    for (int j = 0; j < parameters.size(); j++) {
      Map<String, Integer> ranks = new HashMap<>();
      levels.get(j).forEach(level -> ranks.put(level, ranks.size()));
      for (int row = 0; row < settings.size(); row++) {
        double rank =
            ranks.getOrDefault(Hyperparameters.text(settings.get(row), parameters.get(j)), 0);
        double at = rank * width(j) / (ranks.size() - 1);
        for (int knot = 1; knot <= width(j); knot++) {
          design.set(row, starts[j] + knot - 1, Math.max(0, 1 - Math.abs(at - knot)));
        }
      }
    }
    coefficients = solve(design);
  }

  /** A parameter's f at each setting. */
  double[] component(int parameter) {
    DMatrixRMaj own = new DMatrixRMaj(design.numCols, 1);
    System.arraycopy(
        coefficients.data, starts[parameter], own.data, starts[parameter], width(parameter));
    return CommonOps_DDRM.mult(design, own, null).data;
  }

  /**
   * The F-test's p-value that a parameter explains no more than the misfit would by chance. 1 if
   * there is no misfit to judge by.
   */
  double pValue(int parameter) {
    int freedom = design.getNumRows() - design.getNumCols();
    if (freedom < 1) {
      return 1;
    }
    DMatrixRMaj without = design.copy();
    CommonOps_DDRM.insert(
        new DMatrixRMaj(design.getNumRows(), width(parameter)), without, 0, starts[parameter]);
    double misfit = misfit(design);
    double ratio = (misfit(without) - misfit) / width(parameter) / (misfit / freedom);
    return ratio > 0 ? FDistribution.of(width(parameter), freedom).survivalProbability(ratio) : 1;
  }

  private int width(int parameter) {
    return starts[parameter + 1] - starts[parameter];
  }

  private double misfit(DMatrixRMaj columns) {
    DMatrixRMaj errors = CommonOps_DDRM.mult(columns, solve(columns), null);
    CommonOps_DDRM.subtractEquals(errors, scores);
    return CommonOps_DDRM.dot(errors, errors);
  }

  /** The pseudo-inverse shares an effect among parameters that only ever change together. */
  private DMatrixRMaj solve(DMatrixRMaj columns) {
    DMatrixRMaj inverse = new DMatrixRMaj(columns.numCols, columns.numCols);
    CommonOps_DDRM.pinv(CommonOps_DDRM.multTransA(columns, columns, null), inverse);
    return CommonOps_DDRM.mult(inverse, CommonOps_DDRM.multTransA(columns, scores, null), null);
  }
}
