package org.bdrcs.confidence;

import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.analysis.SpectralLikelihood;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.kernel.Symmetry;
import org.bdrcs.method.Verdict;
import org.bdrcs.metrics.Scores;

/**
 * Thresholds on the spectral evidence: how much more likely the image's spectrum is with the kernel
 * than with none, less what so many taps would gain by chance, for each frequency above the noise.
 * The thresholds were set on the bundled images and the Levin set.
 */
public final class SpectralConfidence implements Confidence {
  /** How a kernel fits its size. One that has absorbed a texture's pattern fills any size. */
  private enum Extent {
    FITS(1),
    GREW(1),
    TOUCHES(1.5),
    DOUBLED(4);

    private static final double SAME_KERNEL = 0.8;

    /** A factor on the evidence that is needed. */
    private final double factor;

    Extent(double factor) {
      this.factor = factor;
    }

    /** The extent of the estimator's kernel, unless the refinement replaced that. */
    static Extent of(Kernel estimate, Kernel chosen, Size firstSize) {
      if (Scores.kernelSimilarity(estimate, chosen) < SAME_KERNEL) {
        return FITS;
      }
      int side = estimate.trimmed().size().longerSide();
      if (side > 2 * firstSize.longerSide()) {
        return DOUBLED;
      }
      if (KernelShape.touchesEdge(estimate)) {
        return TOUCHES;
      }
      return side > firstSize.longerSide() ? GREW : FITS;
    }
  }

  /** A sharp image yields a kernel of up to this spread, as its edges are not perfect steps. */
  private static final double SHARP_SPREAD = 1;

  // Evidence, in nats for each frequency.
  private static final double WEAK_EVIDENCE = 0.018;
  private static final double ENOUGH_EVIDENCE = 0.07;
  private static final double STRONG_EVIDENCE = 0.3;

  // Abruptness, as EdgeSharpness measures it.
  private static final double SOFT_EDGES = 0.40;
  private static final double SHARP_EDGES = 0.43;
  private static final double CRISP_EDGES = 0.47;

  /** Above this slope the scene is mostly texture, whose own pattern can pass for a kernel. */
  private static final double TEXTURE_SLOPE = 0.1;

  /** Below this slope the scene is mostly large shapes. */
  private static final double PLAIN_SLOPE = -0.35;

  // Anisotropy, of a scene whose edges run in few directions.
  private static final double PATTERNED = 0.8;
  private static final double STRONGLY_PATTERNED = 1;

  @Override
  public Verdict assess(BlurEstimate estimate) {
    ImageAnalysis analysis = estimate.observation().analysis();
    SpectralLikelihood.Fit fit = estimate.spectralFit();
    Extent extent = Extent.of(estimate.unrefined(), fit.kernel(), estimate.observation().box());
    if (KernelMoments.of(fit.kernel()).spread() < SHARP_SPREAD) {
      return Verdict.ALREADY_SHARP;
    }
    double evidence = fit.evidenceOver(analysis.likelihood().unblurred());
    boolean textured = fit.excessSlope() > TEXTURE_SLOPE;
    double needed = ENOUGH_EVIDENCE * (textured ? 2 : 1) * extent.factor;
    if (evidence > needed) {
      return givenEvidence(analysis, fit, evidence > STRONG_EVIDENCE, textured, extent);
    }
    double abruptness = EdgeSharpness.abruptness(analysis.scene(), analysis.noiseFloor());
    // A kernel with one dominant tap has shallow notches. Without texture, weak evidence suffices.
    boolean plain = fit.excessSlope() < PLAIN_SLOPE && fit.anisotropy() < PATTERNED;
    if (plain && extent == Extent.FITS && evidence > WEAK_EVIDENCE && abruptness < CRISP_EDGES) {
      return Verdict.RESTORED;
    }
    if (abruptness > SOFT_EDGES) {
      return abruptness > SHARP_EDGES ? Verdict.ALREADY_SHARP : Verdict.UNTRUSTED;
    }
    // A smooth blob leaves no notches, so soft edges are all the evidence that it can have.
    if (KernelShape.isBlob(fit.kernel())) {
      return Verdict.RESTORED;
    }
    boolean doubtful = textured || fit.anisotropy() > PATTERNED;
    return evidence > needed / 2 && !doubtful ? Verdict.MILD : Verdict.UNTRUSTED;
  }

  /** The image is blurred, but the kernel may still have absorbed a texture's pattern. */
  private static Verdict givenEvidence(
      ImageAnalysis analysis,
      SpectralLikelihood.Fit fit,
      boolean strong,
      boolean textured,
      Extent extent) {
    boolean symmetric = Symmetry.holdsFor(fit.kernel());
    if (symmetric && strong) {
      return Verdict.RESTORED;
    }
    if (fit.anisotropy() > PATTERNED
        && (extent != Extent.FITS
            || !fit.kernel().trimmed().size().fitsIn(analysis.cepstrum().likelySize()))) {
      return Verdict.UNTRUSTED;
    }
    boolean risky = fit.anisotropy() > STRONGLY_PATTERNED || (textured && !strong);
    return risky && !symmetric ? Verdict.MILD : Verdict.RESTORED;
  }
}
