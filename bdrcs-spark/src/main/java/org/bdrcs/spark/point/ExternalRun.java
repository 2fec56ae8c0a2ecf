package org.bdrcs.spark.point;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
  private static final int LOG_TAIL_BYTES = 400;

  /** A point has one core, and numerical libraries would each take all. */
  private static final List<String> THREAD_VARIABLES =
      List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS");

  private static final Set<Process> RUNNING = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(ExternalRun::kill)));
  }

  private final ExternalProgram program;
  private final Path scratch;
  private final Map<String, String> values = new HashMap<>();

  ExternalRun(ExternalProgram program, Map<String, Object> parameters) throws IOException {
    this.program = program;
    this.scratch = Files.createTempDirectory("bdrcs-point-").toAbsolutePath();
    parameters.forEach((name, value) -> values.put(name, Numbers.text(value)));
  }

  void writeKernel(Kernel trueKernel) {
    KernelFiles.write(trueKernel, file(ExternalProgram.TRUE_KERNEL, "true-kernel.csv"));
  }

  Restored restore(Instance instance, Size kernelSize) throws IOException, InterruptedException {
    Depth depth = program.command().format().equals("tif") ? Depth.FLOAT : Depth.SIXTEEN_BIT;
    boolean colour = instance.blurred().size() > 1;
    String format =
        colour && program.command().format().equals("pgm") ? "ppm" : program.command().format();
    PictureFiles.write(
        Planes.picture(instance.blurred(), depth), file(ExternalProgram.INPUT, "input." + format));
    Path output = file(ExternalProgram.OUTPUT, "output." + format);
    values.putIfAbsent(ExternalProgram.CASE, instance.testCase().caseName());
    Path kernel = file(ExternalProgram.KERNEL_OUTPUT, "kernel.csv");
    values.put(ExternalProgram.KERNEL_ROWS, String.valueOf(kernelSize.rows()));
    values.put(ExternalProgram.KERNEL_COLS, String.valueOf(kernelSize.cols()));
    values.put(ExternalProgram.BOUNDARY, instance.boundary().name().toLowerCase(Locale.ROOT));
    execute();
    if (!Files.exists(output)) {
      throw new IOException(program.name() + " wrote nothing to {output}" + outputTail());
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

  private void execute() throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(program.arguments(values))
            .directory(workingFolder().toFile())
            .redirectErrorStream(true)
            .redirectOutput(log().toFile());
    THREAD_VARIABLES.forEach(name -> builder.environment().putIfAbsent(name, "1"));
    Process process = builder.start();
    RUNNING.add(process);
    try {
      process.getOutputStream().close();
      int code = process.waitFor();
      if (code != 0) {
        throw new IOException(program.name() + " exited with code " + code + outputTail());
      }
    } finally {
      RUNNING.remove(process);
      kill(process);
    }
  }

  private static void kill(Process process) {
    if (process.isAlive()) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private Path workingFolder() throws IOException {
    if (program.files().isEmpty()) {
      return Locations.path(program.command().directory());
    }
    Path folder = scratch.resolve("work");
    for (Map.Entry<String, byte[]> file : program.files().entrySet()) {
      Path copy = folder.resolve(file.getKey());
      Files.createDirectories(copy.getParent());
      Files.write(copy, file.getValue()).toFile().setExecutable(true);
    }
    return folder;
  }

  private Path log() {
    return scratch.resolve("log.txt");
  }

  private String outputTail() throws IOException {
    try (InputStream in = Files.newInputStream(log())) {
      in.skipNBytes(Math.max(0, Files.size(log()) - LOG_TAIL_BYTES));
      String tail = new String(in.readNBytes(LOG_TAIL_BYTES), UTF_8).strip();
      return tail.isEmpty() ? "" : ": " + tail;
    }
  }

  @Override
  public void close() {
    FileUtils.deleteQuietly(scratch.toFile());
  }
}
