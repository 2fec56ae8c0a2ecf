package org.bdrcs.spark.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bdrcs.Deblurrer;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Picture;
import org.bdrcs.image.PixelGrid;
import org.bdrcs.image.Region;
import org.bdrcs.io.ImageFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code deblur} that say how to deblur, and not what or where to. */
final class DeblurOptions {
  private static final Pattern REGION = Pattern.compile("(\\d{1,9})\\s*,\\s*(\\d{1,9})\\s*,(.+)");

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "One of 'bdrcs methods'. Default: bdrcs-plus, or tv with --psf.")
  @Nullable String method;

  @Option(
      names = "--kernel-size",
      paramLabel = "N|ROWSxCOLS|auto",
      description = "The size within which to seek the kernel. Default: auto.")
  String kernelSize = "auto";

  @Option(
      names = "--boundary",
      paramLabel = "open|circular",
      description = "open for any photograph (the default); circular for a blur made by FFT.")
  Boundary boundary = Boundary.OPEN;

  @Option(
      names = "--psf",
      paramLabel = "SPEC",
      description = {"Undo this known kernel.", PsfSpec.HELP})
  @Nullable PsfSpec psf;

  @Mixin PsfOptions psfOptions;

  @Option(
      names = "--mask",
      paramLabel = "FILE",
      description =
          "An image whose black pixels are unobserved: they are not fitted, and stay as they are.")
  @Nullable Path mask;

  @Option(
      names = "--no-checks",
      description =
          "Seek no hot pixels or filled margins, and apply --psf even if it does not fit.")
  boolean unchecked;

  @Option(
      names = "--region",
      paramLabel = "TOP,LEFT,ROWSxCOLS",
      description = "Estimate the blur here. Default: the most informative part.")
  @Nullable String region;

  @Option(
      names = "--gamma",
      paramLabel = "G",
      description = "The tone curve's exponent: 1 if linear, 2.2 for a camera. Default: found.")
  @Nullable Double gamma;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Set a parameter of the method, such as smoothing=2. May be repeated.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  @Nullable Integer threads;

  /** The files that the options name. */
  List<Path> files() {
    return Stream.concat(
            Stream.ofNullable(psf).flatMap(spec -> spec.file().stream()), Stream.ofNullable(mask))
        .toList();
  }

  /**
   * The deblurrer for an image with a grid of pixels. What is wrong for every image is refused now.
   */
  Function<PixelGrid, Deblurrer> deblurrers(Notices notices) {
    Function<PixelGrid, Deblurrer> masked = masked(plain());
    if (psf == null) {
      psfOptions.requireUnused();
      masked.apply(PixelGrid.PLAIN).check();
      return masked;
    }
    Function<PixelGrid, Kernel> kernels = psfOptions.read(psf, notices::note);
    Function<PixelGrid, Deblurrer> known =
        grid -> masked.apply(grid).withKernel(kernels.apply(grid));
    known.apply(PixelGrid.PLAIN).check();
    return known;
  }

  private Function<PixelGrid, Deblurrer> masked(Deblurrer deblurrer) {
    if (mask == null) {
      return grid -> deblurrer;
    }
    ImageFile file = ImageFile.open(mask);
    if (file.planes().size() > 1) {
      throw new InvalidInputException(
          mask
              + ": a mask is one plane, which serves for all planes of a stack; this has "
              + file.planes().size());
    }
    Picture picture = file.pictures().next();
    return grid ->
        deblurrer.withMask(
            file.grid().mirrors(grid)
                ? picture.withPlanes(List.of(picture.channelMean().upsideDown()))
                : picture);
  }

  private Deblurrer plain() {
    Deblurrer deblurrer = Deblurrer.create().withBoundary(boundary);
    if (unchecked) {
      deblurrer = deblurrer.withoutChecks();
    }
    if (method != null) {
      deblurrer = deblurrer.withMethod(method);
    }
    if (!kernelSize.equalsIgnoreCase("auto")) {
      deblurrer = deblurrer.withKernelSize(Converters.size(kernelSize));
    }

    if (region != null) {
      deblurrer = deblurrer.withRegion(parseRegion(region));
    }
    if (threads != null) {
      deblurrer = deblurrer.withThreads(threads);
    }
    if (gamma != null) {
      deblurrer = deblurrer.withSetting("gamma", gamma);
    }
    for (var setting : settings.entrySet()) {
      deblurrer = deblurrer.withSetting(setting.getKey(), setting.getValue());
    }
    return deblurrer;
  }

  private static Region parseRegion(String text) {
    Matcher parts = REGION.matcher(text.strip());
    if (!parts.matches() || parts.group(3).contains(",")) {
      throw new InvalidInputException(
          "'" + text + "' is not a region; write TOP,LEFT,ROWSxCOLS, such as 100,250,600x800");
    }
    return new Region(
        Integer.parseInt(parts.group(1)),
        Integer.parseInt(parts.group(2)),
        Converters.size(parts.group(3)));
  }
}
