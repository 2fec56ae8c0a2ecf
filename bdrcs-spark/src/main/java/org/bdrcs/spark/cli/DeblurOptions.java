package org.bdrcs.spark.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bdrcs.Deblurrer;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Region;
import org.jspecify.annotations.Nullable;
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

  /** The file that {@code --psf} names, if it names one. */
  Optional<Path> kernelFile() {
    return psf == null ? Optional.empty() : psf.file();
  }

  Deblurrer deblurrer(Notices notices) {
    Deblurrer deblurrer = Deblurrer.create().withBoundary(boundary);
    if (method != null) {
      deblurrer = deblurrer.withMethod(method);
    }
    if (!kernelSize.equalsIgnoreCase("auto")) {
      deblurrer = deblurrer.withKernelSize(Converters.size(kernelSize));
    }
    if (psf != null) {
      deblurrer = deblurrer.withKernel(psf.kernel(notices::note));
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
    deblurrer.check();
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
