package org.bdrcs.refinement;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.bdrcs.analysis.Cepstrum;
import org.bdrcs.analysis.SpectralLikelihood;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.KernelShape;

/**
 * The uniform motion that is most likely under a {@link SpectralLikelihood}. It starts from the
 * cepstrum's deepest dip, and each end is moved by parabolic interpolation with halving steps.
 */
final class StraightLine {
  /** In pixels. The cepstrum's dip is about this exact. */
  private static final double FIRST_STEP = 0.2;

  private static final int HALVINGS = 4;

  private StraightLine() {}

  /** The line, unless its start exceeds the limit or has less evidence than {@code bar}. */
  static Optional<SpectralLikelihood.Fit> fit(
      Cepstrum cepstrum, SpectralLikelihood likelihood, Size limit, double bar) {
    return cepstrum
        .deepestDip()
        .map(dip -> new double[] {dip.right(), -dip.down()})
        .filter(
            end ->
                line(end).size().fitsIn(limit)
                    && likelihood.evidence(likelihood.fit(line(end))) > bar)
        .map(end -> likelihood.fit(KernelShape.within(refined(end, likelihood), limit)));
  }

  private static Kernel refined(double[] end, SpectralLikelihood likelihood) {
    ToDoubleFunction<Kernel> cost = likelihood.near(line(end));
    for (int move = 0; move < 2 * HALVINGS; move++) {
      double step = FIRST_STEP / (1 << (move / 2));
      double[] costs = new double[3];
      for (int i = 0; i < costs.length; i++) {
        double[] moved = end.clone();
        moved[move % 2] += (i - 1) * step;
        costs[i] = cost.applyAsDouble(line(moved));
      }
      double slope = (costs[2] - costs[0]) / 2;
      double bend = costs[0] + costs[2] - 2 * costs[1];
      end[move % 2] -= step * slope / Math.max(bend, Math.abs(slope) + Double.MIN_NORMAL);
    }
    return line(end);
  }

  private static Kernel line(double[] end) {
    return Kernels.motion(Math.hypot(end[0], end[1]), Math.toDegrees(Math.atan2(end[1], end[0])));
  }
}
