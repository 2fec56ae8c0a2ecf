package org.bdrcs.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.twelvemonkeys.imageio.metadata.exif.EXIF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.bdrcs.image.Picture;
import org.bdrcs.image.SampleType;
import org.bdrcs.image.Size;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.Exif;
import org.bdrcs.io.codec.Metadata;
import org.bdrcs.io.codec.Orientation;
import org.bdrcs.io.codec.Page;
import org.bdrcs.io.codec.Resolution;
import org.bdrcs.io.codec.TiffDirectory;
import org.bdrcs.io.codec.TiffFields;
import org.bdrcs.io.codec.TiffStructure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MetadataTest {
  private static final int GPS_LATITUDE = 2;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"jpg, jpg", "png, tif", "tif, jpg", "tif, png"})
  void aPhotographKeepsItsDateCameraPlaceAndCopyright(String first, String second) {
    Picture between =
        PictureFiles.read(PictureFiles.encode(Fixtures.picture("tagged.jpg"), first), "a");
    byte[] file = PictureFiles.encode(between, second);
    assertThat(new String(file, StandardCharsets.UTF_8))
        .contains("Camera One", "2020:01:02 03:04:05", "All mine", "Größe", "<tiff:Orientation>1<");

    Picture back = PictureFiles.read(file, "a");
    Metadata metadata = Page.of(back).metadata();
    assertThat(back.size()).isEqualTo(new Size(12, 19));
    assertThat(metadata.orientation).isEqualTo(Orientation.UPRIGHT);
    assertThat(metadata.exif.below.get(TIFF.TAG_GPS_IFD).number(GPS_LATITUDE, 0)).isEqualTo(48);
    assertThat(metadata.exif.below.get(TIFF.TAG_EXIF_IFD).number(EXIF.TAG_PIXEL_X_DIMENSION, 0))
        .isEqualTo(19);
    assertThat(metadata.resolution.in(Resolution.INCH).across()).isCloseTo(300, within(0.02));
    assertThat(metadata.resolution.in(Resolution.INCH).down()).isCloseTo(600, within(0.02));
  }

  @Test
  void theThumbnailShowsTheNewPicture() {
    Picture photo = Fixtures.picture("tagged.jpg");
    Picture gray = photo.withPlanes(Collections.nCopies(3, photo.plane(0).map(value -> 0.5)));
    ByteBuffer file = ByteBuffer.wrap(PictureFiles.encode(gray, "jpg"));
    ByteBuffer exif = Bytes.after(file, Bytes.text(file).indexOf(Exif.LABEL) + Exif.LABEL.length());
    TiffDirectory first = TiffDirectory.firstIn(exif);
    TiffDirectory second = first.at(first.next());
    byte[] thumbnail =
        Bytes.copy(
            exif.slice(
                (int) second.get(TIFF.TAG_JPEG_INTERCHANGE_FORMAT, 0),
                (int) second.get(TIFF.TAG_JPEG_INTERCHANGE_FORMAT_LENGTH, 0)));
    Fixtures.assertSamePixels(PictureFiles.read(thumbnail, "thumbnail"), gray, 1);
  }

  @Test
  void aMakerNoteStaysWhereItsOffsetsPoint() {
    TiffFields fields = new TiffFields(ByteOrder.BIG_ENDIAN);
    TiffFields camera = new TiffFields(fields.order);
    camera.put(EXIF.TAG_MAKER_NOTE, TIFF.TYPE_UNDEFINED, Bytes.of("a note"));
    camera.makerNoteOffset = 701;
    fields.below.put(TIFF.TAG_EXIF_IFD, camera);
    Metadata metadata = new Metadata();
    Exif.read(TiffStructure.encode(List.of(fields)), metadata);
    Picture picture =
        Fixtures.picture("rgb.png")
            .storedAs(SampleType.UINT8, new Page.Origin(metadata, List.of(), null));
    assertThat(Bytes.text(ByteBuffer.wrap(PictureFiles.encode(picture, "tif"))).indexOf("a note"))
        .isEqualTo(701);
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "tif", "jpg"})
  void aScanKeepsItsResolutionAndGamma(String extension) {
    Picture back =
        PictureFiles.read(PictureFiles.encode(Fixtures.picture("scan.png"), extension), "a");
    assertThat(Page.of(back).metadata().resolution.in(Resolution.INCH).down())
        .isCloseTo(600, within(0.01));
    assertThat(back.tone().gamma()).isEqualTo(1.8);
  }

  @ParameterizedTest
  @CsvSource({
    "tagged.jpg, a.jpg, ''",
    "tagged.jpg, a.tif, ''",
    "scan.png, a.png, ''",
    "tagged.jpg, a.png, IPTC",
    "tagged.jpg, a.bmp, 'EXIF, XMP'",
    "scan.png, a.ppm, 'resolution, gamma'",
    "imagej.tif, a.npy, calibration",
    "thumbnail-first.tif, a.tif, thumbnails",
    "gray-12.tif, a.tif, 0 to 4095"
  })
  void whatIsLostIsNamed(String name, String output, String words) {
    List<String> warnings = rewrite(name, output, WriteOptions.DEFAULT);
    assertThat(warnings)
        .hasSize(words.isEmpty() ? 0 : 1)
        .allMatch(warning -> warning.contains(words));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.jpg", "a.png", "a.tif"})
  void strippingLeavesNothingPrivate(String output) throws IOException {
    assertThat(rewrite("tagged.jpg", output, new WriteOptions(95, false, null))).isEmpty();
    assertThat(Files.readString(folder.resolve(output), StandardCharsets.ISO_8859_1))
        .doesNotContain("Camera One", "2020", "All mine", "harbour", "xmpmeta");
    assertThat(PictureFiles.read(folder.resolve(output)).size()).isEqualTo(new Size(12, 19));
  }

  @Test
  void pillowsBmpKeepsItsAlphaAndLossyWebpIsAsLibwebpReadsIt() {
    Fixtures.assertSamePixels(Fixtures.picture("rgba-pillow.bmp"), Fixtures.picture("rgba.png"), 0);
    Fixtures.assertSamePixels(
        Fixtures.picture("rgb-lossy.webp"), Fixtures.picture("rgb-lossy-by-libwebp.png"), 2);
  }

  private List<String> rewrite(String name, String output, WriteOptions options) {
    return ImageFile.open(Fixtures.bytes(name), name)
        .rewrite(folder.resolve(output), options, (plane, picture) -> picture);
  }
}
