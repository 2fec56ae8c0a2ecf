package org.bdrcs.pipeline;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bdrcs.analysis.SpectralLikelihood;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.VaryingBlur;
import org.bdrcs.confidence.Assessment;
import org.bdrcs.deconvolution.Deconvolver;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.image.ToneCurve;
import org.jspecify.annotations.Nullable;

/**
 * A blur, and the deconvolution that undoes it in any part of a picture. Thread-safe.
 *
 * @param kernel the blur in the middle of the observed image
 * @param varying the camera's path, or null if one kernel holds for the whole picture
 * @param filters for a region, counted from the observed image's corner, the function that restores
 *     its one gray or three RGB channels
 */
public record InverseFilter(
    Kernel kernel,
    ToneCurve tone,
    @Nullable VaryingBlur varying,
    Assessment assessment,
    Function<Region, UnaryOperator<List<Plane>>> filters) {
  /** One filter for every part of a picture, in its stored values. */
  public static InverseFilter uniform(
      Kernel kernel, Assessment assessment, UnaryOperator<List<Plane>> filter) {
    return new InverseFilter(kernel, ToneCurve.LINEAR, null, assessment, region -> filter);
  }

  static InverseFilter none(Assessment assessment) {
    return uniform(Kernel.identity(), assessment, UnaryOperator.identity());
  }

  /** Undoes a blur with the assessment's caution and share, whatever its verdict. */
  public static InverseFilter of(
      BlurEstimate found, Assessment assessment, Deconvolver deconvolver) {
    BlurEstimate estimate = found.withCaution(assessment.caution());
    VaryingBlur varying = estimate.varying().orElse(null);
    Function<Region, UnaryOperator<List<Plane>>> filters;
    if (varying == null) {
      UnaryOperator<List<Plane>> filter = deconvolver.prepareForColour(estimate);
      filters = region -> filter;
    } else if (deconvolver.followsPaths()) {
      filters = region -> deconvolver.prepareForColour(estimate.in(region));
    } else {
      SpectralLikelihood.Fit fit = estimate.spectralFit();
      filters =
          region ->
              channels ->
                  inTiles(
                      channels,
                      varying.in(region),
                      kernel -> deconvolver.prepareForColour(estimate.with(kernel, fit)));
    }
    return new InverseFilter(
        estimate.kernel(),
        estimate.tone(),
        varying,
        assessment,
        region ->
            channels -> mixed(filters.apply(region).apply(channels), channels, assessment.share()));
  }

  private static List<Plane> mixed(List<Plane> restored, List<Plane> input, double share) {
    return IntStream.range(0, input.size())
        .mapToObj(i -> mixed(restored.get(i), input.get(i), share))
        .toList();
  }

  /** This share of a restoration, and the rest of its input. */
  public static Plane mixed(Plane restored, Plane input, double share) {
    Plane mix = restored.map(value -> share * value);
    Doubles.addScaled(mix.samples(), 1 - share, input.samples());
    return mix;
  }

  private static List<Plane> inTiles(
      List<Plane> channels,
      VaryingBlur blur,
      Function<Kernel, UnaryOperator<List<Plane>>> filters) {
    Size size = channels.get(0).size();
    List<Plane> joined = channels.stream().map(channel -> Plane.zeros(size)).toList();
    for (PathTile tile : PathTile.covering(size, blur, UnaryOperator.identity())) {
      List<Plane> restored =
          filters
              .apply(tile.kernel())
              .apply(channels.stream().map(channel -> channel.crop(tile.region())).toList());
      for (int i = 0; i < joined.size(); i++) {
        tile.addTo(joined.get(i), restored.get(i));
      }
    }
    return joined;
  }

  /** The least size that holds the kernel of every part of the picture. */
  Size largestKernel() {
    return varying == null ? kernel.size() : varying.largestKernel();
  }

  /** Restores the observed image itself. */
  public Plane apply(Plane observed) {
    return filters.apply(Region.whole(observed.size())).apply(List.of(observed)).get(0);
  }
}
