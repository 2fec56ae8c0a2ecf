package org.bdrcs.photo;

import java.util.stream.IntStream;
import org.bdrcs.blur.Kernel;
import org.bdrcs.confidence.Assessment;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.method.NonBlindMethod;
import org.bdrcs.method.Settings;
import org.bdrcs.method.Verdict;
import org.bdrcs.pipeline.InverseFilter;

/** Undoes a known kernel in each channel of a picture, by any non-blind method. */
public record KnownBlur(
    Kernel kernel, NonBlindMethod method, Settings settings, Boundary boundary) {
  // A channel whose mean lies outside these is on some other scale than 0 to 1.
  private static final double BRIGHTEST_MEAN = 2;
  private static final double DARKEST_MEAN = 0.005;

  /** The filter for a picture, whose scale is read in this region. */
  public InverseFilter inverse(Picture picture, Region region) {
    double[] units =
        IntStream.range(0, picture.channels().size())
            .mapToDouble(channel -> unit(picture.plane(channel, region)))
            .toArray();
    return InverseFilter.uniform(
        kernel,
        Assessment.of(Verdict.RESTORED),
        tile ->
            IntStream.range(0, units.length)
                .mapToObj(channel -> restore(tile.get(channel), units[channel]))
                .toList());
  }

  /** Methods' weights suppose that white is 1, as floats need not, so odd scales are undone. */
  private static double unit(Plane sample) {
    double mean = sample.map(Math::abs).mean();
    return mean > BRIGHTEST_MEAN || (mean > 0 && mean < DARKEST_MEAN) ? 2 * mean : 1;
  }

  private Plane restore(Plane tile, double unit) {
    return method
        .restore(tile.map(value -> value / unit), kernel, boundary, settings)
        .map(value -> value * unit);
  }
}
