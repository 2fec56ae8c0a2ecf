package org.bdrcs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.method.Scenes;
import org.bdrcs.method.Verdict;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeblurrerTest {
  private static final Kernel SHAKE = Kernels.shake(15, 5);
  private static final Picture SHARP = coffee();
  private static final Picture BLURRED =
      SHARP.withPlanes(
          planes(SHARP).stream()
              .map(plane -> Blur.rounded(Blur.apply(plane, SHAKE, Boundary.OPEN), 8))
              .toList());

  @Test
  void theReadmesLineSharpensEveryChannel(@TempDir Path folder) throws IOException {
    Path path = folder.resolve("photo.png");
    PictureFiles.write(BLURRED, path);

    Picture sharp = Deblurrer.create().deblur(PictureFiles.read(path)).picture();

    assertGain(sharp, 5);
    assertThat(Files.readString(Path.of("../README.md")))
        .contains("Picture sharp = Deblurrer.create().deblur(PictureFiles.read(path)).picture();");
  }

  @Test
  void theBlindResultDoesNotDependOnTheThreads() {
    Deblurred one = Deblurrer.create().withThreads(1).deblur(BLURRED);
    Deblurred three = Deblurrer.create().withThreads(3).deblur(BLURRED);
    assertThat(three.kernel()).isEqualTo(one.kernel());
    assertThat(three.picture().channels()).containsExactlyElementsOf(one.picture().channels());
  }

  @Test
  void aKnownKernelKeepsAlphaAndDepthAndReportsProgress() {
    float[] alpha = new float[BLURRED.size().area()];
    List<Double> progress = new ArrayList<>();
    Deblurred result =
        Deblurrer.create()
            .withKernel(SHAKE)
            .withProgress(progress::add)
            .deblur(BLURRED.withAlpha(alpha));
    assertGain(result.picture(), 10);
    assertThat(result.picture().alpha()).containsSame(alpha);
    assertThat(result.picture().depth()).isEqualTo(Depth.EIGHT_BIT);
    assertThat(progress).isSorted().endsWith(1.0);
  }

  @Test
  void aRivalLendsItsKernelFromARegionToEveryChannel() {
    Region region = new Region(8, 16, Size.square(160));
    Deblurred result =
        Deblurrer.create()
            .withMethod("unl0")
            .withKernelSize(Size.square(17))
            .withRegion(region)
            .deblur(BLURRED);
    assertThat(result.region()).isEqualTo(region);
    assertGain(result.picture(), 1);
  }

  @ParameterizedTest
  @CsvSource({"1,1,0.5", "2,300,0.5", "40,40,0", "64,48,1", "600,700,0.3"})
  void tinyAndConstantPicturesComeBackUnchanged(int rows, int cols, double value) {
    Picture flat = Picture.gray(Plane.generate(new Size(rows, cols), (r, c) -> value), Depth.FLOAT);
    Deblurred result = Deblurrer.create().deblur(flat);
    assertThat(result.picture()).isSameAs(flat);
    assertThat(result.verdict()).isEqualTo(Verdict.UNTRUSTED);
    assertThat(result.noise()).isCloseTo(0, within(1e-9));
  }

  @Property(tries = 40, seed = "1")
  void smallPicturesOfAnyShapeStayFinite(
      @ForAll @IntRange(min = 3, max = 48) int rows,
      @ForAll @IntRange(min = 3, max = 90) int cols,
      @ForAll Boundary boundary) {
    Plane plane =
        Blur.apply(Scenes.disks(new Size(rows, cols), rows), Kernels.gaussian(3, 1), boundary);
    // An empty channel beside two full ones has no contrast of its own.
    Picture picture =
        Picture.of(plane.size(), Depth.FLOAT, List.of(new float[rows * cols]))
            .withPlanes(List.of(plane, plane, Plane.zeros(plane.size())));
    Picture result =
        Deblurrer.create()
            .withBoundary(boundary)
            .withSetting("judge", false)
            .deblur(picture)
            .picture();
    assertThat(planes(result)).allMatch(Plane::isFinite);
  }

  @Test
  void contradictionsAreRefused() {
    Deblurrer blind = Deblurrer.create();
    assertThatThrownBy(() -> blind.withMethod("tv").deblur(BLURRED))
        .hasMessageContaining("needs the kernel");
    assertThatThrownBy(() -> blind.withMethod("bdrcs").withKernel(SHAKE).deblur(BLURRED))
        .hasMessageContaining("is blind");
    assertThatThrownBy(() -> blind.withKernelSize(Size.square(301)).deblur(BLURRED))
        .hasMessageContaining("larger than the image");
    assertThatThrownBy(() -> blind.withRegion(new Region(150, 0, Size.square(64))).deblur(BLURRED))
        .hasMessageContaining("leaves the image");
    Picture broken = Picture.of(Size.square(1), Depth.FLOAT, List.of(new float[] {Float.NaN}));
    assertThatThrownBy(() -> blind.deblur(broken)).hasMessageContaining("NaN");
  }

  @Test
  void anInterruptCancelsTheTiles() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Deblurrer.create().withKernel(SHAKE).deblur(BLURRED))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  private static void assertGain(Picture restored, double decibels) {
    for (int c = 0; c < 3; c++) {
      assertThat(Scores.isnr(SHARP.plane(c), BLURRED.plane(c), restored.plane(c)))
          .isGreaterThan(decibels);
    }
  }

  private static List<Plane> planes(Picture picture) {
    return List.of(picture.plane(0), picture.plane(1), picture.plane(2));
  }

  private static Picture coffee() {
    Size size = new Size(180, 270);
    List<Plane> planes =
        planes(Bundled.picture("coffee.png")).stream()
            .map(plane -> Resampler.BILINEAR.resize(plane, size))
            .toList();
    return Picture.gray(planes.get(0), Depth.EIGHT_BIT).withPlanes(planes);
  }
}
