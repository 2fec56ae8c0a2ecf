package org.bdrcs.spark.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdrcs.io.ImageFile;
import org.bdrcs.io.KernelFiles;

/**
 * An input of {@code deblur}, and the files to write for it.
 *
 * @param file opens the input
 * @param kernels one for each plane, one for all, or none
 */
record Target(Path input, Supplier<ImageFile> file, Path output, List<Path> kernels) {
  /** With one file of this name for one kernel, and otherwise k.1.csv, k.2.csv and so on. */
  Target withKernels(Path kernel, int count) {
    KernelFiles.checkWritable(kernel);
    String name = String.valueOf(kernel.getFileName());
    int dot = name.lastIndexOf('.');
    return new Target(
        input,
        file,
        output,
        count == 1
            ? List.of(kernel)
            : IntStream.rangeClosed(1, count)
                .mapToObj(
                    plane ->
                        kernel.resolveSibling(
                            name.substring(0, dot) + "." + plane + name.substring(dot)))
                .toList());
  }

  List<Path> written() {
    return Stream.concat(Stream.of(output), kernels.stream()).toList();
  }

  /**
   * Whether the output is a file that no earlier run left as it is. A run writes each result and
   * then its kernels, so an original or an edited result has none that is as new.
   */
  boolean wouldReplaceOriginal() {
    // With and without --psf, a stack's kernels have other names.
    String first = String.valueOf(kernels.get(0).getFileName());
    Stream<String> names =
        Stream.of(
            first,
            first.replace(".kernel.1.", ".kernel."),
            first.replace(".kernel.csv", ".kernel.1.csv"));
    return Files.exists(output)
        && names.noneMatch(name -> isInOrder(output, kernels.get(0).resolveSibling(name)));
  }

  /** Whether an earlier run wrote all of these files, after the input last changed. */
  boolean isFinished() {
    return isInOrder(input, output)
        && kernels.stream().allMatch(kernel -> isInOrder(output, kernel));
  }

  private static boolean isInOrder(Path earlier, Path later) {
    try {
      return Files.getLastModifiedTime(earlier).compareTo(Files.getLastModifiedTime(later)) <= 0;
    } catch (IOException absent) {
      return false;
    }
  }
}
