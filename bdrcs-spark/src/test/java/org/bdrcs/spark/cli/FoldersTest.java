package org.bdrcs.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** In a folder each file fails alone, and no original is replaced unasked. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FoldersTest {
  @TempDir Path folder;
  private Path in;
  private Path out;

  @BeforeEach
  void writeAnImage() {
    in = folder.resolve("in");
    out = folder.resolve("out");
    Cli.run("psf", "gaussian:33,5", "-o", in.resolve("a.png")).assertSucceeded();
  }

  @Test
  void anOriginalInTheOutputFolderStaysButAnEarlierResultDoesNot() throws IOException {
    Path original = Files.createDirectory(in.resolve("sub")).resolve("a.png");
    Files.copy(in.resolve("a.png"), original);
    Object[] again = {"deblur", in, "--out-dir", in.resolve("sub"), "--psf", "disk:1"};
    Cli.run(again).assertRefused("not an earlier result", "--overwrite");
    assertThat(original).hasSameBinaryContentAs(in.resolve("a.png"));

    Cli.run("deblur", in, "--out-dir", in.resolve("sub"), "--psf", "disk:1", "--overwrite")
        .assertSucceeded();
    assertThat(Files.mismatch(original, in.resolve("a.png"))).isNotNegative();
    Cli.run(again).assertSucceeded();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void oddEntriesAreNamedAndTheOthersAreDone() throws Exception {
    Cli.run("psf", "gaussian:33,5", "-o", in.resolve("a.jpg")).assertSucceeded();
    new Shell(in)
        .run("ln -s . loop; mkfifo pipe.png; cp a.png \"$(printf 'caf\\351.png')\"")
        .assertSucceeded();
    Cli cli = Cli.run("deblur", in, "--out-dir", out, "--psf", "disk:1");
    assertThat(cli.exit()).isEqualTo(1);
    assertThat(cli.err())
        .contains("loop: this link leads back", "pipe.png: this is a pipe", "encoding; rename it")
        .doesNotContain("Exception");
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder("a.jpg", "a.jpg.kernel.csv", "a.png", "a.png.kernel.csv");
  }

  /** The second image would take many seconds, so the signal comes while it is restored. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void anInterruptedRunLeavesAPageAndCanBeResumed() throws Exception {
    Files.copy(Path.of("../datasets/bundled/astronaut.png"), in.resolve("b.png"));
    Path page = out.resolve("index.html");
    Process run =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "deblur",
                in.toString(),
                "--out-dir=" + out,
                "--page=" + page,
                "--psf=disk:1",
                "--method=bm3d")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader lines = run.inputReader()) {
      assertThat(lines.readLine()).contains("a.png");
      run.toHandle().destroy();
      run.waitFor();
    } finally {
      run.destroyForcibly();
    }
    assertThat(page).content().contains("a.png").doesNotContain("b.png");

    Files.copy(in.resolve("a.png"), in.resolve("b.png"), StandardCopyOption.REPLACE_EXISTING);
    Cli resumed =
        Cli.run("deblur", in, "--out-dir", out, "--page", page, "--psf", "disk:1", "--resume");
    assertThat(resumed.assertSucceeded().out()).contains("a.png: skipped", "b.png: kernel");
    assertThat(page).content().contains("a.png", "b.png");
  }
}
