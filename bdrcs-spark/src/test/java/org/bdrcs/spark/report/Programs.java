package org.bdrcs.spark.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs the programs that judge a report. */
final class Programs {
  private Programs() {}

  /** Skips the test if the program is not installed, except in CI, which installs it. */
  static void require(String program) {
    boolean found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    assume(found, program);
  }

  static void assume(boolean installed, String what) {
    assumeTrue(installed || System.getenv("CI") != null, what + " is not installed");
  }

  /** The standard output of a program that succeeds. */
  static String run(ProcessBuilder program, Path folder) throws IOException, InterruptedException {
    Path out = folder.resolve("stdout.txt");
    Path err = folder.resolve("stderr.txt");
    program.directory(folder.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
    Process process = program.start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("%s ends", program.command()).isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    String output = new String(Files.readAllBytes(out), UTF_8);
    assertThat(process.exitValue())
        .as("%s%s", output, new String(Files.readAllBytes(err), UTF_8))
        .isZero();
    return output;
  }
}
