package org.bdrcs.refinement.path;

import java.util.List;
import org.bdrcs.blur.Diffusion;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.Quadratic;
import org.bdrcs.optimize.Lbfgs;
import org.bdrcs.optimize.LineSearch;
import org.bdrcs.optimize.Objective;

/**
 * Moves the poses p of a chain, and its lens, to lower Σ Q(k) / Z + λ ∫ |p″(t)|² dt / spread². Each
 * cell has a quadratic cost Q of its kernel k, and Z is their scale.
 *
 * <p>L-BFGS works on the cosine coefficients of the move, with the high ones damped, so a path
 * bends as a whole and does not fold. A unit of each variable is about a pixel of the level.
 */
final class PathStep implements Objective {
  /** A cell's cost for kernels of this size. */
  record Term(Cell cell, Size box, Quadratic cost) {}

  private static final int STEPS = 15;

  /** λ, times the level's pixels: the more data, the less the prior counts. */
  private static final double BENDING = 1;

  /** The longest move of a pose, in pixels. A cell's quadratic cost does not hold further away. */
  private static final double LONGEST_STEP = 1.5;

  private final PoseChain start;
  private final List<Term> terms;
  private final double factor;
  private final double[][] basis;
  private final double perspectiveUnit;
  private final double softnessUnit;
  private final double scale;
  private final double bending;

  PathStep(PoseChain start, List<Term> terms, int pixels, boolean withSoftness) {
    this.start = start;
    this.terms = terms;
    factor = terms.get(0).cell.factor();
    int poses = start.size();
    double spread = start.spread();
    // A longer trail has more bends.
    double cutOff = 4 + 0.3 * spread * factor;
    basis = new double[poses / 2][poses];
    for (int k = 0; k < basis.length; k++) {
      double gain = 1 / factor / Math.sqrt(1 + Math.pow(k / cutOff, 4));
      for (int pose = 0; pose < poses; pose++) {
        basis[k][pose] = gain * StrictMath.cos(Math.PI * k * (pose + 0.5) / poses);
      }
    }
    perspectiveUnit = 1 / (0.3 + PoseChain.RADIUS * PoseChain.RADIUS * spread * factor);
    softnessUnit = withSoftness ? 0.5 / factor / factor : 0;
    double sum = 1e-30;
    for (Term term : terms) {
      double[] taps = term.cell.taps(start, term.box);
      sum += term.cost.matrix().diagonal() * Doubles.dot(taps, taps);
    }
    scale = 1 / sum;
    bending = BENDING / pixels * Math.pow(poses, 3) / (spread * spread + 1);
  }

  /** The number of variables: the coefficients, then the perspective and the softness. */
  int dimension() {
    return PoseChain.AXES * basis.length + 2;
  }

  /** The chain after the best move, which is lengthened by this factor. */
  PoseChain solve(double overRelaxation) {
    double[] point = new double[dimension()];
    new Lbfgs(point.length, 8)
        .minimise(this, LineSearch.backtracking(this, LONGEST_STEP), point, STEPS, 0);
    Doubles.scale(point, overRelaxation);
    return at(point).normalised();
  }

  @Override
  public double evaluate(double[] point, double[] gradient) {
    PoseChain chain = at(point);
    double[][] slopes = new double[PoseChain.AXES][chain.size()];
    double value = 0;
    double byPerspective = 0;
    double bySoftness = 0;
    for (Term term : terms) {
      double[] taps = term.cell.taps(chain, term.box);
      double[] slope = new double[taps.length];
      value += scale * term.cost.evaluate(taps, slope);
      Doubles.scale(slope, scale);
      byPerspective += term.cell.pullBack(chain, term.box, slope, slopes);
      bySoftness += Doubles.dot(slope, Diffusion.laplacian(taps, term.box)) * factor * factor / 2;
    }
    for (int axis = 0; axis < PoseChain.AXES; axis++) {
      value += bending(chain.axis(axis), slopes[axis]);
      for (int k = 0; k < basis.length; k++) {
        gradient[axis * basis.length + k] = Doubles.dot(basis[k], slopes[axis]);
      }
    }
    gradient[point.length - 2] = perspectiveUnit * byPerspective;
    gradient[point.length - 1] = chain.softness() < 0 ? 0 : softnessUnit * bySoftness;
    return value;
  }

  /** The prior's cost of one axis. Adds its derivatives to {@code slope}. */
  private double bending(double[] axis, double[] slope) {
    double cost = 0;
    for (int pose = 1; pose < axis.length - 1; pose++) {
      double bend = axis[pose - 1] - 2 * axis[pose] + axis[pose + 1];
      cost += bending * bend * bend / 2;
      slope[pose - 1] += bending * bend;
      slope[pose] -= 2 * bending * bend;
      slope[pose + 1] += bending * bend;
    }
    return cost;
  }

  private PoseChain at(double[] point) {
    double[][] axes = new double[PoseChain.AXES][];
    for (int axis = 0; axis < axes.length; axis++) {
      axes[axis] = start.axis(axis).clone();
      for (int k = 0; k < basis.length; k++) {
        Doubles.addScaled(axes[axis], point[axis * basis.length + k], basis[k]);
      }
    }
    return new PoseChain(
        axes,
        start.perspective() + perspectiveUnit * point[point.length - 2],
        start.softness() + softnessUnit * point[point.length - 1]);
  }
}
