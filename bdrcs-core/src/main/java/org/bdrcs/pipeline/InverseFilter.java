package org.bdrcs.pipeline;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.bdrcs.analysis.SpectralLikelihood;
import org.bdrcs.blur.Kernel;
import org.bdrcs.confidence.Assessment;
import org.bdrcs.deconvolution.Deconvolver;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.ToneCurve;
import org.bdrcs.kernel.Roll;

/**
 * A blur, and the deconvolution that undoes it in any part of a picture. Thread-safe.
 *
 * @param kernel the blur in the middle of the observed image
 * @param roll the angle in radians by which the camera turned
 * @param filters for a region, counted from the observed image's corner, the function that restores
 *     its one gray or three RGB channels
 */
public record InverseFilter(
    Kernel kernel,
    ToneCurve tone,
    double roll,
    Assessment assessment,
    Function<Region, UnaryOperator<List<Plane>>> filters) {
  /** One filter for every part of a picture, in its stored values. */
  public static InverseFilter uniform(
      Kernel kernel, Assessment assessment, UnaryOperator<List<Plane>> filter) {
    return new InverseFilter(kernel, ToneCurve.LINEAR, 0, assessment, region -> filter);
  }

  static InverseFilter none(Assessment assessment) {
    return uniform(Kernel.identity(), assessment, UnaryOperator.identity());
  }

  /** Undoes a blur with the assessment's caution, whatever its verdict. */
  public static InverseFilter of(
      BlurEstimate found, Assessment assessment, Deconvolver deconvolver) {
    BlurEstimate estimate = found.withCaution(assessment.caution());
    Kernel kernel = estimate.kernel();
    Roll roll = estimate.roll();
    if (roll.isNone()) {
      UnaryOperator<List<Plane>> filter = deconvolver.prepareForColour(estimate);
      return new InverseFilter(kernel, estimate.tone(), 0, assessment, region -> filter);
    }
    SpectralLikelihood.Fit fit = estimate.spectralFit();
    return new InverseFilter(
        kernel,
        estimate.tone(),
        roll.angle(kernel),
        assessment,
        region ->
            deconvolver.prepareForColour(estimate.with(roll.unboundedAt(kernel, region), fit)));
  }

  /** Restores the observed image itself. */
  public Plane apply(Plane observed) {
    if (roll == 0) {
      return filters.apply(Region.whole(observed.size())).apply(List.of(observed)).get(0);
    }
    return TiledRestorer.restore(
            Picture.gray(observed, Depth.FLOAT),
            Region.whole(observed.size()),
            this,
            Boundary.OPEN,
            1,
            done -> {})
        .plane(0);
  }
}
