package org.bdrcs.photo;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.bdrcs.analysis.InformativeRegion;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.Kernel;
import org.bdrcs.confidence.Assessment;
import org.bdrcs.deconvolution.OpponentColours;
import org.bdrcs.deconvolution.TotalVariation;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.Centring;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Restoration;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.InverseFilter;
import org.bdrcs.pipeline.PipelineMethod;
import org.jspecify.annotations.Nullable;

/** Estimates a picture's blur from the luminance of one region, by any blind method. */
public final class BlurEstimator {
  /** The lifted solver's planes, spectra and L-BFGS memory. */
  private static final int WORK_BYTES_PER_PIXEL = 420;

  /** Total variation's weight for what an estimated kernel gets wrong. */
  private static final double KERNEL_ERROR_WEIGHT = 6e-4;

  private BlurEstimator() {}

  /**
   * The size of the region to estimate on. A periodic picture cannot be cut.
   *
   * @param kernel the kernel's size, or null if it is unknown
   */
  public static Size regionSize(Size picture, @Nullable Size kernel, Boundary boundary) {
    if (boundary == Boundary.CIRCULAR) {
      return picture;
    }
    return kernel == null
        ? InformativeRegion.largestSize(picture)
        : InformativeRegion.sizeFor(picture, kernel);
  }

  /** The heap that an estimate on a region of this size needs, at least. */
  public static long workBytes(Size region, Size kernel) {
    return (long) WORK_BYTES_PER_PIXEL
        * (region.rows() + kernel.rows())
        * (region.cols() + kernel.cols());
  }

  /**
   * The filter for the whole picture, as {@link PipelineMethod#estimate} gives it. A method that is
   * no pipeline keeps its own result for a gray picture that it saw whole, and otherwise lends its
   * kernel to total variation.
   */
  public static Function<Settings, InverseFilter> estimate(
      Picture picture,
      Observation observation,
      BlindMethod method,
      Settings settings,
      Observer observer) {
    if (method instanceof PipelineMethod staged) {
      return staged.estimate(observation, settings, observer);
    }
    Restoration restoration = method.restore(observation, settings, observer);
    Kernel kernel =
        restoration
            .kernel()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        method.name() + " gives no kernel, so only a sweep can run it"));
    boolean sawAll =
        picture.channels().size() == 1 && observation.blurred().size().equals(picture.size());
    double weight = KERNEL_ERROR_WEIGHT + TotalVariation.weightFor(observation.analysis().noise());
    Boundary boundary = observation.boundary();
    UnaryOperator<Plane> filter =
        tile -> {
          if (sawAll && tile.size().equals(picture.size())) {
            return restoration.image();
          }
          return kernel.size().area() == 1
              ? tile
              : Centring.aligned(
                  TotalVariation.deconvolve(tile, kernel, weight, boundary), kernel, boundary);
        };
    return later ->
        InverseFilter.uniform(
            kernel, Assessment.of(restoration.verdict()), OpponentColours.filter(filter, filter));
  }
}
