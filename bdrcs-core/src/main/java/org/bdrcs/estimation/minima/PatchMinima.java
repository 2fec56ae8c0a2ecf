package org.bdrcs.estimation.minima;

import java.util.Arrays;
import org.bdrcs.estimation.Level;
import org.bdrcs.image.Size;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;

/**
 * Thresholds the least pixel of each patch of a tiling before every step of the ℓ0 gradient solve
 * (Wen, Ying, Liu, Liu and Truong 2021): softly on the coarser levels, and hard on the finer ones.
 *
 * @param patch the side of a patch at every level, or 0 for a fortieth of the full image's mean
 *     side
 */
public record PatchMinima(int patch) implements MinimaPrior {
  private static final int STEPS_PER_COUPLING = 3;
  private static final double PATCHES_PER_SIDE = 40;

  /** The least that the authors use. Smaller patches would darken much of a small image. */
  private static final int LEAST_PATCH = 5;

  private static final double HIGHEST_HARD_THRESHOLD = 0.1;

  @Override
  public double leastWeight() {
    return 1e-2;
  }

  @Override
  public void restore(
      FourierSolver solver, Gradients edges, double lambda, double mu, Level level) {
    float[] x = solver.image();
    double meanSide = (level.blurred().rows() + level.blurred().cols()) / (2 * level.scale());
    int side = patch > 0 ? patch : Math.max(LEAST_PATCH, (int) (meanSide / PATCHES_PER_SIDE));
    long finerLevels = Math.round(-2 * Math.log(level.scale()) / Math.log(2));
    boolean hard = finerLevels + 1 < level.index();
    for (double coupling = 2 * mu; coupling < LAST_COUPLING; coupling *= 2) {
      for (int step = 0; step < STEPS_PER_COUPLING; step++) {
        threshold(x, minima(x, solver.grid().size(), side), lambda, hard);
        edges.set(x);
        edges.keepAbove(mu / coupling);
        solver.solveNearEdges(edges, coupling);
      }
    }
  }

  /** The index of each patch's least pixel. */
  static int[] minima(float[] x, Size image, int side) {
    int across = (image.cols() + side - 1) / side;
    int[] minima = new int[(image.rows() + side - 1) / side * across];
    Arrays.setAll(minima, tile -> side * (tile / across * image.cols() + tile % across));
    for (int row = 0; row < image.rows(); row++) {
      for (int col = 0; col < image.cols(); col += side) {
        int tile = row / side * across + col / side;
        int least = minima[tile];
        double value = x[least];
        int end = row * image.cols() + Math.min(image.cols(), col + side);
        for (int i = row * image.cols() + col; i < end; i++) {
          if (x[i] < value) {
            value = x[i];
            least = i;
          }
        }
        minima[tile] = least;
      }
    }
    return minima;
  }

  private static void threshold(float[] x, int[] minima, double lambda, boolean hard) {
    double mean = Arrays.stream(minima).mapToDouble(i -> Math.abs(x[i])).average().orElse(0);
    double cut = Math.min(HIGHEST_HARD_THRESHOLD, Math.max(lambda, mean));
    for (int i : minima) {
      x[i] = hard ? (Math.abs(x[i]) < cut ? 0 : x[i]) : Math.max(0, x[i] - (float) lambda);
    }
  }
}
