package org.bdrcs.spark.cli;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.PixelGrid;
import org.bdrcs.io.KernelFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "psf",
    sortOptions = false,
    header = "Print a blur kernel as CSV, or write it to a file.",
    description = "The taps sum to 1. The origin is the tap (rows / 2, cols / 2), counted from 0.",
    footer = {"", "Examples:", "  bdrcs psf motion:5,45", "  bdrcs psf shake:25,7 -o kernel.png"})
final class PsfCommand implements Runnable {
  @Spec CommandSpec command;

  @Parameters(paramLabel = "SPEC", description = PsfSpec.HELP)
  PsfSpec psf;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write .csv, .txt, .mat, or an image whose largest tap is white.")
  @Nullable Path output;

  @Mixin PsfOptions options;

  @Override
  public void run() {
    Outputs.requireDistinct(psf.file().stream().toList(), Stream.ofNullable(output).toList());
    Kernel kernel = options.read(psf, new Notices(command)::note).apply(PixelGrid.PLAIN);
    if (output == null) {
      command.commandLine().getOut().print(KernelFiles.toCsv(kernel));
    } else {
      KernelFiles.write(kernel, output);
    }
  }
}
