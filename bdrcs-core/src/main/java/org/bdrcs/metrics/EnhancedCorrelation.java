package org.bdrcs.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bdrcs.base.Cancellation;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Fits the homography that maximises the enhanced correlation coefficient (ECC) of two images, by
 * the forward additive iteration of Evangelidis and Psarakis (2008).
 *
 * <p>With t the template and i the warped image, both less their means, G the Jacobian of i and H =
 * GᵀG, a step is H⁻¹Gᵀ(λt − i), where λ = (‖i‖² − iᵀGH⁻¹Gᵀi) / (tᵀi − tᵀGH⁻¹Gᵀi). The smoothing and
 * the borders are those that RealBlur's evaluation gets from OpenCV.
 */
final class EnhancedCorrelation {
  private static final int ITERATIONS = 100;
  private static final int COUNT = Homography.PARAMETERS;
  private static final double[] SMOOTHING = {1 / 16.0, 4 / 16.0, 6 / 16.0, 4 / 16.0, 1 / 16.0};
  private static final double[] DERIVATIVE = {-0.5, 0, 0.5};

  /** In pixels. Smaller steps only wander between the points to which positions are rounded. */
  private static final double LEAST_STEP = 1e-4;

  /** After G's columns come the warped image, the template and the mask. */
  private static final int IMAGE = COUNT;

  private static final int TEMPLATE = COUNT + 1;
  private static final int MASK = COUNT + 2;

  /** Of the image. */
  private final Size size;

  private final Plane template;

  /** The image and its derivatives across and down, within a border of zeros. */
  private final double[] samples;

  private EnhancedCorrelation(Plane template, Plane image) {
    size = image.size();
    this.template = smoothed(template);
    Plane smooth = smoothed(image);
    List<Plane> planes =
        List.of(smooth, filtered(smooth, DERIVATIVE, 0, 1), filtered(smooth, DERIVATIVE, 1, 0));
    samples = new double[3 * (size.rows() + 2) * (size.cols() + 2)];
    for (int row = 0; row < size.rows(); row++) {
      for (int col = 0; col < size.cols(); col++) {
        for (int plane = 0; plane < 3; plane++) {
          samples[index(row, col) + plane] = planes.get(plane).get(row, col);
        }
      }
    }
  }

  /**
   * The map from the template's pixels into the image, sought from the identity. Where the images
   * do not determine one, as flat or unrelated ones do not, it is the identity.
   */
  static Homography fit(Plane template, Plane image) {
    return fit(template, image, Homography.IDENTITY, ITERATIONS, LEAST_STEP);
  }

  /** Likewise from another start, until a step moves no corner by {@code leastStep} pixels. */
  static Homography fit(
      Plane template, Plane image, Homography start, int iterations, double leastStep) {
    EnhancedCorrelation problem = new EnhancedCorrelation(template, image);
    Homography map = start;
    for (int iteration = 0; iteration < iterations; iteration++) {
      Cancellation.check();
      Optional<Homography> next = problem.step(map).map(map::plus);
      if (next.isEmpty()) {
        return start;
      }
      if (next.get().distance(map, template.size()) < leastStep) {
        return next.get();
      }
      map = next.get();
    }
    return map;
  }

  private Optional<double[]> step(Homography map) {
    // The inner products of all the columns, and that of the masked image with itself.
    double[][] sums = new double[MASK + 1][MASK + 1];
    double energy = 0;
    double[][] columns = new double[MASK + 1][template.cols()];
    for (int y = 0; y < template.rows(); y++) {
      energy += fillRow(map, y, columns);
      for (int i = 0; i <= MASK; i++) {
        for (int j = 0; j <= i; j++) {
          sums[i][j] += Doubles.dot(columns[i], columns[j]);
        }
      }
    }
    double imageMean = sums[MASK][IMAGE] / sums[MASK][MASK];
    double templateMean = sums[MASK][TEMPLATE] / sums[MASK][MASK];
    DMatrixRMaj hessian = new DMatrixRMaj(COUNT, COUNT);
    DMatrixRMaj projections = new DMatrixRMaj(COUNT, 2);
    for (int i = 0; i < COUNT; i++) {
      for (int j = 0; j < COUNT; j++) {
        hessian.set(i, j, sums[Math.max(i, j)][Math.min(i, j)]);
      }
      projections.set(i, 0, sums[IMAGE][i] - imageMean * sums[MASK][i]);
      projections.set(i, 1, sums[TEMPLATE][i] - templateMean * sums[MASK][i]);
    }
    DMatrixRMaj solved = new DMatrixRMaj(COUNT, 2);
    if (!CommonOps_DDRM.solveSPD(hessian, projections, solved)) {
      return Optional.empty();
    }
    double above = energy - imageMean * sums[MASK][IMAGE];
    double below = sums[TEMPLATE][IMAGE] - templateMean * sums[MASK][IMAGE];
    for (int i = 0; i < COUNT; i++) {
      above -= projections.get(i, 0) * solved.get(i, 0);
      below -= projections.get(i, 1) * solved.get(i, 0);
    }
    double lambda = above / below;
    double[] step = new double[COUNT];
    Arrays.setAll(step, i -> lambda * solved.get(i, 1) - solved.get(i, 0));
    return below > 0 && Arrays.stream(step).allMatch(Double::isFinite)
        ? Optional.of(step)
        : Optional.empty();
  }

  /** Writes one row's part of each column, and returns its part of the masked image's energy. */
  private double fillRow(Homography map, int y, double[][] columns) {
    double energy = 0;
    for (int x = 0; x < template.cols(); x++) {
      double u = map.u(x, y);
      double v = map.v(x, y);
      int across = Homography.inSteps(u);
      int down = Homography.inSteps(v);
      double value = bilinear(down, across, 0);
      double alongU = bilinear(down, across, 1) / map.w(x, y);
      double alongV = bilinear(down, across, 2) / map.w(x, y);
      double alongW = -(u * alongU + v * alongV);
      double mask = Homography.isInside(u, v, size) ? 1 : 0;
      columns[0][x] = alongU * x;
      columns[1][x] = alongU * y;
      columns[2][x] = alongU;
      columns[3][x] = alongV * x;
      columns[4][x] = alongV * y;
      columns[5][x] = alongV;
      columns[6][x] = alongW * x;
      columns[7][x] = alongW * y;
      columns[IMAGE][x] = value;
      columns[TEMPLATE][x] = mask * template.get(y, x);
      columns[MASK][x] = mask;
      energy += mask * value * value;
    }
    return energy;
  }

  private double bilinear(int down, int across, int plane) {
    int row = Math.floorDiv(down, Homography.STEPS);
    int col = Math.floorDiv(across, Homography.STEPS);
    if (row < -1 || col < -1 || row >= size.rows() || col >= size.cols()) {
      return 0;
    }
    double below = (double) down / Homography.STEPS - row;
    double right = (double) across / Homography.STEPS - col;
    int top = index(row, col) + plane;
    int bottom = index(row + 1, col) + plane;
    return (1 - below) * ((1 - right) * samples[top] + right * samples[top + 3])
        + below * ((1 - right) * samples[bottom] + right * samples[bottom + 3]);
  }

  private int index(int row, int col) {
    return 3 * ((row + 1) * (size.cols() + 2) + col + 1);
  }

  private static Plane smoothed(Plane plane) {
    return filtered(filtered(plane, SMOOTHING, 0, 1), SMOOTHING, 1, 0);
  }

  /** Correlates along one direction. The border is mirrored about its last pixel. */
  private static Plane filtered(Plane plane, double[] taps, int down, int across) {
    return Plane.generate(
        plane.size(),
        (row, col) -> {
          double sum = 0;
          for (int tap = 0; tap < taps.length; tap++) {
            int offset = tap - taps.length / 2;
            sum +=
                taps[tap]
                    * plane.get(
                        mirrored(row + down * offset, plane.rows()),
                        mirrored(col + across * offset, plane.cols()));
          }
          return sum;
        });
  }

  private static int mirrored(int index, int length) {
    return Math.max(0, length - 1 - Math.abs(length - 1 - Math.abs(index)));
  }
}
