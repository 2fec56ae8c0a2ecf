package org.bdrcs.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands do with stacks, counts and metadata. */
class WholeFilesTest {
  private static final Path FIXTURES = Path.of("../bdrcs-core/src/test/resources/org/bdrcs/io");
  private static final Path STACK = FIXTURES.resolve("imagej.tif");

  @TempDir Path folder;

  @Test
  void aStackIsBlurredRestoredAndScoredPlaneByPlane() {
    Path blurred = folder.resolve("blurred.tif");
    Cli.run("blur", STACK, "-o", blurred, "--psf", "gaussian:3,0.6").assertSucceeded();
    Cli deblur =
        Cli.run(
            "deblur",
            blurred,
            "--out-dir",
            folder.resolve("out"),
            "--psf",
            "gaussian:3,0.6",
            "--json");
    assertThat(deblur.err()).contains("6 planes", "two dimensions", "white is taken to be 1023");
    assertThat(deblur.out()).hasLineCount(6).contains("\"plane\":6");
    assertThat(folder.resolve("out/blurred.kernel.csv")).exists();

    Path restored = folder.resolve("out/blurred.tif");
    assertThat(Cli.run("score", STACK, restored).err()).contains("--white 1023");
    assertThat(Cli.run("score", STACK, restored, "--white", 1023).out())
        .contains("imagej.tif, plane 6", "mean");
    assertThat(Cli.run("score", STACK, FIXTURES.resolve("two.tif")).err())
        .contains("2 and 6 planes");
  }

  @Test
  void eachPlaneOfABlindStackHasItsKernel() {
    Cli.run("deblur", FIXTURES.resolve("two.tif"), "--out-dir", folder, "--white", 255);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("two.tif", "two.kernel.1.csv", "two.kernel.2.csv");
  }

  @Test
  void metadataStaysUnlessItIsStrippedAndQualitySetsTheSize() throws IOException {
    Path photo = FIXTURES.resolve("tagged.jpg");
    Path kept = folder.resolve("kept.jpg");
    Path bare = folder.resolve("bare.jpg");
    Path rough = folder.resolve("rough.jpg");
    Cli.run("deblur", photo, "-o", kept, "--psf", "disk:1").assertSucceeded();
    Cli.run("deblur", photo, "-o", bare, "--psf", "disk:1", "--strip-metadata").assertSucceeded();
    Cli.run("deblur", photo, "-o", rough, "--psf", "disk:1", "--strip-metadata", "--quality", 20)
        .assertSucceeded();
    assertThat(kept).content(StandardCharsets.ISO_8859_1).contains("Camera One", "harbour");
    assertThat(bare).content(StandardCharsets.ISO_8859_1).doesNotContain("Camera One");
    assertThat(Files.size(rough)).isLessThan(Files.size(bare));
  }

  @ParameterizedTest
  @CsvSource({
    "a.png, --quality, 95, cannot hold 6 planes",
    "a.tif, --quality, 0, from 1 to 100",
    "a.tif, --white, 0, above zero"
  })
  void whatCannotWorkIsRefusedAndNothingIsWritten(
      String output, String option, int value, String why) {
    Cli cli = Cli.run("deblur", STACK, "-o", folder.resolve(output), option, value);
    assertThat(cli.exit()).isEqualTo(2);
    assertThat(cli.err()).contains(why);
    assertThat(folder).isEmptyDirectory();
  }
}
