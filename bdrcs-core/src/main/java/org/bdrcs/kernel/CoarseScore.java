package org.bdrcs.kernel;

import java.util.List;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.solver.NormalisedImage;

/**
 * The mean {@link KernelScore} over several reduced copies of an image. Lower is better. At full
 * size, clipping and a varying blur can make even the right kernel fit worse than none.
 */
public final class CoarseScore {
  private record Copy(double scale, NormalisedImage image) {}

  private static final List<Integer> PIXELS = List.of(8_000, 18_000, 40_000);

  private final List<Copy> copies;

  private CoarseScore(Plane image, Boundary boundary, List<Integer> pixels) {
    copies = pixels.stream().map(count -> copy(image, boundary, count)).toList();
  }

  public CoarseScore(Plane image, Boundary boundary) {
    this(image, boundary, PIXELS);
  }

  /** On the smallest copy alone, where a fine pattern has mostly gone. */
  public static CoarseScore coarsest(Plane image, Boundary boundary) {
    return new CoarseScore(image, boundary, PIXELS.subList(0, 1));
  }

  public double of(Kernel kernel) {
    return copies.stream()
        .mapToDouble(
            copy ->
                KernelScore.of(
                    copy.image,
                    KernelShape.within(
                        KernelShape.reduced(kernel, copy.scale), copy.image.scaled().size())))
        .average()
        .orElseThrow();
  }

  private static Copy copy(Plane image, Boundary boundary, double pixels) {
    double scale = Math.min(1, Math.sqrt(pixels / image.size().area()));
    Size size = image.size().scaled(scale);
    return new Copy(scale, NormalisedImage.of(Resampler.BILINEAR.resize(image, size), boundary));
  }
}
