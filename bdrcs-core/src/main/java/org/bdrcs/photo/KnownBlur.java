package org.bdrcs.photo;

import org.bdrcs.blur.Kernel;
import org.bdrcs.confidence.Assessment;
import org.bdrcs.deconvolution.FluxClamp;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.SampleType;
import org.bdrcs.image.WhiteLevel;
import org.bdrcs.method.NonBlindMethod;
import org.bdrcs.method.Settings;
import org.bdrcs.method.Verdict;
import org.bdrcs.pipeline.InverseFilter;

/** Undoes a known kernel in each channel of a picture, by any non-blind method. */
public record KnownBlur(
    Kernel kernel, NonBlindMethod method, Settings settings, Boundary boundary) {
  /**
   * The filter for a picture that this level has normalised. Whole numbers stay within their type.
   */
  public InverseFilter inverse(WhiteLevel level) {
    return InverseFilter.uniform(
        kernel,
        Assessment.of(Verdict.RESTORED),
        tile -> tile.stream().map(plane -> restore(plane, level)).toList());
  }

  private Plane restore(Plane tile, WhiteLevel level) {
    Plane restored = method.restore(tile, kernel, boundary, settings);
    SampleType type = level.type();
    return type.isWhole() && restored.isFinite()
        ? FluxClamp.between(restored, level.normalise(type.least()), level.normalise(type.most()))
        : restored;
  }
}
