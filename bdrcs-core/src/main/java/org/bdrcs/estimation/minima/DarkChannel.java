package org.bdrcs.estimation.minima;

import java.util.Arrays;
import org.bdrcs.estimation.Level;
import org.bdrcs.fft.Floats;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.BoxFilter;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;

/**
 * The prior λ ‖D(x)‖₀, where D is the minimum over a square around each pixel (Pan, Sun, Pfister
 * and Yang 2016). An outer splitting ties x by β ‖x − u‖² to a copy u whose faint minima are zero.
 *
 * @param patch the square's side; an even one is made odd
 */
public record DarkChannel(int patch) implements MinimaPrior {
  private static final double LAST_TIE = 8;
  private static final int LEVELS = 256;

  @Override
  public double leastWeight() {
    return 1e-4;
  }

  @Override
  public void restore(
      FourierSolver solver, Gradients edges, double lambda, double mu, Level level) {
    float[] x = solver.image();
    Size size = solver.grid().size();
    double tie =
        Math.min(
            LAST_TIE / 2,
            lambda / otsu(Floats.toPlane(size, x).map(value -> value * value).samples()));
    for (; tie < LAST_TIE; tie *= 2) {
      Spectrum target =
          solver
              .fft()
              .forward(darkened(Floats.toPlane(size, x), Math.sqrt(lambda / tie)).samples());
      for (double coupling = 2 * mu; coupling < LAST_COUPLING; coupling *= 2) {
        edges.set(x);
        edges.keepAbove(mu / coupling);
        solver.solveNearEdgesAndTarget(edges, coupling, target, tie);
      }
    }
  }

  /**
   * A copy in which each pixel that is the least of some square is 0, if it is within the limit.
   */
  Plane darkened(Plane x, double limit) {
    // Such a pixel is one that a morphological opening leaves as it is.
    Plane least = BoxFilter.minimum(x, patch / 2);
    double[] opened = BoxFilter.minimum(least.map(value -> -value), patch / 2).samples();
    double[] values = x.samples();
    Arrays.setAll(
        opened, i -> values[i] == -opened[i] && Math.abs(values[i]) < limit ? 0 : values[i]);
    return Plane.wrap(x.size(), opened);
  }

  /**
   * Otsu's (1979) threshold between 0 and 1, which leaves the most variance between two classes.
   */
  static double otsu(double[] values) {
    double[] shares = new double[LEVELS];
    double mean = 0;
    for (double value : values) {
      int level = (int) Math.round(Math.min(1, value) * (LEVELS - 1));
      shares[level] += 1.0 / values.length;
      mean += (double) level / values.length;
    }
    double below = 0;
    double moment = 0;
    double most = 0;
    int best = 0;
    for (int level = 0; level < LEVELS - 1; level++) {
      below += shares[level];
      moment += level * shares[level];
      double between = Math.pow(mean * below - moment, 2) / (below * (1 - below) + 1e-12);
      if (between > most) {
        most = between;
        best = level;
      }
    }
    return (best + 0.5) / (LEVELS - 1);
  }
}
