package org.bdrcs.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bdrcs.io.Fixtures.assertRefused;
import static org.bdrcs.io.Fixtures.fits;
import static org.bdrcs.io.Fixtures.latin1;
import static org.bdrcs.io.Fixtures.npy;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdrcs.blur.MeasuredPsf;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.PixelGrid;
import org.bdrcs.image.SampleType;
import org.bdrcs.image.Size;
import org.bdrcs.io.codec.Axes;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.Metadata;
import org.bdrcs.io.codec.Page;
import org.bdrcs.io.codec.TiffFields;
import org.bdrcs.io.codec.TiffStructure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Matrix;

/** What files state about their axes, rows, pixels and other parts, and what they leave open. */
class StatedFactsTest {
  private static final String TWO_ROWS = "BITPIX  = 8;NAXIS   = 2;NAXIS1  = 1;NAXIS2  = 2";
  private static final ImageFile.Change SAME = (plane, picture) -> picture;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "128 128 3, YXC", "3 128 128, CYX", "1 3 64 48, ZCYX", "48 48 31, YXC", "31 48 48, ZYX",
    "610 340 103, YXC", "145 145 200, YXC", "100 512 640, ZYX", "1 1 9 9, ZZYX", "5 9 9, ZYX"
  })
  void axesAreGuessedFromTheShape(String shape, String letters) {
    assertThat(Axes.guess(Stream.of(shape.split(" ")).map(Long::valueOf).toList()))
        .isEqualTo(letters);
  }

  @Test
  void aCubeIsReadBandByBandUnlessItsAxesAreGiven() throws IOException {
    Path cube = Files.write(folder.resolve("a.npy"), npy("|u1", "20, 20, 31", ramp(20 * 20 * 31)));
    ImageFile guessed = ImageFile.open(cube);
    assertThat(guessed.guesses()).singleElement().asString().contains("YXC", "--axes");
    assertThat(guessed.planes()).hasSize(31);
    assertThat(guessed.pictures().next().channels().get(0)).startsWith(0, 31 / 255f, 62 / 255f);

    ImageFile told = ImageFile.open(cube, "XYZ");
    assertThat(told.guesses()).isEmpty();
    assertThat(told.pictures().next().plane(0).get(1, 0)).isCloseTo(31 / 255.0, within(1e-7));
    told.rewrite(folder.resolve("b.npy"), WriteOptions.DEFAULT, SAME);
    assertThat(text("b.npy")).contains("(20, 20, 31)").endsWith(ramp(20 * 20 * 31));
    assertRefused(() -> ImageFile.open(cube, "YX"), "one letter for each axis");
  }

  @Test
  void fitsThatIsStoredFromTheBottomIsUprightAndIsWrittenAsItWas() throws IOException {
    byte[] file = fits(TWO_ROWS + ";ROWORDER= 'BOTTOM-UP'", "\1\3");
    ImageFile image = ImageFile.open(file, "a");
    image.rewrite(folder.resolve("a.png"), WriteOptions.DEFAULT, SAME);
    image.rewrite(folder.resolve("a.fits"), WriteOptions.DEFAULT, SAME);
    assertThat(PictureFiles.read(folder.resolve("a.png")).channels().get(0))
        .containsExactly(3 / 255f, 1 / 255f);
    assertThat(text("a.fits")).contains("BOTTOM-UP", " \1\3");
    assertThat(KernelFiles.read(file, "k").taps())
        .containsExactly(new double[] {0.75, 0.25}, within(1e-7));
  }

  @Test
  void aKernelInFitsThatStatesNoOrderSharesThatOfItsImage() {
    PixelGrid image = ImageFile.open(fits(TWO_ROWS + ";ROWORDER= 'BOTTOM-UP'", "ab"), "a").grid();
    MeasuredPsf psf = KernelFiles.measured(fits(TWO_ROWS, "\1\3"), "k");
    assertThat(psf.checkedFor(image, MeasuredPsf.Given.NOTHING, note -> {}).taps())
        .containsExactly(new double[] {0, 0.75, 0.25}, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "CDELT1  = -1E-4;CDELT2  = 1E-4, 1e-4, degrees",
        "CDELT1  = 0.36;CDELT2  = 0.36;CUNIT1  = 'arcsec', 1e-4, degrees",
        "PIXSCALE= 0.36, 1e-4, degrees",
        "XPIXSZ  = 3.8;YPIXSZ  = 3.8, 3.8e-6, m"
      })
  void fitsStatesTheSizeOfItsPixels(String cards, double size, String unit) {
    PixelGrid grid = ImageFile.open(fits(TWO_ROWS + ";" + cards, "ab"), "a").grid();
    assertThat(grid.width()).isCloseTo(size, within(1e-12));
    assertThat(grid.unit()).isEqualTo(unit);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ImageJ=1.11a\nunit=micron\n",
        "openmicroscopy.org/Schemas <Pixels PhysicalSizeX='50' PhysicalSizeXUnit='nm' PhysicalSizeY='0.05'>"
      })
  void tiffStatesTheSizeOfItsPixels(String description) {
    TiffFields fields = directory(1, description);
    fields.putRational(TIFF.TAG_X_RESOLUTION, description.startsWith("ImageJ") ? 20 : 1);
    fields.putRational(TIFF.TAG_Y_RESOLUTION, description.startsWith("ImageJ") ? 20 : 1);
    PixelGrid grid = ImageFile.open(tiff(List.of(fields), "ab"), "a").grid();
    assertThat(List.of(grid.height(), grid.width()))
        .allSatisfy(size -> assertThat(size).isCloseTo(5e-8, within(1e-15)));
  }

  @Test
  void aColourMosaicIsRefused() {
    ImageFile mosaic = ImageFile.open(fits(TWO_ROWS + ";BAYERPAT= 'RGGB'", "ab"), "a");
    assertRefused(() -> mosaic.checkWritable(folder.resolve("a.fits")), "BAYERPAT", "debayer");
  }

  @Test
  void colourInFitsIsColour() {
    Picture colour = Fixtures.picture("rgb.png");
    Picture back = PictureFiles.read(PictureFiles.encode(colour, "fits"), "a");
    assertThat(back.channels()).hasSize(3);
    Fixtures.assertSamePixels(back, colour, 0);
    String cards = "BITPIX  = 8;NAXIS   = 3;NAXIS1  = 16;NAXIS2  = 16;NAXIS3  = 3";
    assertThat(PictureFiles.header(fits(cards, ramp(768)), "a").channels()).isEqualTo(3);
  }

  @Test
  void blankPixelsAreMissingAndStayBlank() throws IOException {
    ImageFile image = ImageFile.open(fits(TWO_ROWS + ";BLANK   = 7", "\7\3"), "a");
    assertThat(image.pictures().next().channels().get(0)).containsExactly(Float.NaN, 3 / 255f);
    image.rewrite(folder.resolve("a.fits"), WriteOptions.DEFAULT, SAME);
    assertThat(text("a.fits")).containsPattern("BLANK   = +7 ").contains(" \7\3");
  }

  @Test
  void anUnnamedExtensionOfFlagsIsKeptAndOneOfSamplesIsAPlane() throws IOException {
    String flags = extension("\0\0\4\0".repeat(16));
    String start = Bytes.text(ByteBuffer.wrap(fits("BITPIX  = 8;NAXIS   = 0", "")));
    ImageFile file = ImageFile.open(latin1(start + extension(ramp(64)).repeat(2) + flags), "a");
    assertThat(file.planes()).hasSize(2);
    ImageFile.Change black = (plane, picture) -> picture.withChannels(List.of(new float[64]));
    assertThat(file.rewrite(folder.resolve("a.fits"), WriteOptions.DEFAULT, black))
        .singleElement()
        .asString()
        .contains("without a name is not processed");
    assertThat(text("a.fits")).endsWith(flags).doesNotContain(ramp(64));
  }

  @Test
  void aColourStackWithOneDirectoryHasAllItsPlanes() {
    TiffFields only = directory(3, "ImageJ=1.11a\nimages=6\nslices=6\n");
    ImageFile stack = ImageFile.open(tiff(List.of(only), ramp(36)), "a");
    assertThat(stack.pictures())
        .toIterable()
        .map(picture -> Math.round(255 * picture.channels().get(2)[0]))
        .containsExactly(2, 8, 14, 20, 26, 32);
  }

  @Test
  void omeForgetsTheThumbnailThatIsDropped() throws IOException {
    String ome =
        "<OME xmlns='openmicroscopy.org/Schemas'><Image ID='cells'><TiffData IFD='0'/></Image>"
            + "<Image ID='thumbnail'><TiffData IFD='1'/></Image></OME>";
    TiffFields thumbnail = directory(1, "");
    thumbnail.putLongs(TIFF.TAG_SUBFILE_TYPE, 1);
    ImageFile.open(tiff(List.of(directory(1, ome), thumbnail), "ab"), "a")
        .rewrite(folder.resolve("a.tif"), WriteOptions.DEFAULT, SAME);
    assertThat(text("a.tif")).contains("cells").doesNotContain("thumbnail");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " GCamera:MicroVideo='1' GCamera:MicroVideoOffset='4012'>",
        " Camera:MotionPhoto='1'><Container:Directory><rdf:li Item:Length='4012'/></Container:Directory>"
      })
  void aPointerToADroppedClipGoesWithIt(String pointer) throws IOException {
    Metadata metadata = new Metadata();
    metadata.add(Metadata.Block.XMP, Bytes.of("<rdf:Description xmp:Rating='5'" + pointer));
    Picture photo =
        Fixtures.picture("rgb.png")
            .storedAs(SampleType.UINT8, new Page.Origin(metadata, List.of(), null));
    assertThat(
            ImageFile.open(PictureFiles.encode(photo, "jpg"), "a")
                .rewrite(folder.resolve("a.jpg"), WriteOptions.DEFAULT, SAME))
        .singleElement()
        .asString()
        .contains("clips");
    assertThat(text("a.jpg")).contains("Rating='5'").doesNotContain("4012", "Camera:");
  }

  @Test
  void aCellOfKernelsIsNamedAndOneCanBeChosen() throws IOException {
    Cell kernels = Mat5.newCell(1, 2);
    for (int i = 0; i < 2; i++) {
      Matrix taps = Mat5.newMatrix(1, 2 + i);
      taps.setDouble(0, 1);
      kernels.set(i, taps);
    }
    Path file = folder.resolve("k.mat");
    Mat5.writeToFile(Mat5.newMatFile().addArray("kernels", kernels), file.toFile());
    assertRefused(() -> KernelFiles.read(file), "kernels{1} (1x2)", "--psf-variable");
    assertThat(KernelFiles.measured(file, "kernels{2}").asStored().taps()).containsExactly(1, 0, 0);
  }

  @Test
  void aPictureThatOvershootsIsWrittenWithTheWhiteOfItsFile() {
    Picture floats = Picture.of(new Size(1, 2), Depth.FLOAT, List.of(new float[] {51, 255}));
    Picture read = PictureFiles.read(PictureFiles.encode(floats, "tif"), "a");
    PictureFiles.write(read.withChannels(List.of(new float[] {51, 280})), folder.resolve("a.png"));
    assertThat(PictureFiles.read(folder.resolve("a.png")).channels().get(0))
        .containsExactly(0.2f, 1);
  }

  private String text(String name) throws IOException {
    return Files.readString(folder.resolve(name), ISO_8859_1);
  }

  /** The bytes 0, 1, 2 and so on. */
  private static String ramp(int length) {
    return IntStream.range(0, length)
        .mapToObj(i -> String.valueOf((char) (i & 0xFF)))
        .collect(Collectors.joining());
  }

  /** Of 8×8 bytes. */
  private static String extension(String data) {
    String cards = "BITPIX  = 8;NAXIS   = 2;NAXIS1  = 8;NAXIS2  = 8;PCOUNT  = 0;GCOUNT  = 1";
    return Bytes.text(ByteBuffer.wrap(fits(cards, data + "\0".repeat(2880 - data.length()))))
        .replace("SIMPLE  = T         ", "XTENSION= 'IMAGE   '");
  }

  /** Of 1×2 pixels. */
  private static TiffFields directory(int bands, String description) {
    TiffFields fields = new TiffFields(ByteOrder.BIG_ENDIAN);
    fields.putShorts(TIFF.TAG_IMAGE_WIDTH, 2);
    fields.putShorts(TIFF.TAG_IMAGE_HEIGHT, 1);
    fields.putShorts(TIFF.TAG_BITS_PER_SAMPLE, 8);
    fields.putShorts(TIFF.TAG_SAMPLES_PER_PIXEL, bands);
    fields.putShorts(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, bands == 3 ? 2 : 1);
    fields.putLongs(TIFF.TAG_STRIP_OFFSETS, 0);
    fields.putLongs(TIFF.TAG_STRIP_BYTE_COUNTS, 2L * bands);
    fields.put(TIFF.TAG_IMAGE_DESCRIPTION, TIFF.TYPE_ASCII, Bytes.of(description + "\0"));
    return fields;
  }

  private static byte[] tiff(List<TiffFields> directories, String samples) {
    return Bytes.copy(TiffStructure.encode(directories, TIFF.TAG_STRIP_OFFSETS, Bytes.of(samples)));
  }
}
