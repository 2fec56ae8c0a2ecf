package org.bdrcs.spark.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.MeasuredPsf;
import org.bdrcs.blur.PsfOrigin;
import org.bdrcs.image.PixelGrid;
import org.bdrcs.io.KernelFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what a kernel's file leaves open. */
final class PsfOptions {
  @Option(
      names = "--psf-origin",
      paramLabel = "centre|corner|centroid",
      description = "Where a kernel file has its origin. Default: found.")
  @Nullable PsfOrigin origin;

  @Option(
      names = "--psf-background",
      paramLabel = "N",
      description = "The offset to subtract from a kernel file; 0 keeps all. Default: found.")
  @Nullable Double background;

  @Option(
      names = "--psf-scale",
      paramLabel = "RATIO",
      description = "A kernel file's pixel size over the image's. Default: as both files state.")
  @Nullable Double scale;

  @Option(
      names = "--psf-variable",
      paramLabel = "NAME",
      description = "The kernel in a MAT file, such as psf or 'kernels{2}'.")
  @Nullable String variable;

  /** Reads the kernel now, and checks it once for each grid of pixels that it is asked for. */
  Function<PixelGrid, Kernel> read(PsfSpec psf, Consumer<String> notes) {
    Path file = psf.kernelFile().orElse(null);
    if (file == null) {
      requireUnused();
      return grid -> psf.asStored();
    }
    MeasuredPsf measured = KernelFiles.measured(file, variable);
    MeasuredPsf.Given given = new MeasuredPsf.Given(origin, background, scale);
    Map<PixelGrid, Kernel> kernels = new HashMap<>();
    return grid -> kernels.computeIfAbsent(grid, absent -> measured.checkedFor(grid, given, notes));
  }

  void requireUnused() {
    if (Stream.of(origin, background, scale, variable).anyMatch(Objects::nonNull)) {
      throw new InvalidInputException(
          "the options --psf-origin, -background, -scale and -variable describe a kernel file; give one, or leave them out");
    }
  }
}
