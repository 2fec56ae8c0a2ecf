package org.bdrcs.kernel;

import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.solver.NormalisedImage;

/**
 * The {@link KernelScore} on a reduced copy of an image. Lower is better. At full size, clipping
 * and a varying blur can make even the right kernel fit worse than none.
 */
public record CoarseScore(NormalisedImage copy, double scale) {
  public static CoarseScore of(Plane image, Boundary boundary, double pixels) {
    double scale = Math.min(1, Math.sqrt(pixels / image.size().area()));
    Plane reduced = Resampler.BILINEAR.resize(image, image.size().scaled(scale));
    return new CoarseScore(NormalisedImage.of(reduced, boundary), scale);
  }

  public double of(Kernel kernel) {
    return KernelScore.of(
        copy, KernelShape.within(KernelShape.reduced(kernel, scale), copy.scaled().size()));
  }
}
