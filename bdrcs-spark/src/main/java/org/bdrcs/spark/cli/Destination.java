package org.bdrcs.spark.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.io.ImageFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where {@code deblur} writes, and the names that they give its files. */
final class Destination {
  /** An image, and the subfolder in which it lies if a folder was given. */
  record Input(Path file, Path subfolder) {
    /** Its path without the extension. Two inputs with one stem would get the same outputs. */
    Path stem() {
      return subfolder.resolve(withoutExtension(String.valueOf(file.getFileName())) + ".");
    }
  }

  /**
   * The files for one input.
   *
   * @param kernel null if none is wanted
   */
  record Names(Path image, @Nullable Path kernel) {}

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The image to write, for one input: " + FileOptions.FORMATS + ".")
  @Nullable Path output;

  @Option(
      names = "--out-dir",
      paramLabel = "DIR",
      description = "The folder to write to: a.tif gives DIR/a.tif and DIR/a.kernel.csv.")
  @Nullable Path folder;

  @Option(
      names = "--resume",
      description = "Skip the images that an earlier run has finished in --out-dir.")
  boolean resume;

  @Option(
      names = "--overwrite",
      description = "Replace files in --out-dir even if they are not earlier results.")
  boolean overwrite;

  @Option(
      names = "--kernel-out",
      paramLabel = "FILE",
      description = "Write the kernel too, for one input: .csv, .mat, .npy or an image.")
  @Nullable Path kernelOutput;

  void check(List<Path> inputs) {
    if ((output == null) == (folder == null)) {
      throw new InvalidInputException("say where to write, with either -o FILE or --out-dir DIR");
    }
    if ((output != null || kernelOutput != null)
        && (inputs.size() > 1 || Files.isDirectory(inputs.get(0)))) {
      throw new InvalidInputException(
          "-o and --kernel-out take one input; for several, or a folder, use --out-dir");
    }
    if (resume && folder == null) {
      throw new InvalidInputException("--resume needs --out-dir");
    }
  }

  /**
   * Files that share a stem, as a.jpg and a.png do, keep their extensions in the names of all
   * outputs.
   */
  Names namesFor(Input input, ImageFile file, boolean sharesStem) {
    if (folder == null) {
      return new Names(Objects.requireNonNull(output), kernelOutput);
    }
    String own = String.valueOf(input.file().getFileName());
    String name = file.outputName(input.file());
    String stem = sharesStem ? own : withoutExtension(name);
    Path image =
        folder
            .resolve(input.subfolder())
            .resolve(name.equals(own) ? own : stem + name.substring(name.lastIndexOf('.')));
    return new Names(
        image,
        Objects.requireNonNullElse(kernelOutput, image.resolveSibling(stem + ".kernel.csv")));
  }

  /** Refuses to replace a file in the folder that is not an earlier result, unless told to. */
  void protectOriginal(Target target) {
    if (folder != null && !overwrite && target.wouldReplaceOriginal()) {
      throw new InvalidInputException(
          target.output()
              + ": this is not an earlier result, and that of "
              + target.input()
              + " would replace it; choose another folder, or give --overwrite");
    }
  }

  private static String withoutExtension(String name) {
    return name.replaceFirst("\\.[^.]*$", "");
  }
}
