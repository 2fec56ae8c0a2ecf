package org.bdrcs.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.blur.HandHeldPath;
import org.bdrcs.blur.PathBlur;
import org.bdrcs.io.CameraPathFiles;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.spark.testing.Plans;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrajectoryCommandsTest {
  @TempDir Path folder;
  private Path in;
  private Path out;

  @BeforeEach
  void writeImage() {
    in = Plans.image(folder.resolve("in.png"), 1);
    out = folder.resolve("out.png");
  }

  @Test
  void blurTakesASeedOrAFile() throws IOException {
    Cli.run("blur", in, "-o", out, "--psf", "Trajectory:4,7", "--focal", 2).assertSucceeded();
    assertBlurredBy(HandHeldPath.of(4, 7).withFocal(2));
    Path file = Files.writeString(folder.resolve("path.csv"), "0,0,0,0\n1,2,1,5\n");
    Cli.run("blur", in, "-o", out, "--psf", "trajectory:" + file).assertSucceeded();
    assertBlurredBy(CameraPathFiles.read(file));
  }

  @Test
  void whatDoesNotSuitATrajectoryIsRefused() {
    Cli.run("blur", in, "-o", out, "--psf", "trajectory:1,1", "--boundary", "circular")
        .assertRefused("open border");
    Cli.run("blur", in, "-o", out, "--psf", "trajectory:1").assertRefused("DEGREES,SEED");
    Cli.run("blur", in, "-o", out, "--psf", "trajectory:1,1", "--focal", 0)
        .assertRefused("--focal");
    Cli.run("blur", in, "-o", out, "--psf", "disk:2", "--focal", 2).assertRefused("--focal");
    Cli.run("deblur", in, "-o", out, "--psf", "trajectory:1,1").assertRefused("'bdrcs blur'");
    Cli.run("psf", "trajectory:absent.csv").assertRefused("'bdrcs blur'");
  }

  private void assertBlurredBy(CameraPath path) {
    assertThat(PictureFiles.read(out).plane(0).samples())
        .containsExactly(
            PathBlur.apply(PictureFiles.read(in).plane(0), path).samples(), within(1e-5));
  }
}
