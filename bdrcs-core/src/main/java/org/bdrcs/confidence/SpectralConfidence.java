package org.bdrcs.confidence;

import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.analysis.SpectralLikelihood;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.KernelScore;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.kernel.Symmetry;
import org.bdrcs.method.Verdict;

/**
 * Two tests of a kernel. The spectral evidence is how much more likely the image's spectrum is with
 * it than with none, less what so many taps would gain by chance, for each frequency above the
 * noise. A real shake varies over the frame and may leave none, so the gain in {@link KernelScore}
 * over no blur decides then. The thresholds were set on the sets that the estimator was tuned on.
 */
public final class SpectralConfidence implements Confidence {
  /** A sharp image yields a kernel of up to this spread, as its edges are not perfect steps. */
  private static final double SHARP_SPREAD = 1;

  /** The least {@link EdgeSharpness#abruptness} of a sharp image. */
  private static final double SHARP_EDGES = 0.43;

  /** Above this anisotropy the scene is a regular pattern, which can pass for a kernel. */
  private static final double PATTERNED = 1.25;

  // In nats for each frequency. A symmetric kernel has less freedom to absorb a pattern.
  private static final double ENOUGH_EVIDENCE = 0.07;
  private static final double SYMMETRIC_ON_A_PATTERN = 0.2;
  private static final double FREE_ON_A_PATTERN = 0.5;

  // Sharp images gain up to 0.3, as their edges are not perfect steps.
  private static final double ENOUGH_GAIN = 0.45;
  private static final double SOME_GAIN = 0.33;

  /** The score is taken at about this size, at which a shake is nearly uniform. */
  private static final double SCORED_PIXELS = 130_000;

  @Override
  public Verdict assess(BlurEstimate estimate) {
    ImageAnalysis analysis = estimate.observation().analysis();
    if (KernelMoments.of(estimate.kernel()).spread() < SHARP_SPREAD) {
      return Verdict.ALREADY_SHARP;
    }
    SpectralLikelihood.Fit fit = estimate.spectralFit();
    boolean patterned = fit.anisotropy() > PATTERNED;
    double onAPattern =
        Symmetry.holdsFor(fit.kernel()) ? SYMMETRIC_ON_A_PATTERN : FREE_ON_A_PATTERN;
    if (fit.evidenceOver(analysis.likelihood().unblurred())
        > (patterned ? onAPattern : ENOUGH_EVIDENCE)) {
      return Verdict.RESTORED;
    }
    if (EdgeSharpness.abruptness(analysis.scene(), analysis.noiseFloor()) > SHARP_EDGES) {
      return Verdict.ALREADY_SHARP;
    }
    // A pattern lowers the score of a kernel that has absorbed it, but no blob has.
    double gain = patterned && !KernelShape.isBlob(fit.kernel()) ? 0 : scoreGain(estimate);
    return gain > ENOUGH_GAIN
        ? Verdict.RESTORED
        : gain > SOME_GAIN ? Verdict.MILD : Verdict.UNTRUSTED;
  }

  private static double scoreGain(BlurEstimate estimate) {
    Plane scene = estimate.observation().analysis().scene();
    Boundary boundary = estimate.observation().boundary();
    double scale = Math.min(1, Math.sqrt(SCORED_PIXELS / scene.size().area()));
    Size size =
        new Size((int) Math.ceil(scene.rows() * scale), (int) Math.ceil(scene.cols() * scale));
    Plane reduced = Resampler.BILINEAR.resize(scene, size);
    Kernel kernel = KernelShape.within(KernelShape.reduced(estimate.kernel(), scale), size);
    return KernelScore.of(reduced, Kernel.identity(), boundary)
        - KernelScore.of(reduced, kernel, boundary);
  }
}
