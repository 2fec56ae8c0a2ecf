package org.bdrcs.spark.cli;

import java.nio.file.Path;
import java.util.List;
import org.bdrcs.io.KernelFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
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

  @Override
  public void run() {
    if (output == null) {
      command
          .commandLine()
          .getOut()
          .print(KernelFiles.toCsv(psf.kernel(new Notices(command)::note)));
    } else {
      Outputs.requireDistinct(psf.file().stream().toList(), List.of(output));
      KernelFiles.write(psf.kernel(new Notices(command)::note), output);
    }
  }
}
