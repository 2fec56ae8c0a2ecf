package org.bdrcs.spark.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.bdrcs.io.ImageFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says what an array's axes mean, and the opening of files by it. */
final class AxesOption {
  @Option(
      names = "--axes",
      paramLabel = "LETTERS",
      description =
          "Of a .npy or FITS array, such as CYX: Y rows, X columns, C channels, and any other letter a stack. Default: guessed.")
  @Nullable String axes;

  ImageFile open(Path file) {
    return ImageFile.open(file, axes == null ? null : axes.strip().toUpperCase(Locale.ROOT));
  }

  /**
   * Tells what was guessed of files that are used together, or that none of them took the option.
   */
  void tell(List<ImageFile> files, Notices notices) {
    files.forEach(file -> file.guesses().forEach(notices::note));
    if (axes != null && files.stream().noneMatch(ImageFile::takesAxes)) {
      notices.warn(
          "--axes applies to .npy and FITS; other files are read by the axes that they state");
    }
  }
}
