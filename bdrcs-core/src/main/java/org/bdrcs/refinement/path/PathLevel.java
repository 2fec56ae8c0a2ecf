package org.bdrcs.refinement.path;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.bdrcs.base.Parallel;
import org.bdrcs.blur.Diffusion;
import org.bdrcs.blur.Kernel;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.estimation.search.SearchCurve;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.image.ToneCurve;
import org.bdrcs.kernel.KernelFit;
import org.bdrcs.kernel.KernelScore;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.kernel.MarginalFit;
import org.bdrcs.kernel.MarginalLikelihood;
import org.bdrcs.kernel.Quadratic;
import org.bdrcs.solver.L0LatentStep;
import org.bdrcs.solver.NormalisedImage;

/**
 * One level of the search for a path. Its image is cut into overlapping cells. A round finds each
 * cell's edges under its present kernel, and then takes one {@link PathStep} for all cells.
 */
final class PathLevel {
  /**
   * The image that a level is resized from.
   *
   * @param scale its size, as a share of the frame's
   * @param covers the region of the frame that it shows
   */
  record Source(Plane image, double scale, Region covers) {
    Size size(double factor) {
      return image.size().scaled(factor / scale);
    }
  }

  private static final int CELLS = 70;
  private static final int LEAST_PITCH = 40;
  private static final int OVERLAP = 16;

  // The ℓ0 weight falls between these over the rounds, as in the search for a kernel.
  private static final double FIRST_L0_WEIGHT = 1.5e-3;
  private static final double LAST_L0_WEIGHT = 5e-4;

  /**
   * The weight of ‖k‖², as a share of the edges' energy. It keeps a path from shrinking to a point.
   */
  private static final double RIDGE = 0.2;

  /** The edges are fitted to the present kernel and hold it back, so plain steps are too short. */
  private static final double OVER_RELAXATION = 1.3;

  /** The edges alone say less than the likelihood, so the prior counts this much more. */
  private static final int EDGE_STIFFNESS = 3;

  private static final double STEP_SIZE = 2.2;

  /** The variance, in square pixels, by which a path's splines are softer than a reduced kernel. */
  private static final double SPLINE_EXCESS = 0.15;

  private final BlurEstimate estimate;
  private final Source source;
  private final double factor;
  private final Size size;
  private final int threads;
  private final NormalisedImage edges;
  private final List<Cell> cells = new ArrayList<>();

  /** For kernels of about this side at full size. */
  PathLevel(BlurEstimate estimate, Source source, Size frame, double factor, double kernelSide) {
    this.estimate = estimate;
    this.source = source;
    this.factor = factor;
    size = source.size(factor);
    threads = estimate.observation().threads();
    edges =
        NormalisedImage.of(
            Resampler.BILINEAR.resize(
                SearchCurve.of(source.image, estimate.tone()).apply(source.image), size),
            Boundary.OPEN);
    double box = factor * kernelSide + Cell.ROOM;
    double pitch =
        Math.max(Math.sqrt((double) size.area() / CELLS), Math.max(LEAST_PITCH, 1.2 * box));
    int down = Math.max(2, (int) Math.round(size.rows() / pitch));
    int across = Math.max(2, (int) Math.round(size.cols() / pitch));
    int overlap = (int) (OVERLAP + box / 2);
    Size cell =
        new Size(
            Math.min(size.rows(), size.rows() / down + overlap),
            Math.min(size.cols(), size.cols() / across + overlap));
    for (int row = 0; row < down; row++) {
      for (int col = 0; col < across; col++) {
        int top = row * (size.rows() - cell.rows()) / (down - 1);
        int left = col * (size.cols() - cell.cols()) / (across - 1);
        double x = source.covers.left() + (left + cell.cols() / 2.0) / factor - frame.cols() / 2.0;
        double y = source.covers.top() + (top + cell.rows() / 2.0) / factor - frame.rows() / 2.0;
        cells.add(
            new Cell(
                new Region(top, left, cell),
                x / frame.longerSide(),
                y / frame.longerSide(),
                factor));
      }
    }
  }

  /** Rounds of least squares on the edges, which converge from far away. */
  PoseChain fitToEdges(PoseChain start, int rounds) {
    PoseChain chain = start;
    for (int round = 0; round < rounds; round++) {
      PoseChain present = chain;
      double l0Weight =
          FIRST_L0_WEIGHT * Math.pow(LAST_L0_WEIGHT / FIRST_L0_WEIGHT, round / (rounds - 1.0));
      List<PathStep.Term> terms =
          Parallel.map(cells, threads, cell -> edgeTerm(cell, present, l0Weight));
      chain =
          new PathStep(chain, terms, size.area() / EDGE_STIFFNESS, false).solve(OVER_RELAXATION);
    }
    return chain;
  }

  /**
   * Newton steps on each cell's {@link MarginalLikelihood}, which are more exact. The lens's
   * softness is fitted at full size alone, as it would take the place of a coarse path's length.
   */
  PoseChain fitToLikelihood(PoseChain start, int rounds) {
    record Part(Cell cell, Size box, MarginalLikelihood likelihood) {}
    ToneCurve tone = estimate.tone();
    NormalisedImage light =
        MarginalLikelihood.normalised(
            Resampler.BILINEAR.resize(tone.toLight(source.image), size), Boundary.OPEN);
    double noise =
        factor * estimate.observation().analysis().noise() * tone.slope(source.image.mean());
    List<Part> parts =
        Parallel.map(
            cells,
            threads,
            cell -> {
              Size box = cell.box(start);
              return new Part(
                  cell,
                  box,
                  new MarginalLikelihood(
                      light.crop(cell.region()), noise, cell.kernel(start, box)));
            });
    PoseChain chain = start;
    for (int round = 0; round < rounds; round++) {
      PoseChain present = chain;
      List<PathStep.Term> terms =
          Parallel.map(
              parts,
              threads,
              part ->
                  new PathStep.Term(
                      part.cell,
                      part.box,
                      MarginalFit.model(
                          List.of(part.likelihood),
                          part.cell.kernel(present, part.box),
                          STEP_SIZE,
                          1)));
      chain = new PathStep(chain, terms, size.area(), factor == 1).solve(1);
    }
    return chain;
  }

  /** The {@link KernelScore} of all cells together. Lower is better. */
  double score(PoseChain chain) {
    return score(cell -> cell.kernel(chain, cell.box(chain)).trimmed());
  }

  /** Likewise for one kernel of the full size, made as soft as a path's are on this level. */
  double score(Kernel uniform) {
    Kernel small =
        KernelShape.padded(KernelShape.reduced(uniform, factor), 2, cells.get(0).largestBox());
    double variance = SPLINE_EXCESS * (1 - factor * factor);
    Kernel soft =
        Kernel.of(Plane.wrap(small.size(), Diffusion.apply(small.taps(), small.size(), variance)));
    return score(cell -> soft);
  }

  private double score(Function<Cell, Kernel> kernels) {
    List<Double> energies =
        Parallel.map(
            cells,
            threads,
            cell -> KernelScore.energy(edges.crop(cell.region()), kernels.apply(cell)));
    double energy = 0;
    double shape = 0;
    for (int i = 0; i < cells.size(); i++) {
      energy += energies.get(i);
      shape += energies.get(i) * KernelScore.shape(kernels.apply(cells.get(i)));
    }
    return Math.log(energy) + shape / energy;
  }

  private PathStep.Term edgeTerm(Cell cell, PoseChain chain, double l0Weight) {
    Size box = cell.box(chain);
    Kernel kernel = cell.kernel(chain, box);
    L0LatentStep latentStep = new L0LatentStep(edges.crop(cell.region()), kernel);
    KernelFit fit = new KernelFit(latentStep.solver(), box);
    fit.weighPixels(latentStep.weights());
    fit.set(latentStep.select(kernel, l0Weight));
    Quadratic cost = fit.withRidge(RIDGE * fit.edgeEnergy());
    // Free taps can scale the edges by their sum. A path's taps sum to 1, so the best scale is
    // found here by least squares.
    double[] taps = kernel.taps();
    double[] curved = new double[taps.length];
    cost.multiply(taps, curved);
    double gain = Doubles.dot(taps, cost.right()) / (Doubles.dot(taps, curved) + 1e-30);
    Doubles.scale(cost.right(), 1 / Math.max(0.3, gain));
    return new PathStep.Term(cell, box, cost);
  }
}
