package org.bdrcs.spark.point;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Size;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.method.Verdict;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.Numbers;
import org.bdrcs.spark.grid.ExternalProgram;

/** One run of an external method, with a scratch folder that holds only its inputs. */
final class ExternalRun implements AutoCloseable {
  private final List<String> gpus;
  private final ExternalProgram program;
  private final Path scratch;
  private final Map<String, String> values = new HashMap<>();

  ExternalRun(ExternalProgram program, Map<String, Object> parameters, List<String> gpus)
      throws IOException {
    this.gpus = gpus;
    this.program = program;
    this.scratch = Files.createTempDirectory("bdrcs-point-").toAbsolutePath();
    parameters.forEach((name, value) -> values.put(name, Numbers.text(value)));
  }

  void writeKernel(Kernel trueKernel) {
    KernelFiles.write(trueKernel, file(ExternalProgram.TRUE_KERNEL, "true-kernel.csv"));
  }

  Restored restore(Instance instance, Size kernelSize) throws IOException, InterruptedException {
    Depth depth = program.config().format().equals("tif") ? Depth.FLOAT : Depth.SIXTEEN_BIT;
    boolean colour = instance.blurred().size() > 1;
    String format =
        colour && program.config().format().equals("pgm") ? "ppm" : program.config().format();
    PictureFiles.write(
        Planes.picture(instance.blurred(), depth), file(ExternalProgram.INPUT, "input." + format));
    Path output = file(ExternalProgram.OUTPUT, "output." + format);
    values.putIfAbsent(ExternalProgram.CASE, instance.testCase().caseName());
    Path kernel = file(ExternalProgram.KERNEL_OUTPUT, "kernel.csv");
    values.put(ExternalProgram.KERNEL_ROWS, String.valueOf(kernelSize.rows()));
    values.put(ExternalProgram.KERNEL_COLS, String.valueOf(kernelSize.cols()));
    values.put(ExternalProgram.BOUNDARY, instance.boundary().name().toLowerCase(Locale.ROOT));
    String printed = execute();
    if (!Files.exists(output)) {
      throw new IOException(program.name() + " wrote nothing to {output}" + printed);
    }
    return new Restored(
        instance.decode(Files.readAllBytes(output), "{output}"),
        Files.exists(kernel)
            ? KernelFiles.read(Files.readAllBytes(kernel), "{kernelOutput}")
            : null,
        Verdict.RESTORED);
  }

  private Path file(String placeholder, String name) {
    Path file = scratch.resolve(name);
    values.put(placeholder, file.toString());
    return file;
  }

  /** Runs it to its end, and returns the last that it printed. */
  private String execute() throws IOException, InterruptedException {
    Path folder =
        program.config().files().isEmpty()
            ? Locations.path(program.config().directory())
            : program.files().copyTo(Files.createDirectory(scratch.resolve("work")));
    ProcessBuilder builder =
        new ProcessBuilder(program.arguments(values))
            .directory(folder.toFile())
            .redirectErrorStream(true);
    // Python's cache of compiled files would miss an edit within the same second.
    builder.environment().putIfAbsent("PYTHONDONTWRITEBYTECODE", "1");
    try (ChildProcess child = ChildProcess.start(builder, gpus)) {
      child.process().getOutputStream().close();
      int code = child.process().waitFor();
      if (code != 0) {
        throw new IOException(
            program.name() + " exited with code " + code + child.closeAndQuoteOutput());
      }
      return child.closeAndQuoteOutput();
    }
  }

  @Override
  public void close() {
    FileUtils.deleteQuietly(scratch.toFile());
  }
}
