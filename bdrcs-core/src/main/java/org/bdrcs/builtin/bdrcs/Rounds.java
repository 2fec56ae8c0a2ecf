package org.bdrcs.builtin.bdrcs;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import org.bdrcs.base.Memory;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Bins;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Floats;
import org.bdrcs.fft.Transform;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.kernel.Centring;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.lifted.Factors;
import org.bdrcs.lifted.HaarBasis;
import org.bdrcs.lifted.KernelSupport;
import org.bdrcs.lifted.LeadingPair;
import org.bdrcs.lifted.LiftedOperator;
import org.bdrcs.lifted.MultiplierMethod;
import org.bdrcs.lifted.Schedule;
import org.bdrcs.lifted.Sparsity;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Restoration;
import org.bdrcs.method.Round;
import org.bdrcs.method.Settings;
import org.bdrcs.solver.PeriodicGrid;
import org.bdrcs.wavelet.Haar;

/** One run of the method: the two supports and the factors, as they shrink round by round. */
final class Rounds {
  private final Settings settings;
  private final Observer observer;
  private final double gain;
  private final PeriodicGrid grid;
  private final Plane blurred;
  private final Transform<double[]> fft;
  private final Boundary boundary;
  private final Haar wideContainer;
  private KernelSupport support;
  private Haar container;
  private Factors factors;
  private int stepsDone;

  Rounds(Observation observation, Settings settings, Observer observer) {
    this.settings = settings;
    this.observer = observer;
    boundary = observation.boundary();
    gain = settings.get(Constants.NORM) / Doubles.norm(observation.blurred().samples());
    // The paper's blur is circular. An open border gets a margin, which the fit ignores.
    grid = PeriodicGrid.of(observation.blurred(), observation.box(), boundary);
    Plane seen = observation.blurred();
    blurred =
        Plane.generate(
            grid.size(),
            (row, col) ->
                row < seen.rows() && col < seen.cols()
                    ? seen.get(row, col)
                    : grid.samples()[row * grid.size().cols() + col]);
    Doubles.scale(blurred.samples(), gain);
    fft = Transform.inDouble(blurred.size());
    Haar basis = Haar.of(blurred.size(), settings.get(Constants.LEVELS));
    support = KernelSupport.whole(observation.box());
    container = basis.strongIn(blurred.samples(), settings.get(Constants.ROW_CONTAINER));
    wideContainer = basis.strongIn(blurred.samples(), settings.get(Constants.COLUMN_CONTAINER));
    Memory.require(heapBytes(), "bdrcs on " + observation.blurred().size() + " pixels");
    double[] uniform = new double[support.size()];
    Arrays.fill(uniform, 1);
    factors = startAt(uniform);
  }

  Restoration run() {
    for (int round = 0; round < settings.get(Constants.ROW_ROUNDS); round++) {
      double residual = solve(Sparsity.ROWS);
      IntPredicate stays = strong(Sparsity.ROWS, settings.get(Constants.ROW_THRESHOLD));
      support = support.keeping(stays);
      factors = factors.keeping(Sparsity.ROWS, stays);
      report(Sparsity.ROWS, residual);
    }
    for (int round = 0; round < settings.get(Constants.COLUMN_ROUNDS); round++) {
      if (round == 0) {
        widenContainer();
      } else {
        IntPredicate stays = strong(Sparsity.COLUMNS, settings.get(Constants.COLUMN_THRESHOLD));
        container = container.keeping(stays);
        factors = factors.keeping(Sparsity.COLUMNS, stays);
      }
      double residual = solve(Sparsity.COLUMNS);
      report(Sparsity.COLUMNS, residual);
    }
    LeadingPair pair = LeadingPair.of(factors);
    return Restoration.of(restored(pair), kernel(pair));
  }

  private double[] synthesised(LeadingPair pair) {
    double[] image = new double[blurred.samples().length];
    container.synthesise(pair.coefficients(), image);
    return image;
  }

  private Plane restored(LeadingPair pair) {
    Plane restored =
        Plane.wrap(blurred.size(), synthesised(pair))
            .crop(Region.whole(grid.imageSize()))
            .map(sample -> sample / gain);
    return settings.get(Constants.CENTRE)
        ? Centring.aligned(restored, kernel(pair), boundary)
        : restored;
  }

  private void report(Sparsity lines, double residual) {
    LeadingPair pair = LeadingPair.of(factors);
    observer.round(new Round(kernel(pair), residual, 1, () -> state(lines, pair)));
  }

  /** The objective is (‖Z‖² + ‖H‖²) / 2, which stands for ‖X‖⁎, plus λ Σᵢ ‖Xᵢ‖. */
  private Round.Lifted state(Sparsity lines, LeadingPair pair) {
    double[] point = new double[factors.dimension()];
    factors.flatten(point);
    return Round.Lifted.of(
        Doubles.dot(point, point) / 2
            + settings.get(Constants.LAMBDA) * Doubles.sum(factors.norms(lines)),
        restored(pair),
        Haar.of(blurred.size(), settings.get(Constants.LEVELS)).analyse(synthesised(pair)));
  }

  /** The solver's spectra, each as large as a plane, and its vectors of all unknowns. */
  private long heapBytes() {
    long rank = settings.get(Constants.RANK);
    long unknowns = rank * (support.size() + Math.max(container.size(), wideContainer.size()));
    long planes = 4 * rank + 12;
    long vectors = 2L * settings.get(Constants.MEMORY) + 8;
    return Double.BYTES * (planes * blurred.samples().length + vectors * unknowns);
  }

  /** The narrow container is enough to find the kernel, but cannot hold a sharp image. */
  private void widenContainer() {
    double[] taps = Arrays.stream(LeadingPair.of(factors).taps()).map(Math::abs).toArray();
    container = wideContainer;
    factors = startAt(taps).balance();
  }

  private Factors startAt(double[] taps) {
    Doubles.scale(taps, 1 / Doubles.sum(taps));
    double[] coefficients = container.analyse(blurred.samples());
    return Factors.startingAt(taps, coefficients, settings.get(Constants.RANK));
  }

  /** Runs Algorithm 1, and returns the relative residual. */
  private double solve(Sparsity lines) {
    double[] mask = grid.hasMargin() ? Floats.toDoubles(grid.mask()) : null;
    LiftedOperator<double[]> operator =
        new LiftedOperator<>(fft, support, new HaarBasis(container), mask);
    List<Bins<double[]>> observed = List.of(fft.forward(blurred.samples()));
    double error =
        MultiplierMethod.solve(operator, observed, lines, schedule(lines), factors, this::stepDone);
    return error / settings.get(Constants.NORM);
  }

  private Schedule schedule(Sparsity lines) {
    boolean rows = lines == Sparsity.ROWS;
    return new Schedule(
        settings.get(Constants.LAMBDA),
        settings.get(Constants.SIGMA) / blurred.samples().length,
        settings.get(Constants.RHO),
        settings.get(Constants.EPSILON),
        Schedule.Update.valueOf(settings.get(Constants.SCHEDULE).toUpperCase(Locale.ROOT)),
        settings.get(Constants.REQUIRED_FALL),
        settings.get(rows ? Constants.ROW_STEPS : Constants.COLUMN_STEPS),
        settings.get(rows ? Constants.ROW_ITERATIONS : Constants.COLUMN_ITERATIONS),
        settings.get(Constants.MEMORY),
        settings.get(Constants.TOLERANCE));
  }

  /** The lines whose norm reaches a share of the mean. The strongest always does. */
  private IntPredicate strong(Sparsity lines, double share) {
    double[] norms = factors.norms(lines);
    double least = Math.min(share * Doubles.sum(norms) / norms.length, Doubles.max(norms));
    return line -> norms[line] >= least;
  }

  private Kernel kernel(LeadingPair pair) {
    Plane boxed = Plane.zeros(support.box());
    support.scatter(pair.taps(), boxed.samples());
    return KernelShape.nonNegative(boxed);
  }

  private void stepDone() {
    int steps =
        settings.get(Constants.ROW_ROUNDS) * settings.get(Constants.ROW_STEPS)
            + settings.get(Constants.COLUMN_ROUNDS) * settings.get(Constants.COLUMN_STEPS);
    stepsDone++;
    observer.progress((double) stepsDone / steps);
  }
}
