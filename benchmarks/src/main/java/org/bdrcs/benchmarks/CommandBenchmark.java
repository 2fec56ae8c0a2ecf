package org.bdrcs.benchmarks;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.io.PictureFiles;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * {@code bdrcs deblur} on a gray PNG, from the launcher's start to its end: a new JVM each time.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 3)
@Fork(1)
public class CommandBenchmark {

  @Param({"266", "810"})
  public int side;

  private Path launcher;
  private Path input;
  private Path output;

  @Setup
  public void setUp() throws IOException, URISyntaxException {
    Path jar = Path.of(getClass().getProtectionDomain().getCodeSource().getLocation().toURI());
    launcher = jar.resolveSibling("../../bdrcs").normalize();
    input = Files.createTempFile("blurred", ".png");
    output = Files.createTempFile("sharp", ".png");
    PictureFiles.write(Picture.gray(Inputs.blurred(side, Boundary.OPEN), Depth.EIGHT_BIT), input);
  }

  @Benchmark
  public String coldDeblur() throws IOException, InterruptedException {
    Process command =
        new ProcessBuilder(launcher.toString(), "deblur", input.toString(), "-o", output.toString())
            .redirectErrorStream(true)
            .start();
    String said = new String(command.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (command.waitFor() != 0) {
      throw new IOException(said);
    }
    return said;
  }

  @TearDown
  public void tearDown() throws IOException {
    Files.delete(input);
    Files.delete(output);
  }
}
