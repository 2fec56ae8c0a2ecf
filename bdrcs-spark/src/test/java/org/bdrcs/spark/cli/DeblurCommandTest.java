package org.bdrcs.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.blur.HandHeldPath;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeblurCommandTest {
  private static final Path CAMERA = Path.of("../datasets/bundled/camera.png");

  @TempDir Path folder;
  private Path sharp;
  private Path blurred;

  @BeforeEach
  void blurAPhoto() {
    sharp = folder.resolve("sharp.tif");
    blurred = folder.resolve("my photo.v2.tif");
    Plane small = Resampler.BICUBIC.resize(PictureFiles.read(CAMERA).plane(0), new Size(150, 160));
    PictureFiles.write(Picture.gray(small, Depth.SIXTEEN_BIT), sharp);
    Cli.run("blur", sharp, "-o", blurred, "--psf", "motion:11,30", "--noise", 0.002)
        .assertSucceeded();
  }

  @Test
  void aBatchGoesOnPastABadFileAndSaysWhatItFound() throws IOException {
    Path broken = Files.writeString(folder.resolve("broken.png"), "not an image");
    Path out = folder.resolve("out");
    Cli cli = Cli.run("deblur", broken, blurred, sharp, "--out-dir", out);

    assertThat(cli.exit()).isEqualTo(1);
    assertThat(cli.err()).contains("broken.png", "sharp.tif: the image is already sharp");
    assertThat(cli.out())
        .hasLineCount(2)
        .containsPattern(
            "v2.tif: kernel \\d+x\\d+, length 1[01]\\.\\d, angle (2[89]|3[012]), noise 0.002\\d, restored");
    assertThat(PictureFiles.header(out.resolve("my photo.v2.tif")))
        .isEqualTo(PictureFiles.header(blurred));
    assertThat(gain(out.resolve("my photo.v2.tif"))).isGreaterThan(5);
    assertThat(
            Scores.kernelSimilarity(
                Kernels.motion(11, 30), KernelFiles.read(out.resolve("my photo.v2.kernel.csv"))))
        .isGreaterThan(0.9);
    assertThat(out.resolve("sharp.tif")).hasSameBinaryContentAs(sharp);
  }

  @Test
  void blurAndDeblurAgreeOnTheCentreOfAnEvenKernel() throws IOException {
    Path kernel = Files.writeString(folder.resolve("k.csv"), "5,1,0,0\n0,2,3,1\n");
    Path out = folder.resolve("out.tif");
    Cli.run("blur", sharp, "-o", blurred, "--psf", kernel).assertSucceeded();
    Cli.run("deblur", blurred, "-o", out, "--psf", kernel, "--threads", 1).assertSucceeded();
    assertThat(gain(out)).isGreaterThan(15);
  }

  @Test
  void aFolderKeepsItsLayoutAndGivesJsonAndAPage() throws IOException {
    Path photos = Files.createDirectories(folder.resolve("photos/day 1")).getParent();
    Files.copy(blurred, photos.resolve("day 1/<b>&'a'.tif"));
    Files.copy(sharp, photos.resolve("sharp.tif"));
    Files.writeString(photos.resolve("broken.png"), "not an image");
    Files.writeString(photos.resolve("notes.txt"), "not one either");
    Path out = Files.createDirectories(photos.resolve("out"));
    Files.copy(sharp, out.resolve("earlier.tif"));
    Path page = out.resolve("index.html");
    Cli cli = Cli.run("deblur", photos, "--out-dir", out, "--json", "--page", page, "--gamma", 1);

    assertThat(cli.exit()).isEqualTo(1);
    List<JsonNode> lines =
        new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(cli.out()).readAll();
    assertThat(cli.out()).hasLineCount(3);
    assertThat(lines)
        .extracting(line -> line.get("verdict").asText())
        .containsExactly("failed", "restored", "already_sharp");
    assertThat(lines.get(1).get("file").asText()).endsWith("<b>&'a'.tif");
    assertThat(lines.get(1).get("confidence").asDouble()).isBetween(0.8, 1.0);
    assertThat(lines.get(2).get("confidence").asDouble()).isLessThan(0.2);
    assertThat(gain(out.resolve("day 1/<b>&'a'.tif"))).isGreaterThan(5);
    String html = Files.readString(page);
    assertThat(html).contains("&lt;b&gt;&amp;", "broken.png failed").doesNotContain("<b>");
    assertThat(html.split("data:image/jpeg", -1)).hasSize(5);
  }

  @Test
  void aTurningCamerasPathIsReportedAndItsKernelsAreShown() throws IOException {
    Path scene = folder.resolve("scene.png");
    Path turned = folder.resolve("turned.png");
    Path page = folder.resolve("page.html");
    Plane whole = PictureFiles.read(CAMERA.resolveSibling("astronaut.png")).plane(1);
    PictureFiles.write(
        Picture.gray(Resampler.BILINEAR.resize(whole, Size.square(320)), Depth.EIGHT_BIT), scene);
    Cli.run("blur", scene, "-o", turned, "--psf", "trajectory:2.5,3", "--noise", 0.004)
        .assertSucceeded();
    Cli cli =
        Cli.run("deblur", turned, "-o", folder.resolve("out.png"), "--json", "--page", page)
            .assertSucceeded();
    JsonNode line = new ObjectMapper().readTree(cli.out());
    double roll = Math.toDegrees(HandHeldPath.of(2.5, 3).range(CameraPath.Pose::roll));
    assertThat(line.get("roll").asDouble()).isBetween(roll - 0.3, roll + 0.3);
    assertThat(line.get("focal").asDouble()).isBetween(0.6, 2.0);
    assertThat(line.get("path")).hasSizeGreaterThan(40).allMatch(pose -> pose.size() == 3);
    assertThat(Files.readString(page))
        .contains("in roll")
        .satisfies(html -> assertThat(html.split("data:image/png", -1)).hasSize(10));
  }

  @Test
  void floatsAreNotClipped() {
    PictureFiles.write(
        Picture.gray(
            PictureFiles.read(blurred).plane(0).map(value -> 900 * value - 100), Depth.FLOAT),
        blurred);
    Path out = folder.resolve("out.tif");
    Cli.run("deblur", blurred, "-o", out, "--kernel-size", "15x19", "--region", "0,8,150x144")
        .assertSucceeded();
    Plane restored = PictureFiles.read(out).plane(0).map(value -> (value + 100) / 900);
    assertThat(Scores.psnr(PictureFiles.read(sharp).plane(0), restored)).isGreaterThan(29);
  }

  @Test
  void misuseIsRefusedBeforeAnyWork() {
    Path out = folder.resolve("out.png");
    Cli.run("deblur", blurred).assertRefused("-o FILE or --out-dir DIR");
    Cli.run("deblur", blurred, sharp, "-o", out).assertRefused("--out-dir");
    Cli.run("deblur", folder, "-o", out).assertRefused("a folder, use --out-dir");
    Cli.run("deblur", blurred, "-o", out, "--page", blurred)
        .assertRefused("would replace the input");
    Cli.run("deblur", blurred, "-o", out, "--gamma", 9).assertRefused("gamma");
    Cli.run("deblur", blurred, "--out-dir", folder).assertRefused("would replace the input");
    Cli.run("deblur", blurred, "-o", out, "--set", "lamda=1")
        .assertRefused("did you mean 'lambda'");
    Cli.run("deblur", blurred, "-o", out, "--kernel-size", 201)
        .assertRefused("v2.tif", "larger than the image");
    Cli.run("deblur", blurred, "-o", out, "--region", "1,2,3,4")
        .assertRefused("TOP,LEFT,ROWSxCOLS");
    Cli.run("deblur", blurred, "-o", out, "--threads", 0).assertRefused("threads must be");
    Cli.run("deblur", blurred, "-o", out, "--method", "wiener").assertRefused("--psf");
    Cli.run("deblur", folder.resolve("none.png"), "-o", out).assertRefused("none.png");
    assertThat(out).doesNotExist();
  }

  private double gain(Path restored) {
    return Scores.isnr(
        PictureFiles.read(sharp).plane(0),
        PictureFiles.read(blurred).plane(0),
        PictureFiles.read(restored).plane(0));
  }
}
