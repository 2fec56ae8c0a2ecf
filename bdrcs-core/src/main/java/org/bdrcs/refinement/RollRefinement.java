package org.bdrcs.refinement;

import java.util.ArrayList;
import java.util.List;
import org.bdrcs.base.Parallel;
import org.bdrcs.blur.Kernel;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.kernel.MarginalFit;
import org.bdrcs.kernel.MarginalLikelihood;
import org.bdrcs.kernel.Roll;
import org.bdrcs.kernel.ToeplitzMatrix;
import org.bdrcs.method.Observation;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Fits a {@link Roll} together with the central kernel. The image is cut into cells, each with its
 * own {@link MarginalLikelihood}, and Gauss–Newton steps on the roll alternate with those of {@link
 * MarginalFit} on the taps. Nine numbers cannot absorb much of a scene, as free kernels for each
 * cell would.
 */
final class RollRefinement {
  private static final int STEPS = 8;
  private static final int STEPS_WITH_FIXED_TAPS = 2;

  /** The edges are fitted to the present kernel and hold it back, so a plain step is too short. */
  private static final double STEP_SIZE = 2.5;

  // A share of the mean curvature, and the share of that with which the roll is pulled to zero.
  private static final double DAMPING = 0.02;
  private static final double PRIOR = 0.1;

  /** In pixels, at a typical cell. Uniform blurs reach about half of this. */
  private static final double LEAST_TRAVEL = 0.6;

  private static final int CELLS = 12;
  private static final int HALO = 20;
  private static final int ROOM = 12;

  private record Cell(Region region, MarginalLikelihood likelihood, ToeplitzMatrix curvature) {}

  private record Term(
      MarginalLikelihood.Derivatives taps, DMatrixRMaj hessian, DMatrixRMaj gradient) {}

  private RollRefinement() {}

  /** The estimate with a roll, or as it is if one kernel explains the image as well. */
  static BlurEstimate refine(BlurEstimate estimate) {
    Observation observation = estimate.observation();
    Size image = observation.blurred().size();
    Kernel start = KernelShape.padded(estimate.kernel(), ROOM, observation.largestKernel());
    List<Region> regions = regions(image, start.size());
    if (regions.isEmpty() || observation.boundary() == Boundary.CIRCULAR) {
      return estimate;
    }
    List<Cell> cells =
        Parallel.map(
            regions,
            observation.threads(),
            region -> {
              MarginalLikelihood likelihood = estimate.likelihood(region, start);
              return new Cell(
                  region, likelihood, new ToeplitzMatrix(likelihood.fft(), start.size()));
            });
    // The angle that moves a typical cell's taps by a pixel.
    double pixel = 3 / Math.hypot(image.rows(), image.cols());
    Kernel kernel = start;
    Roll roll = Roll.about(image, start);
    for (int step = 0; step < STEPS; step++) {
      Kernel present = kernel;
      Roll turned = roll;
      List<Term> terms =
          Parallel.map(cells, observation.threads(), cell -> term(cell, present, turned, pixel));
      Term sum = terms.get(0);
      for (Term term : terms.subList(1, terms.size())) {
        sum.taps.add(term.taps);
        CommonOps_DDRM.addEquals(sum.hessian, term.hessian);
        CommonOps_DDRM.addEquals(sum.gradient, term.gradient);
      }
      double ridge = DAMPING * CommonOps_DDRM.trace(sum.hessian) / Roll.TERMS + 1e-30;
      for (int term = 0; term < Roll.TERMS; term++) {
        sum.hessian.add(term, term, ridge);
        sum.gradient.add(term, 0, PRIOR * ridge * roll.coefficient(term) / pixel);
      }
      DMatrixRMaj newton = new DMatrixRMaj(Roll.TERMS, 1);
      CommonOps_DDRM.solve(sum.hessian, sum.gradient, newton);
      for (int term = 0; term < Roll.TERMS; term++) {
        roll = roll.plus(term, -STEP_SIZE * pixel * newton.get(term));
      }
      if (step > 0 && roll.angle(kernel) < LEAST_TRAVEL * pixel) {
        return estimate;
      }
      if (step >= STEPS_WITH_FIXED_TAPS) {
        ToeplitzMatrix curvature = cells.get(0).curvature;
        curvature.set(sum.taps.curvature(), true);
        kernel = MarginalFit.sparseMinimum(kernel, sum.taps.slope().samples(), curvature);
      }
    }
    return estimate.with(kernel, null).withRoll(roll);
  }

  /** A cell's derivatives by the taps, and by the roll's coefficients in units of {@code pixel}. */
  private static Term term(Cell cell, Kernel kernel, Roll roll, double pixel) {
    MarginalLikelihood.Derivatives derivatives =
        cell.likelihood.differentiate(roll.at(kernel, cell.region));
    double[] slope = derivatives.slope().samples();
    cell.curvature.set(derivatives.curvature(), true);
    DMatrixRMaj hessian = new DMatrixRMaj(Roll.TERMS, Roll.TERMS);
    DMatrixRMaj gradient = new DMatrixRMaj(Roll.TERMS, 1);
    double[][] changes = new double[Roll.TERMS][];
    double[] curved = new double[slope.length];
    for (int a = 0; a < Roll.TERMS; a++) {
      changes[a] = roll.plus(a, pixel / 2).at(kernel, cell.region).taps();
      Doubles.addScaled(changes[a], -1, roll.plus(a, -pixel / 2).at(kernel, cell.region).taps());
      gradient.set(a, Doubles.dot(changes[a], slope));
      cell.curvature.multiply(changes[a], curved);
      for (int b = 0; b <= a; b++) {
        hessian.set(a, b, Doubles.dot(changes[b], curved));
        hessian.set(b, a, hessian.get(a, b));
      }
    }
    return new Term(
        new MarginalLikelihood.Derivatives(
            Plane.wrap(kernel.size(), roll.pulledBack(slope, kernel, cell.region)),
            derivatives.curvature()),
        hessian,
        gradient);
  }

  /** Overlapping cells of one size, each much larger than the kernel; none if four do not fit. */
  private static List<Region> regions(Size image, Size kernel) {
    double pitch = Math.max(Math.sqrt((double) image.area() / CELLS), 1.5 * kernel.longerSide());
    int down = (int) Math.round(image.rows() / pitch);
    int across = (int) Math.round(image.cols() / pitch);
    if (down < 2 || across < 2) {
      return List.of();
    }
    Size size =
        new Size(
            Math.min(image.rows(), image.rows() / down + HALO + kernel.rows() / 2),
            Math.min(image.cols(), image.cols() / across + HALO + kernel.cols() / 2));
    List<Region> regions = new ArrayList<>();
    for (int row = 0; row < down; row++) {
      for (int col = 0; col < across; col++) {
        regions.add(
            new Region(
                row * (image.rows() - size.rows()) / (down - 1),
                col * (image.cols() - size.cols()) / (across - 1),
                size));
      }
    }
    return regions;
  }
}
