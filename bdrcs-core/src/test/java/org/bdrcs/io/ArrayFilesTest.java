package org.bdrcs.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bdrcs.io.Fixtures.fits;
import static org.bdrcs.io.Fixtures.npy;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.blur.MeasuredPsf;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.SampleType;
import org.bdrcs.image.Size;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.SampleCodec;
import org.bdrcs.io.codec.StoredBands;
import org.bdrcs.io.codec.TiffDirectory;
import org.bdrcs.io.fits.FitsUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stacks and arrays, from files that tifffile, astropy and NumPy wrote. */
class ArrayFilesTest {
  private static final int IMAGEJ = 50839;
  private static final List<String> KINDS =
      List.of(
          "counts-i4.tif",
          "imagej.tif",
          "imagej-one-page.tif",
          "stack.ome.tif",
          "five.tif",
          "counts-fortran.npy",
          "units.fits",
          "tagged.jpg",
          "scan.png");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "counts-i1.tif, INT8, 1", "counts-i2.tif, INT16, 1", "counts-u4.tif, UINT32, 1",
        "counts-i4.tif, INT32, 1", "counts-u8.tif, UINT64, 1",
    "counts-i8.tif, INT64, 1", "counts-f2.tif, FLOAT16, 1", "counts-f8.tif, FLOAT64, 1",
        "counts-i1.fits, INT8, 1", "counts-u2.fits, UINT16, 1",
    "counts-u8.fits, UINT64, 1", "counts-fortran.npy, INT32, 6", "counts-channels.npy, FLOAT32, 2",
        "imagej.tif, UINT16, 6", "imagej-one-page.tif, FLOAT32, 5",
    "stack.ome.tif, UINT16, 6", "two.tif, UINT16, 2", "five.tif, FLOAT32, 5",
        "thumbnail-first.tif, UINT16, 1", "units.fits, FLOAT32, 2"
  })
  void everyPlaneKeepsItsCountsAndItsType(String name, SampleType type, int planes) {
    assertCounts(open(name), type, planes);
    assertCounts(ImageFile.open(copy(name, "a.tif")), type, planes);
    assertCounts(ImageFile.open(copy(name, "a.npy")), type, planes);
    assertCounts(
        ImageFile.open(copy(name, "a.fits")),
        type == SampleType.FLOAT16 ? SampleType.FLOAT32 : type,
        planes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"imagej.tif", "stack.ome.tif", "two.tif", "five.tif"})
  void aStackKeepsItsAxesAndCalibration(String name) throws IOException {
    TiffDirectory before = TiffDirectory.firstIn(ByteBuffer.wrap(Fixtures.bytes(name)));
    TiffDirectory after =
        TiffDirectory.firstIn(ByteBuffer.wrap(Files.readAllBytes(copy(name, name))));
    for (int tag :
        List.of(
            TIFF.TAG_IMAGE_DESCRIPTION,
            IMAGEJ,
            TIFF.TAG_X_RESOLUTION,
            TIFF.TAG_Y_RESOLUTION,
            TIFF.TAG_RESOLUTION_UNIT,
            TIFF.TAG_SAMPLES_PER_PIXEL,
            TIFF.TAG_PLANAR_CONFIGURATION)) {
      assertThat(after.value(tag)).isEqualTo(before.value(tag));
    }
  }

  @Test
  void onePlaneOfAStackDoesNotClaimToBeTheStack() {
    byte[] plane = PictureFiles.encode(Fixtures.picture("imagej.tif"), "tif");
    assertThat(ImageFile.open(plane, "a.tif").planes()).hasSize(1);
  }

  @Test
  void anArrayKeepsItsShape() throws IOException {
    assertThat(text(copy("counts-fortran.npy", "a.npy"))).contains("'shape': (2, 3, 4, 18)");
    assertThat(copy("counts-channels.npy", "a.npy"))
        .hasBinaryContent(Fixtures.bytes("counts-channels.npy"));
  }

  @Test
  void fitsKeepsItsHeadersAndOtherUnitsButNoStaleChecksum() throws IOException {
    Path copy = folder.resolve("a.fits");
    assertThat(open("units.fits").rewrite(copy, WriteOptions.DEFAULT, (plane, picture) -> picture))
        .singleElement()
        .asString()
        .contains("'DQ' is not processed");
    List<FitsUnit> before = FitsUnit.allIn(ByteBuffer.wrap(Fixtures.bytes("units.fits")));
    List<FitsUnit> after = FitsUnit.allIn(ByteBuffer.wrap(Files.readAllBytes(copy)));
    assertThat(after.get(0).whole()).isEqualTo(before.get(0).whole());
    assertThat(after.get(2).whole()).isEqualTo(before.get(2).whole());
    assertThat(Bytes.text(after.get(1).whole()))
        .startsWith("XTENSION")
        .contains("30.5 / seconds", "HIERARCH ESO DET CHIP")
        .doesNotContain("CHECKSUM");
  }

  @Test
  void scaledFitsGivesPhysicalValuesAndAPictureMayHaveNoBlanks() {
    String cards = "BITPIX  = 8;NAXIS   = 2;NAXIS1  = 2;NAXIS2  = 1;BSCALE  = 0.5;BZERO   = 10";
    assertThat(PictureFiles.read(fits(cards, "\2\4"), "a").channels().get(0))
        .containsExactly(11, 12);
    Fixtures.assertRefused(
        () -> PictureFiles.read(fits(cards + ";BLANK   = 4", "\2\4"), "a"), "column 2", "blank");
  }

  @Property(seed = "4", tries = 200)
  void everyTypeStoresTheNearestNumberThatItHas(
      @ForAll SampleType type, @ForAll boolean flipped, @ForAll long bits) {
    SampleCodec codec = new SampleCodec(type, flipped && type.isWhole(), Double.NaN);
    ByteBuffer buffer = ByteBuffer.allocate(8).putLong(0, bits * 0x9E3779B97F4A7C15L);
    double value = codec.get(buffer, 0);
    if (Double.isFinite(value)) {
      codec.put(buffer, 0, type.isWhole() ? value + 0.3 : value);
      assertThat(codec.get(buffer, 0))
          .isCloseTo(value, within(type.bytes() == 8 && type.isWhole() ? 1.0 : 0));
    }
    codec.put(buffer, 0, Double.NEGATIVE_INFINITY);
    assertThat(codec.get(buffer, 0)).isEqualTo(type.least());
    codec.put(buffer, 0, Double.POSITIVE_INFINITY);
    assertThat(codec.get(buffer, 0)).isEqualTo(type.most());
  }

  @Test
  void digitsBeyondSinglePrecisionSurviveAndAreNamedIfTheyMatter() {
    byte[] file =
        npy(
            "<f8",
            "1, 2",
            Bytes.text(
                ByteBuffer.allocate(16)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putDouble(1e9 + 0.1)
                    .putDouble(1e9 + 0.2)
                    .flip()));
    Path copy = folder.resolve("a.npy");
    assertThat(
            ImageFile.open(file, "a")
                .rewrite(copy, WriteOptions.DEFAULT, (plane, picture) -> picture))
        .singleElement()
        .asString()
        .contains("single precision");
    assertThat(StoredBands.precise(PictureFiles.read(copy), 0).applyAsDouble(1))
        .isEqualTo(1e9 + 0.2);
  }

  @Test
  void countsAreScaledForAFormatOfEightBits() {
    Path copy = folder.resolve("a.pgm");
    assertThat(
            open("counts-u4.tif")
                .rewrite(copy, new WriteOptions(95, true, 71.0), (plane, picture) -> picture))
        .singleElement()
        .asString()
        .contains("scaled", ".tif");
    assertThat(PictureFiles.read(copy).channels().get(0))
        .startsWith(0)
        .endsWith(1)
        .doesNotHaveDuplicates();
  }

  @Test
  void aResultThatOvershootsIsScaledByTheWhiteOfItsSource() {
    Picture floats = Picture.of(new Size(1, 2), Depth.FLOAT, List.of(new float[] {51, 255}));
    Path copy = folder.resolve("a.png");
    ImageFile.open(PictureFiles.encode(floats, "tif"), "a")
        .rewrite(
            copy,
            WriteOptions.DEFAULT,
            (plane, picture) -> picture.withChannels(List.of(new float[] {51, 280})));
    assertThat(PictureFiles.read(copy).channels().get(0)).containsExactly(0.2f, 1);
  }

  @Test
  void whatCannotBeAnImageIsRefused() {
    Fixtures.assertRefused(
        () -> open("five.tif").checkWritable(folder.resolve("a.png")), "5 planes", ".tif");
    Fixtures.assertRefused(() -> ImageFile.open(npy("<c8", "2, 2", ""), "a"), "astype");
    Fixtures.assertRefused(() -> ImageFile.open(npy("|O", "2, 2", ""), "a"), "astype");
    Fixtures.assertRefused(() -> ImageFile.open(npy("|u1", "2,", "ab"), "a"), "two axes");
    Fixtures.assertRefused(() -> ImageFile.open(npy("|u1", "0, 2", ""), "a"), "length 0");
    Fixtures.assertRefused(
        () -> ImageFile.open(fits("BITPIX  = 8;NAXIS   = 0", ""), "a"), "no image");
  }

  @Test
  void aClaimedSizeAllocatesNothing() {
    Fixtures.assertRefused(
        () -> ImageFile.open(npy("<f8", "4294967296, 4294967296, 9000", ""), "a"), "truncated");
    Fixtures.assertRefused(
        () ->
            ImageFile.open(
                fits("BITPIX  = -64;NAXIS   = 2;NAXIS1  = 99999999999;NAXIS2  = 15000", ""), "a"),
        "truncated");
    Fixtures.assertRefused(
        () -> ImageFile.open(npy("|u1", "200000, 1, 16", "a".repeat(3_200_000)), "a"),
        "split the stack");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "counts-i4.tif",
        "imagej.tif",
        "imagej-one-page.tif",
        "stack.ome.tif",
        "five.tif",
        "counts-fortran.npy"
      })
  void aTruncatedStackIsRefusedOnOpening(String name) {
    byte[] whole = Fixtures.bytes(name);
    for (int tenths = 1; tenths < 10; tenths++) {
      byte[] cut = Arrays.copyOf(whole, whole.length * tenths / 10);
      Fixtures.assertRefused(() -> ImageFile.open(cut, name), name, "truncated");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 2880, 2885, 4000, 5800, 8645, 9000, 11_600})
  void truncatedFitsIsRefusedOnOpening(int length) {
    Fixtures.assertRefused(
        () -> ImageFile.open(Arrays.copyOf(Fixtures.bytes("units.fits"), length), "a"),
        "truncated");
  }

  @Property(seed = "5", tries = 900)
  void damageGivesACopyOrOneLine(@ForAll("kinds") String name, @ForAll long seed) {
    byte[] file = Fixtures.damaged(Fixtures.bytes(name), seed);
    Fixtures.assertReadOrRefused(
        name,
        () -> {
          if (PictureFiles.header(file, name).size().area() < 100_000) {
            PictureFiles.encode(PictureFiles.read(file, name), Format.extension(name));
          }
        });
  }

  @Provide
  Arbitrary<String> kinds() {
    return Arbitraries.of(KINDS);
  }

  @Test
  void kernelsComeFromArraysAndGoToThemWithEveryDigit() {
    Kernel shake = Kernels.shake(9, 3);
    for (String name : List.of("k.npy", "k.fits")) {
      KernelFiles.write(shake, folder.resolve(name));
      assertThat(KernelFiles.read(folder.resolve(name)).taps())
          .containsExactly(shake.taps(), within(1e-16));
    }
    assertThat(KernelFiles.read(npy("|u1", "1, 2", "\1\3"), "k").taps())
        .containsExactly(new double[] {0.25, 0.75}, within(1e-7));
    Fixtures.assertRefused(
        () -> KernelFiles.read(Fixtures.bytes("imagej.tif"), "psf.tif"),
        "stack of 6 planes",
        "two-dimensional");
  }

  @Test
  void noiseBelowZeroInAKernelIsClippedWithANotice() {
    List<String> notices = new ArrayList<>();
    assertThat(
            KernelFiles.measured(Fixtures.latin1("-1e-6 1 3"), "k.txt")
                .checked(MeasuredPsf.Given.NOTHING, notices::add)
                .taps())
        .containsExactly(0, 0.25, 0.75);
    assertThat(notices).singleElement().asString().contains("k.txt", "negative");
    Fixtures.assertRefused(
        () -> KernelFiles.read(Fixtures.latin1("-0.2 1 3"), "k.txt"), "-0.2", "zero or more");
  }

  private static void assertCounts(ImageFile file, SampleType type, int planes) {
    List<Double> samples = new ArrayList<>();
    file.pictures()
        .forEachRemaining(
            picture -> {
              assertThat(picture.type()).isEqualTo(type);
              assertThat(picture.size()).isEqualTo(new Size(4, 18));
              Arrays.stream(picture.plane(0).samples())
                  .forEach(sample -> samples.add(Math.rint(sample * type.unit())));
            });
    int first = type.kind() == 'u' ? 0 : -100;
    assertThat(samples)
        .isEqualTo(IntStream.range(first, first + 72 * planes).asDoubleStream().boxed().toList());
  }

  private static ImageFile open(String name) {
    return ImageFile.open(Fixtures.bytes(name), name);
  }

  private Path copy(String name, String to) {
    open(name).rewrite(folder.resolve(to), WriteOptions.DEFAULT, (plane, picture) -> picture);
    return folder.resolve(to);
  }

  private static String text(Path file) throws IOException {
    return Files.readString(file, StandardCharsets.ISO_8859_1);
  }
}
