package org.bdrcs.refinement;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.bdrcs.analysis.SpectralLikelihood;
import org.bdrcs.base.Parallel;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelCorrelation;
import org.bdrcs.blur.Kernels;
import org.bdrcs.deconvolution.RichardsonLucy;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.fft.Fft;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.Centring;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.kernel.MarginalFit;
import org.bdrcs.kernel.MarginalLikelihood;
import org.bdrcs.kernel.Symmetry;
import org.bdrcs.method.Observation;

/**
 * Refines a kernel by a {@link MarginalFit}. A simpler form takes its place if that has nearly as
 * much evidence in the image's spectrum: a {@link StraightLine}, or else a kernel that is
 * symmetric, as defocus is.
 *
 * @param line whether to try the line
 * @param symmetric whether to try the symmetric form
 */
public record SpectralRefiner(boolean line, boolean symmetric) implements KernelRefiner {
  private static final int STEPS = 7;

  /** The pixels by which a kernel can grow in each direction, both ends together. */
  private static final int ROOM = 16;

  /** Below this correlation with its symmetric form, a kernel is not worth the trial. */
  private static final double LEAST_SYMMETRY = 0.85;

  /** The share of a free kernel's evidence that a simple form needs. Free taps gain by chance. */
  private static final double EVIDENCE_SHARE = 0.95;

  /** A simple form has deep notches. Where those of all kernels are filled, none is simple. */
  private static final double LEAST_EVIDENCE = 0.02;

  /** Close to the kernel that the fit finds in a sharp image. */
  private static final Kernel SOFTNESS = Kernels.gaussian(5, 0.4);

  /** The two halves of an image above this size are fitted apart, so that they can share cores. */
  private static final int HALVED_PIXELS = 400_000;

  @Override
  public BlurEstimate refine(BlurEstimate estimate) {
    Observation observation = estimate.observation();
    Size limit = observation.largestKernel();
    Kernel start = KernelShape.padded(estimate.kernel(), ROOM, limit);
    int threads = observation.threads();
    List<MarginalLikelihood> parts =
        Parallel.map(parts(observation, start), threads, part -> estimate.likelihood(part, start));
    Kernel free =
        KernelShape.within(
            Centring.centred(thinned(MarginalFit.refine(parts, start, STEPS, threads))), limit);
    SpectralLikelihood likelihood = estimate.spectrum();
    SpectralLikelihood.Fit fit = likelihood.fit(free);
    double bar = Math.max(LEAST_EVIDENCE, EVIDENCE_SHARE * likelihood.evidence(fit));
    Predicate<SpectralLikelihood.Fit> wins = form -> likelihood.evidence(form) > bar;
    Optional<SpectralLikelihood.Fit> straight =
        line
            ? StraightLine.fit(observation.analysis().cepstrum(), likelihood, limit, bar / 2)
            : Optional.empty();
    SpectralLikelihood.Fit best =
        straight.filter(wins).or(() -> even(free).map(likelihood::fit).filter(wins)).orElse(fit);
    return estimate.with(best.kernel().trimmed(), best);
  }

  private Optional<Kernel> even(Kernel free) {
    return Optional.of(Symmetry.nearest(free))
        .filter(even -> symmetric && KernelCorrelation.peak(free, even) >= LEAST_SYMMETRY);
  }

  /** The fit takes edges for perfect steps, so their own softness ends up in its kernel. */
  private static Kernel thinned(Kernel kernel) {
    Size box = kernel.size();
    Size room = new Size(Fft.fastLength(box.rows() + ROOM), Fft.fastLength(box.cols() + ROOM));
    Plane thin =
        RichardsonLucy.deconvolve(kernel.inBox(room).toPlane(), SOFTNESS, STEPS, Boundary.CIRCULAR);
    return KernelShape.thresholded(thin, 0.002).inBox(box);
  }

  private static List<Region> parts(Observation observation, Kernel kernel) {
    Size image = observation.blurred().size();
    Size half =
        image.rows() > image.cols()
            ? new Size(image.rows() / 2, image.cols())
            : new Size(image.rows(), image.cols() / 2);
    // A periodic image cannot be cut.
    return observation.boundary() == Boundary.CIRCULAR
            || image.area() < HALVED_PIXELS
            || image.longerSide() / 2 < 3 * kernel.size().longerSide()
        ? List.of(Region.whole(image))
        : List.of(
            Region.whole(half),
            new Region(image.rows() - half.rows(), image.cols() - half.cols(), half));
  }
}
