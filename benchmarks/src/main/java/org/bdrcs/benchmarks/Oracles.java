package org.bdrcs.benchmarks;

import java.util.Arrays;
import java.util.List;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Bins;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Transform;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.Centring;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.lifted.Factors;
import org.bdrcs.lifted.HaarBasis;
import org.bdrcs.lifted.ImageBasis;
import org.bdrcs.lifted.KernelSupport;
import org.bdrcs.lifted.LeadingPair;
import org.bdrcs.lifted.LiftedOperator;
import org.bdrcs.lifted.MultiplierMethod;
import org.bdrcs.lifted.Schedule;
import org.bdrcs.lifted.Sparsity;
import org.bdrcs.wavelet.Haar;

/** Experiments that are told part of the truth, to show which part {@code bdrcs} lacks. */
final class Oracles {
  private static final int LEAST_SQUARES_STEPS = 500;

  /** The weight that a widened kernel gives to each neighbour of a tap, across and then down. */
  private static final double WIDENING = 0.1;

  // The scale, the rank and the schedule are those of the column round of bdrcs.
  private static final double NORM = 4;
  private static final int RANK = 4;

  private Oracles() {}

  /** The Haar functions that are strong in the blurred image or in the sharp one. */
  static Haar joinedContainer(PaperCase one, double blurredShare, double sharpShare) {
    Haar all = Inputs.container(one.blurred(), 0);
    double[] blurred = shares(all.analyse(one.blurred().samples()));
    double[] sharp = shares(all.analyse(one.sharp().samples()));
    return all.keeping(i -> blurred[i] >= blurredShare || sharp[i] >= sharpShare);
  }

  /** The image in a container that fits best with the true kernel, by conjugate gradients. */
  static Plane leastSquares(PaperCase one, Haar container) {
    Transform<double[]> fft = Transform.inDouble(one.blurred().size());
    Bins<double[]> kernel = fft.forwardBox(one.kernel().taps(), one.kernel().size());
    Bins<double[]> work = fft.forward(one.blurred().samples());
    double[] image = new double[fft.size().area()];
    work.setConjugateProduct(kernel, work);
    fft.inverse(work, image);
    double[] residual = container.analyse(image);
    double[] direction = residual.clone();
    double[] solution = new double[residual.length];
    kernel.setConjugateProduct(kernel, kernel);
    for (int step = 0; step < LEAST_SQUARES_STEPS; step++) {
      container.synthesise(direction, image);
      fft.forward(image, work);
      work.setProduct(kernel, work);
      fft.inverse(work, image);
      double[] curved = container.analyse(image);
      double before = Doubles.dot(residual, residual);
      double length = before / Doubles.dot(direction, curved);
      Doubles.addScaled(solution, length, direction);
      Doubles.addScaled(residual, -length, curved);
      Doubles.scale(direction, Doubles.dot(residual, residual) / before);
      Doubles.addScaled(direction, 1, residual);
    }
    container.synthesise(solution, image);
    return Plane.wrap(fft.size(), image);
  }

  /**
   * The program of Ahmed, Recht and Romberg (2014), which is the paper's eq. 4: the least nuclear
   * norm, given the true kernel's support and a container.
   */
  static Plane nuclearNorm(PaperCase one, Haar container) {
    double[] truth = one.kernel().taps();
    KernelSupport support = KernelSupport.whole(one.kernel().size()).keeping(k -> truth[k] > 0);
    double gain = NORM / Doubles.norm(one.blurred().samples());
    double[] blurred = one.blurred().map(sample -> gain * sample).samples();
    double[] uniform = new double[support.size()];
    Arrays.fill(uniform, 1.0 / uniform.length);
    Factors factors = Factors.startingAt(uniform, container.analyse(blurred), RANK).balance();
    Transform<double[]> fft = Transform.inDouble(one.blurred().size());
    MultiplierMethod.solve(
        new LiftedOperator<>(fft, support, new HaarBasis(container)),
        List.of(fft.forward(blurred)),
        Sparsity.COLUMNS,
        new Schedule(
            0, 1e3 / blurred.length, 10, 1e-4, Schedule.Update.CLASSIC, 0.25, 10, 60, 10, 1e-5),
        factors,
        () -> {});
    LeadingPair pair = LeadingPair.of(factors);
    Plane image = Plane.zeros(fft.size());
    container.synthesise(pair.coefficients(), image.samples());
    Plane taps = Plane.zeros(support.box());
    support.scatter(pair.taps(), taps.samples());
    return Centring.aligned(
        image.map(sample -> sample / gain), KernelShape.nonNegative(taps), Boundary.CIRCULAR);
  }

  /**
   * By how much the objective of eq. 6 rises from the true pair to a wrong one, in dB. The wrong
   * kernel is the true one blurred a little, and its image is the sharp one sharpened by exactly
   * that much, so both pairs meet the constraint. At rank one the objective is ‖h‖₂ (‖m‖₂ + λ
   * ‖m‖₁).
   */
  static double riseOnWidening(PaperCase one, ImageBasis basis, double lambda) {
    Size size = one.sharp().size();
    Transform<double[]> fft = Transform.inDouble(size);
    double[] line = {WIDENING, 1 - 2 * WIDENING, WIDENING};
    Kernel widening = Kernel.of(Plane.generate(Size.square(3), (r, c) -> line[r] * line[c]));
    Bins<double[]> filter = fft.forwardBox(widening.taps(), widening.size());
    Bins<double[]> kernel = fft.forwardBox(one.kernel().taps(), one.kernel().size());
    kernel.setProduct(kernel, filter);
    Arrays.setAll(filter.re(), bin -> 1 / filter.re()[bin]);
    filter.setProduct(filter, fft.forward(one.sharp().samples()));
    double[] sharpened = new double[size.area()];
    fft.inverse(filter, sharpened);
    double wrong = Math.sqrt(fft.dot(kernel, kernel)) * norms(basis, sharpened, lambda);
    double right =
        Doubles.norm(one.kernel().taps()) * norms(basis, one.sharp().copy().samples(), lambda);
    return 20 * Math.log10(wrong / right);
  }

  private static double norms(ImageBasis basis, double[] image, double lambda) {
    double[] coefficients = new double[basis.size()];
    basis.analyse(image, 0, coefficients);
    return Doubles.norm(coefficients) + lambda * Arrays.stream(coefficients).map(Math::abs).sum();
  }

  private static double[] shares(double[] coefficients) {
    double[] magnitudes = Arrays.stream(coefficients).map(Math::abs).toArray();
    Doubles.scale(magnitudes, 1 / Doubles.max(magnitudes));
    return magnitudes;
  }
}
