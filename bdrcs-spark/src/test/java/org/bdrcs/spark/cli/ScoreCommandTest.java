package org.bdrcs.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Colour, white levels and folders. */
class ScoreCommandTest {
  private static final Path BUNDLED = Path.of("../datasets/bundled");

  @TempDir Path folder;

  @Test
  void colourIsScoredWhenAskedForAndIgnoredWithANotice() throws IOException {
    Path sharp = BUNDLED.resolve("chelsea.png");
    Picture cat = PictureFiles.read(sharp);
    List<float[]> rgb = cat.channels();
    Path swapped = write("bgr.png", cat.withChannels(List.of(rgb.get(2), rgb.get(1), rgb.get(0))));

    assertThat(Cli.run("score", sharp, swapped).assertSucceeded().err())
        .hasLineCount(1)
        .contains("colour is ignored", "--channels rgb");
    Cli colour = Cli.run("score", sharp, swapped, "--channels", "rgb", "--json");
    assertThat(psnr(colour)).isCloseTo(13.63, within(0.01));
    assertThat(colour.err()).isEmpty();
    assertThat(psnr(Cli.run("score", sharp, swapped, "--channels=LUMA", "--json")))
        .isCloseTo(26.53, within(0.01));
    Cli.run("score", sharp, swapped, "--channels", "lab").assertRefused("--channels", "lab");
  }

  @Test
  void theWhiteLevelIsFoundOrAskedFor() throws IOException {
    Plane sharp = PictureFiles.read(BUNDLED.resolve("camera.png")).plane(0);
    Plane blurred = Blur.apply(sharp, Kernels.gaussian(17, 2), Boundary.OPEN);
    double expected = Scores.psnr(sharp, blurred);

    Cli floats = scoreScaled(sharp, blurred, 255, Depth.FLOAT, "--json");
    assertThat(psnr(floats)).isCloseTo(expected, within(1e-4));
    assertThat(floats.err()).hasLineCount(1).contains("white is taken to be 255");
    assertThat(psnr(scoreScaled(sharp, blurred, 4095 / 65535.0, Depth.SIXTEEN_BIT, "--json")))
        .isCloseTo(expected, within(1e-3));
    scoreScaled(sharp, blurred, 100, Depth.FLOAT, "--json").assertRefused("sharp.tif", "--white");
    scoreScaled(sharp, blurred, 100, Depth.FLOAT, "--white=0").assertRefused("above zero");
    Cli told = scoreScaled(sharp, blurred, 100, Depth.FLOAT, "--white=100");
    assertThat(told.assertSucceeded().out()).containsPattern("psnr +25\\.9\\d dB");
    assertThat(told.err()).isEmpty();
  }

  @Test
  void foldersAreMatchedByNameWhateverTheExtension() throws IOException {
    for (String name : List.of("A/1", "B/1")) {
      flat("sharp/" + name + ".png", 0.2, 20);
      flat("sharp/in/" + name + ".tif", 0.3, 20);
    }
    flat("out/A/1.tif", 0.21, 20);
    flat("out/B/1.tiff", 0.201, 20);
    flat("out/extra.png", 0.2, 20);
    Files.writeString(folder.resolve("sharp/notes.txt"), "no image");
    Files.writeString(folder.resolve("sharp/A/._1.png"), "no image");

    Cli run = scoreFolders("--blurred", folder.resolve("sharp/in"), "--json");
    JsonNode result = new ObjectMapper().readTree(run.assertSucceeded().out());
    assertThat(result.findValuesAsText("file")).containsExactly("A/1.png", "B/1.png");
    assertThat(result.at("/files/1/psnr").asDouble()).isCloseTo(60, within(0.01));
    assertThat(result.at("/mean/psnr").asDouble()).isCloseTo(50, within(0.01));
    assertThat(result.at("/mean/isnr").asDouble()).isCloseTo(30, within(0.01));
    assertThat(run.err()).hasLineCount(1).contains("no image for extra.png");
  }

  @Test
  void aFileThatCannotBeScoredIsANamedFailureAndTheRestGoOn() throws IOException {
    for (String name : List.of("damaged", "good", "missing", "small", "twice")) {
      flat("sharp/" + name + ".png", 0.2, 20);
    }
    flat("out/good.tif", 0.21, 20);
    flat("out/small.png", 0.2, 10);
    flat("out/twice.tif", 0.2, 20);
    flat("out/twice.bmp", 0.2, 20);
    Files.writeString(folder.resolve("out/damaged.png"), "no image");

    Cli run = scoreFolders();
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err())
        .hasLineCount(4)
        .contains("damaged.png", "missing.png is missing", "is 10x10", "twice.bmp and twice.tif");
    assertThat(run.out())
        .hasLineCount(7)
        .containsPattern("file +snr +psnr +ssim")
        .containsPattern("missing.png +failed")
        .containsPattern("mean \\(1/5\\) +26.02 +40.00");
    JsonNode result = new ObjectMapper().readTree(scoreFolders("--json").out());
    assertThat(result.get("failed").asInt()).isEqualTo(4);
    assertThat(result.at("/files/2/error").asText()).contains("is missing");
  }

  @Test
  void foldersThatCannotBeMatchedAreRefused() throws IOException {
    Path file = flat("sharp/a.png", 0.2, 20);
    scoreFolders().assertRefused("out: no such folder");
    Files.createDirectory(folder.resolve("out"));
    scoreFolders().assertRefused("holds no images");
    scoreFolders("--kernels", "disk:1", "disk:1").assertRefused("--kernels");
    Cli.run("score", file, file.getParent()).assertRefused("a.png is not a folder");
  }

  private Cli scoreFolders(Object... options) {
    Object[] arguments = new Object[3 + options.length];
    arguments[0] = "score";
    arguments[1] = folder.resolve("sharp");
    arguments[2] = folder.resolve("out");
    System.arraycopy(options, 0, arguments, 3, options.length);
    return Cli.run(arguments);
  }

  private Cli scoreScaled(Plane sharp, Plane other, double scale, Depth depth, String option) {
    return Cli.run(
        "score",
        write("sharp.tif", Picture.gray(sharp.map(value -> scale * value), depth)),
        write("other.tif", Picture.gray(other.map(value -> scale * value), depth)),
        option);
  }

  private Path flat(String name, double gray, int side) {
    Depth depth = name.endsWith(".png") ? Depth.EIGHT_BIT : Depth.FLOAT;
    return write(name, Picture.gray(Plane.generate(Size.square(side), (r, c) -> gray), depth));
  }

  private Path write(String name, Picture picture) {
    PictureFiles.write(picture, folder.resolve(name));
    return folder.resolve(name);
  }

  private static double psnr(Cli run) throws IOException {
    return new ObjectMapper().readTree(run.assertSucceeded().out()).get("psnr").asDouble();
  }
}
