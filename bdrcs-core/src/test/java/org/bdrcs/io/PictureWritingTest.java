package org.bdrcs.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bdrcs.io.Fixtures.assertRefused;
import static org.bdrcs.io.Fixtures.assertSamePixels;
import static org.bdrcs.io.Fixtures.picture;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.io.codec.Page;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PictureWritingTest {
  @Property(seed = "2", tries = 60)
  void whatAFormatHoldsComesBack(
      @ForAll @IntRange(min = 1, max = 9) int rows,
      @ForAll @IntRange(min = 1, max = 9) int cols,
      @ForAll Depth depth,
      @ForAll boolean colour,
      @ForAll boolean alpha,
      @ForAll long seed) {
    Random random = new Random(seed);
    Size size = new Size(rows, cols);
    List<float[]> noise =
        Stream.generate(() -> Plane.generate(size, (row, col) -> random.nextDouble()))
            .limit(4)
            .map(plane -> Picture.gray(plane, depth).channels().get(0))
            .toList();
    Picture opaque = Picture.of(size, depth, noise.subList(0, colour ? 3 : 1));
    Picture picture = alpha ? opaque.withAlpha(noise.get(3)) : opaque;
    PictureHeader header = PictureHeader.of(picture);
    double halfALevel = depth == Depth.FLOAT ? 0 : depth == Depth.EIGHT_BIT ? 0.5 : 0.5 / 257;

    for (String extension : List.of("png", "tif", "bmp", "pnm")) {
      String name = "a." + extension;
      if (PictureWriter.nameFor(name, List.of(Page.of(picture))).equals(name)) {
        Picture back = PictureFiles.read(PictureFiles.encode(picture, extension), name);
        assertThat(PictureHeader.of(back)).isEqualTo(header);
        assertSamePixels(back, picture, halfALevel);
      }
    }
  }

  @Test
  void wholeNumbersAreRoundedAndClampedAndFloatsAreNot() {
    float[] samples = {-0.3f, 0.4f / 255, 0.6f / 255, 127.6f / 255, 1.2f};
    Size size = new Size(1, 5);
    byte[] pgm = PictureFiles.encode(Picture.of(size, Depth.EIGHT_BIT, List.of(samples)), "pgm");
    assertThat(pgm).isEqualTo(Fixtures.latin1("P5\n5 1\n255\n\0\0\1\200\377"));

    Picture floats = Picture.of(size, Depth.FLOAT, List.of(samples));
    assertThat(again(floats, "tif").channels().get(0)).isEqualTo(samples);
    assertThat(again(floats, "png").channels().get(0)).startsWith(0).endsWith(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "tif", "jpg"})
  void aProfileIsWrittenByteForByte(String extension) {
    Picture picture = picture("profile.png");
    // Longer than one JPEG segment.
    byte[] profile = Arrays.copyOf(picture.profile().orElseThrow(), 150_000);
    Picture back = again(picture.withProfile(profile), extension);
    assertThat(back.profile().orElseThrow()).isEqualTo(profile);
    assertSamePixels(back, picture, extension.equals("jpg") ? 20 : 0);
  }

  @Test
  void aFileTooLargeToCopyIsMapped(@TempDir Path folder) {
    Plane ramp = Plane.generate(new Size(1500, 1500), (row, col) -> row - col);
    Path file = folder.resolve("new folder").resolve("RAMP.TIFF");
    PictureFiles.write(Picture.gray(ramp, Depth.FLOAT), file);
    assertThat(Arrays.mismatch(PictureFiles.read(file).plane(0).samples(), ramp.samples()))
        .isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource({
    "rgba.png, a.jpg, alpha",
    "rgb.png, a.pgm, colour",
    "rgb.png, a.webp, not written",
    "rgb.png, a.xyz, extension",
    "rgb.png, a, extension"
  })
  void anImpossibleFormatIsRefusedUpFront(String in, String out, String why, @TempDir Path folder) {
    Picture picture = picture(in);
    Path file = folder.resolve(out);
    assertRefused(() -> PictureFiles.checkWritable(file, PictureHeader.of(picture)), why, ".png");
    assertRefused(() -> PictureFiles.write(picture, file), why);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({
    "wide-32.tif, a.png, clamped",
    "gray-12.tif, a.jpg, 8 bits",
    "profile.png, a.ppm, profile"
  })
  void aLossIsAWarning(String in, String out, String loss, @TempDir Path folder) {
    assertThat(PictureFiles.checkWritable(folder.resolve(out), PictureHeader.of(picture(in))))
        .singleElement()
        .asString()
        .contains(loss);
  }

  @ParameterizedTest
  @CsvSource({
    "rgb.png, a.b.JPG, a.b.JPG",
    "rgb.png, a.webp, a.png",
    "rgba.png, a.bmp, a.png",
    "wide-32.tif, a.png, a.tif",
    "rgb.png, scan.01, scan.01.png"
  })
  void aResultKeepsItsNameIfThatLosesNothing(String content, String name, String expected) {
    assertThat(ImageFile.open(Fixtures.bytes(content), content).outputName(Path.of("in", name)))
        .isEqualTo(expected);
  }

  private static Picture again(Picture picture, String extension) {
    return PictureFiles.read(PictureFiles.encode(picture, extension), "a." + extension);
  }
}
