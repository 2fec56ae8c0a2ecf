package org.bdrcs.spark.report.page;

import java.util.Objects;
import java.util.stream.Stream;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.io.KernelFiles;
import org.jspecify.annotations.Nullable;

/** Images and kernels as the page shows them. */
final class Thumbnails {
  /** The magnified part is this many times narrower than the image. */
  private static final int ZOOM = 5;

  private static final int SMALLEST_PART = 16;
  private static final double FAINTEST = 0.18;

  private Thumbnails() {}

  static Page.@Nullable Image kernel(@Nullable Kernel kernel, Size frame) {
    return kernel == null ? null : new Page.Image(brightened(kernel, frame));
  }

  /** The kernel with even its faintest tap set off from those that are zero. */
  static Page.Image support(Kernel kernel, Size frame) {
    return new Page.Image(
        brightened(kernel, frame).map(tap -> tap == 0 ? 0 : FAINTEST + (1 - FAINTEST) * tap));
  }

  private static Plane brightened(Kernel kernel, Size frame) {
    return KernelFiles.toPicture(kernel.inBox(frame)).plane(0);
  }

  /** A square that holds each of these kernels with a margin, so that they share one scale. */
  static Size frame(@Nullable Kernel truth, Stream<@Nullable Kernel> estimates) {
    int side =
        Stream.concat(Stream.ofNullable(truth), estimates)
            .filter(Objects::nonNull)
            .mapToInt(k -> k.trimmed().size().longerSide())
            .max()
            .orElse(1);
    return Size.square(side + 2);
  }

  /** The square in which the blurred image differs most from the sharp one. */
  static Region mostBlurred(Plane sharp, Plane blurred) {
    int shorter = sharp.size().shorterSide();
    int side = Math.min(shorter, Math.max(SMALLEST_PART, shorter / ZOOM));
    int step = Math.max(1, side / 4);
    // The border has its own artefacts, and is left out if there is room.
    int margin = Math.min(side / 2, (shorter - side) / 2);
    Region best = Region.centred(Size.square(side), sharp.size());
    double most = 0;
    for (int top = margin; top + side + margin <= sharp.rows(); top += step) {
      for (int left = margin; left + side + margin <= sharp.cols(); left += step) {
        Region region = new Region(top, left, Size.square(side));
        double lost = distance(sharp.crop(region).samples(), blurred.crop(region).samples());
        if (lost > most) {
          most = lost;
          best = region;
        }
      }
    }
    return best;
  }

  private static double distance(double[] from, double[] to) {
    double sum = 0;
    for (int i = 0; i < from.length; i++) {
      sum += Math.abs(from[i] - to[i]);
    }
    return sum;
  }
}
