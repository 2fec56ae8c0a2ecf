package org.bdrcs.deconvolution;

import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.solver.DctDenoiser;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.PeriodicGrid;

/**
 * A short run of total variation fills in what lies beyond the border and above clipped highlights.
 * Half-quadratic splitting (Geman and Yang 1995) with {@link DctDenoiser} as its prior then
 * restores texture, and leaves no staircases. Immutable.
 *
 * @param noise the standard deviation of all that the model leaves unexplained
 * @param range the span of the image's values, which is the unit of every threshold
 * @param clipLevel the value from which a pixel counts as clipped
 * @param effort the share of the usual number of steps, above 0.2
 */
record DctDeconvolution(
    Kernel kernel, Boundary boundary, double noise, double range, double clipLevel, double effort) {
  /** Total variation converges quickly only for values on about this scale. */
  private static final double USUAL_RANGE = 0.8;

  private static final int WARM_STEPS = 16;
  private static final int STEPS = 6;
  private static final int PLACEMENTS = 2;
  private static final int LAST_PLACEMENTS = 8;
  private static final double FIRST_THRESHOLD = 0.05;

  /** The last threshold at {@link #TYPICAL_NOISE}; it grows more slowly than the noise. */
  private static final double LAST_THRESHOLD = 0.031;

  private static final double TYPICAL_NOISE = 0.004;

  /** A step's pull towards the denoised image, as a share of (noise / threshold)². */
  private static final double COUPLING = 0.7;

  Plane apply(Plane blurred) {
    double unit = range / USUAL_RANGE;
    DctDeconvolution usual =
        new DctDeconvolution(kernel, boundary, noise / unit, USUAL_RANGE, clipLevel / unit, effort);
    return usual.solve(blurred.map(value -> value / unit)).map(value -> value * unit);
  }

  private Plane solve(Plane blurred) {
    TotalVariation warm =
        new TotalVariation(blurred, kernel, 7e-5 * range + 0.04 * noise, boundary);
    warm.clipAt(clipLevel);
    PeriodicGrid grid = warm.solver().grid();
    warm.run((int) (effort * WARM_STEPS));
    int steps = (int) (effort * STEPS);
    FourierSolver solver = warm.solver();
    float[] image = solver.image().clone();
    float[] model = new float[image.length];

    DctDenoiser denoiser = new DctDenoiser(grid.size());
    double last = LAST_THRESHOLD * Math.pow(noise / range / TYPICAL_NOISE, 0.4);
    for (int step = 0; step < steps; step++) {

      double threshold =
          range * FIRST_THRESHOLD * Math.pow(last / FIRST_THRESHOLD, step / (steps - 1.0));
      solver.setTarget(image);
      if (grid.hasMargin()) {
        solver.reblur(model);
        complete(grid, model);
        solver.setData(model);
      }
      solver.solveNearTarget(COUPLING * Math.pow(noise / threshold, 2));
      denoiser.denoise(
          solver.image(),
          threshold,
          step == steps - 1 ? (int) (effort * LAST_PLACEMENTS) : PLACEMENTS,
          image);
    }
    return grid.crop(image);
  }

  /** Overwrites the model with the observed pixels, but for clipped ones that it exceeds. */
  private void complete(PeriodicGrid grid, float[] model) {
    float[] observed = grid.samples();
    for (int row = 0; row < grid.imageSize().rows(); row++) {
      int start = row * grid.size().cols();
      for (int i = start; i < start + grid.imageSize().cols(); i++) {
        model[i] = observed[i] >= clipLevel ? Math.max(model[i], observed[i]) : observed[i];
      }
    }
  }
}
