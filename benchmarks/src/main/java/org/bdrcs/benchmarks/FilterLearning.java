package org.bdrcs.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.io.PictureFiles;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Learns the filter bank F under which the patches p of sharp scenes are sparsest, by the measure
 * that {@code bdrcs-alt} uses: it minimises Σ ‖F p‖ for filters of zero sum and a fixed
 * determinant. That is an M-estimator of scatter (Maronna 1976), found by iterating FᵀF = (Σ p pᵀ /
 * ‖F p‖)⁻¹.
 */
final class FilterLearning {
  private static final int STRIDE = 3;
  private static final int ITERATIONS = 30;

  /** An eigenvalue below this share of the largest is rounding error. */
  private static final double NULL_SPACE = 1e-9;

  private FilterLearning() {}

  /** The bank of filters with this side for some sharp pictures, as a file's text. */
  static String run(List<Path> pictures, int side) {
    List<Plane> scenes =
        pictures.stream().map(file -> PictureFiles.read(file).channelMean()).toList();
    DMatrixRMaj bank = learn(scenes, side);
    double largest = CommonOps_DDRM.elementMaxAbs(bank);
    StringBuilder text = new StringBuilder();
    text.append("# Learned by 'bdrcs bench filters' from " + scenes.size() + " sharp pictures.\n");
    text.append("# Each line is one " + side + "x" + side + " filter, row by row.\n");
    for (double[] filter : bank.get2DData()) {
      text.append(
          Arrays.stream(filter)
              .mapToObj(tap -> String.format(Locale.ROOT, "%.7f", tap / largest))
              .collect(Collectors.joining(",", "", "\n")));
    }
    return text.toString();
  }

  /** One filter in each of side² − 1 rows. */
  static DMatrixRMaj learn(List<Plane> scenes, int side) {
    List<double[]> patches = new ArrayList<>();
    scenes.forEach(scene -> addPatches(scene, side, patches));
    int taps = side * side;
    DMatrixRMaj bank = CommonOps_DDRM.identity(taps);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[][] filters = bank.get2DData();
      double[][] scatter = new double[taps][taps];
      for (double[] patch : patches) {
        double square = 0;
        for (double[] filter : filters) {
          square += Math.pow(Doubles.dot(filter, patch), 2);
        }
        for (int i = 0; i < taps; i++) {
          Doubles.addScaled(scatter[i], patch[i] / Math.sqrt(square), patch);
        }
      }
      bank = whitening(new DMatrixRMaj(scatter));
    }
    return bank;
  }

  /** The patches that are not flat, each less its mean. */
  private static void addPatches(Plane scene, int side, List<double[]> patches) {
    for (int top = 0; top + side <= scene.rows(); top += STRIDE) {
      for (int left = 0; left + side <= scene.cols(); left += STRIDE) {
        double[] patch = new double[side * side];
        for (int i = 0; i < patch.length; i++) {
          patch[i] = scene.get(top + i / side, left + i % side) - scene.get(top, left);
        }
        double mean = Doubles.sum(patch) / patch.length;
        if (Doubles.norm(patch) > 0) {
          patches.add(Arrays.stream(patch).map(sample -> sample - mean).toArray());
        }
      }
    }
  }

  /** The eigenvectors over the roots of their eigenvalues, without the constant one. */
  private static DMatrixRMaj whitening(DMatrixRMaj scatter) {
    var svd = DecompositionFactory_DDRM.svd(true, false, true);
    boolean found = svd.decompose(scatter);
    DMatrixRMaj vectors = svd.getU(null, true);
    DMatrixRMaj values = svd.getW(null);
    SingularOps_DDRM.descendingOrder(vectors, true, values, null, false);
    int count = scatter.getNumRows() - 1;
    if (!found || !(values.get(count - 1, count - 1) > NULL_SPACE * values.get(0, 0))) {
      throw new InvalidInputException("the pictures have too little detail to learn filters from");
    }
    DMatrixRMaj bank = CommonOps_DDRM.extract(vectors, 0, count, 0, count + 1);
    double[] roots = new double[count];
    Arrays.setAll(roots, i -> Math.sqrt(values.get(i, i)));
    CommonOps_DDRM.divideRows(roots, bank);
    return bank;
  }
}
