package org.bdrcs.confidence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bdrcs.analysis.ImageStatistics;
import org.bdrcs.base.Parallel;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.blur.VaryingBlur;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.estimation.Estimate;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.CoarseScore;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.method.Observation;

/**
 * What can be measured of an estimate and its result without the truth, each on a scale that a
 * linear model can use. docs/confidence.md says what each one tells.
 */
public final class Features {
  public static final List<String> NAMES =
      List.of(
          "constant",
          "spread",
          "elongation",
          "peak",
          "halo",
          "variation",
          "widthOnPattern",
          "areaOnPattern",
          "evidence",
          "coarseEvidence",
          "scoreGain",
          "coarseScoreGain",
          "lead",
          "change",
          "overshoot",
          "longOvershoot");

  private static final double FINE_PIXELS = 150_000;
  private static final double COARSE_PIXELS = 8000;

  /** A blur that varies over the frame looks uniform once its spread is this many pixels. */
  private static final double COARSE_SPREAD = 2;

  /** The most parts along a side. */
  private static final int PARTS = 3;

  private Features() {}

  /**
   * In the order of {@link #NAMES}. Those of a path are a mean over parts of the image, each with
   * its own kernel.
   */
  public static double[] of(BlurEstimate estimate) {
    VaryingBlur blur = estimate.varying().orElse(null);
    if (blur == null) {
      return ofUniform(estimate, 1, 0);
    }
    Observation observation = estimate.observation();
    Size image = observation.blurred().size();
    int count =
        Math.max(
            1, Math.min(PARTS, image.shorterSide() / (3 * estimate.kernel().size().longerSide())));
    Size size = new Size(image.rows() / count, image.cols() / count);
    double variation = Math.tanh(blur.path().steepest(blur.frame()) * image.longerSide());
    List<BlurEstimate> parts =
        IntStream.range(0, count * count)
            .mapToObj(i -> new Region(i / count * size.rows(), i % count * size.cols(), size))
            .map(
                region ->
                    uniform(
                        estimate,
                        observation.blurred().crop(region),
                        KernelShape.within(blur.kernelIn(region), size)))
            // A flat part, such as a clipped sky, has no restoration to measure.
            .filter(part -> part.observation().analysis().statistics().contrast() > 0)
            .toList();
    if (parts.isEmpty()) {
      return ofUniform(estimate, 1, variation);
    }
    List<double[]> features =
        Parallel.map(
            parts,
            observation.threads(),
            part -> ofUniform(part, 1.0 / (count * count), variation));
    double[] sum = new double[NAMES.size()];
    for (int i = 0; i < parts.size(); i++) {

      Doubles.addScaled(
          sum, parts.get(i).observation().analysis().statistics().contrast(), features.get(i));
    }
    Doubles.scale(sum, 1 / sum[0]);
    return sum;
  }

  /** For this share of the observed image. The small terms keep each logarithm finite. */
  private static double[] ofUniform(BlurEstimate estimate, double share, double variation) {
    Observation observation = estimate.observation();
    Plane blurred = observation.blurred();
    Kernel kernel = estimate.kernel().trimmed();
    List<Kernel> rivals = List.of(kernel, Kernel.identity(), estimate.runnerUp());
    double[] fine =
        Parallel.beside(
            estimate::preview,
            observation.threads(),
            () -> scores(observation, Math.max(COARSE_PIXELS, share * FINE_PIXELS), rivals));
    double[] coarse = scores(observation, Math.sqrt(share) * COARSE_PIXELS, rivals.subList(0, 2));
    Plane result = estimate.preview();
    ImageStatistics statistics = observation.analysis().statistics();
    KernelMoments moments = KernelMoments.of(kernel);
    double[] taps = kernel.taps();
    double roots = Arrays.stream(taps).map(Math::sqrt).sum();
    double percentOfSide =
        100 * Math.sqrt(moments.spread() * moments.width() * share / blurred.size().area());
    double periodicity = observation.analysis().periodicity();
    double[] change = result.samples().clone();
    Doubles.addScaled(change, -1, blurred.samples());
    double spread = Math.tanh(moments.spread() / 4);
    double overshoot =
        Math.log(statistics.overshoot(result) / (statistics.deviation() + 1e-30) + 0.001);
    return new double[] {
      1,
      spread,
      Math.log((moments.spread() + 0.05) / (moments.width() + 0.05)),
      Doubles.max(taps),
      Math.log(roots * roots * Doubles.dot(taps, taps)),
      variation,
      periodicity * Math.tanh(moments.width() / 2),
      periodicity * percentOfSide,
      Math.log(Math.max(0, estimate.evidence()) + 0.005),
      Math.log(Math.max(0, reduced(estimate, COARSE_SPREAD / moments.spread()).evidence()) + 0.005),
      Math.tanh(fine[1] - fine[0]),
      Math.tanh(coarse[1] - coarse[0]),
      Math.tanh(4 * (fine[2] - fine[0])),
      Math.log(
          Doubles.norm(change) / Math.sqrt(change.length) / (statistics.contrast() + 1e-30) + 0.01),
      overshoot,
      spread * overshoot
    };
  }

  private static double[] scores(Observation observation, double pixels, List<Kernel> kernels) {
    CoarseScore score = CoarseScore.of(observation.blurred(), observation.boundary(), pixels);
    return kernels.stream().mapToDouble(score::of).toArray();
  }

  private static BlurEstimate reduced(BlurEstimate estimate, double factor) {
    if (factor >= 1) {
      return estimate;
    }
    Plane blurred = estimate.observation().blurred();
    Plane small = Resampler.BILINEAR.resize(blurred, blurred.size().scaled(factor));
    return uniform(estimate, small, KernelShape.reduced(estimate.kernel(), factor));
  }

  private static BlurEstimate uniform(BlurEstimate like, Plane image, Kernel kernel) {
    return new BlurEstimate(Observation.withEstimatedBox(image, Boundary.OPEN), Estimate.of(kernel))
        .withRunnerUp(like.runnerUp())
        .withTone(like.tone());
  }
}
