package org.bdrcs.io.codec;

import com.twelvemonkeys.imageio.metadata.exif.EXIF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdrcs.base.Memory;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.SampleType;
import org.bdrcs.image.Size;

/** EXIF blocks, and the descriptive fields that they share with TIFF files. */
public final class Exif {
  private static final int GAMMA = 42240;
  public static final String LABEL = "Exif\0\0";

  /** What one segment of a JPEG holds. */
  public static final int LONGEST_BLOCK = 0xFFFF - 2 - LABEL.length();

  private static final int THUMBNAIL_SIDE = 160;
  private static final int THUMBNAIL_QUALITY = 75;
  private static final int JPEG_COMPRESSION = 6;
  private static final long MOST_BYTES = 64 << 20;

  /** Ranges of fields that tell how the pixels are stored, and so are false of a new file. */
  private static final int[][] STRUCTURAL_RANGES = {
    {254, 259},
    {262, 266},
    {277, 281},
    {288, 293},
    {322, 328},
    {332, 334},
    {338, 341},
    {512, 521},
    {529, 530},
    {32_995, 32_998}
  };

  private static final Set<Integer> STRUCTURAL =
      Set.of(273, 284, 317, 320, 330, 336, 347, 532, TIFF.TAG_ICC_PROFILE);

  /** Private fields of MetaMorph, Zeiss and Photoshop that hold offsets, or the old pixels. */
  private static final Set<Integer> UNMOVABLE =
      Set.of(33_628, 33_629, 33_630, 33_631, 34_412, 37_724);

  /** Orientation, resolution, page, software and chroma siting, which need no EXIF block. */
  private static final Set<Integer> PLAIN = Set.of(274, 282, 283, 296, 297, 305, 531);

  private Exif() {}

  /** Viewers show a picture with damaged EXIF as it is stored, and so do we. */
  public static void read(ByteBuffer block, Metadata metadata) {
    int start = Bytes.match(block, 0, LABEL) ? LABEL.length() : 0;
    try {
      TiffDirectory first = TiffDirectory.firstIn(block.slice(start, block.limit() - start));
      metadata.hasThumbnail = first.next() != 0;
      adopt(fields(first, metadata), metadata);
    } catch (IndexOutOfBoundsException damaged) {
      metadata.dropped.add("damaged EXIF");
    }
  }

  /** A directory's descriptive fields. */
  public static TiffFields fields(TiffDirectory directory, Metadata metadata) {
    IntConsumer lost = tag -> metadata.dropped.add("tag " + tag);
    directory.tags().stream().filter(UNMOVABLE::contains).forEach(lost::accept);
    IntPredicate descriptive =
        tag -> Stream.of(STRUCTURAL_RANGES).noneMatch(range -> range[0] <= tag && tag <= range[1]);
    IntPredicate movable = tag -> !STRUCTURAL.contains(tag) && !UNMOVABLE.contains(tag);
    TiffFields fields = TiffFields.of(directory, descriptive.and(movable), lost);
    if (fields.bytes() > MOST_BYTES) {
      metadata.dropped.add("tags of more than " + Memory.inWords(MOST_BYTES));
      return new TiffFields(fields.order);
    }
    return fields.detached();
  }

  /** Takes the orientation out of these fields, and gives them to the upright picture. */
  public static void adopt(TiffFields fields, Metadata metadata) {
    metadata.exif = fields;
    metadata.orientation = Orientation.of((long) fields.number(TIFF.TAG_ORIENTATION, 1));
    if (!metadata.orientation.equals(Orientation.UPRIGHT)) {
      fields.putShorts(TIFF.TAG_ORIENTATION, 1);
    }
    TiffFields camera = fields.below.getOrDefault(TIFF.TAG_EXIF_IFD, new TiffFields(fields.order));
    if (metadata.orientation.transposed()) {
      fields.swap(TIFF.TAG_X_RESOLUTION, TIFF.TAG_Y_RESOLUTION);
      camera.swap(EXIF.TAG_PIXEL_X_DIMENSION, EXIF.TAG_PIXEL_Y_DIMENSION);
      camera.swap(EXIF.TAG_FOCAL_PLANE_X_RESOLUTION, EXIF.TAG_FOCAL_PLANE_Y_RESOLUTION);
    }
    double gamma = camera.number(GAMMA, 0);
    if (metadata.gamma == 0 && Double.isFinite(gamma)) {
      metadata.gamma = gamma;
    }
    fields.take(TIFF.TAG_XMP).ifPresent(xmp -> Previews.addXmp(xmp, metadata));
    fields
        .take(TIFF.TAG_PHOTOSHOP)
        .ifPresent(resources -> Previews.addPhotoshop(resources, metadata));
  }

  /** Once EXIF is read, sets the resolution that the format stores, or else EXIF's. */
  public static void resolve(Resolution stored, Metadata metadata) {
    Resolution upright = metadata.orientation.transposed() ? stored.transposed() : stored;
    Resolution tagged = Resolution.of(metadata.exif);
    metadata.resolution = upright.unitsPerMetre() > 0 || !tagged.isKnown() ? upright : tagged;
  }

  /** Whether these fields say more than the resolution and the program that wrote them. */
  public static boolean isTelling(TiffFields fields) {
    return !fields.below.isEmpty() || !PLAIN.containsAll(fields.fields.keySet());
  }

  /** A copy of the fields, with the gamma for formats that have no other place for it. */
  public static TiffFields withGamma(Metadata metadata) {
    TiffFields fields = metadata.exif.copy();
    if (metadata.gamma > 0) {
      TiffFields camera =
          fields.below.computeIfAbsent(TIFF.TAG_EXIF_IFD, tag -> new TiffFields(fields.order));
      if (camera.number(GAMMA, 0) != metadata.gamma) {
        camera.putRational(GAMMA, metadata.gamma);
      }
    }
    return fields;
  }

  /** A block without its label. An old thumbnail is replaced by a new one, if that fits. */
  public static ByteBuffer encode(TiffFields fields, Metadata metadata, Picture picture)
      throws IOException {
    if (metadata.hasThumbnail) {
      ByteBuffer jpeg = thumbnail(picture);
      TiffFields second = new TiffFields(fields.order);
      second.putShorts(TIFF.TAG_COMPRESSION, JPEG_COMPRESSION);
      new Resolution(72, 72, Resolution.INCH).putIn(second);
      second.putLongs(TIFF.TAG_JPEG_INTERCHANGE_FORMAT_LENGTH, jpeg.limit());
      ByteBuffer whole =
          TiffStructure.encode(List.of(fields, second), TIFF.TAG_JPEG_INTERCHANGE_FORMAT, jpeg);
      if (whole.limit() <= LONGEST_BLOCK) {
        return whole;
      }
    }
    return TiffStructure.encode(List.of(fields));
  }

  private static ByteBuffer thumbnail(Picture picture) throws IOException {
    Size size =
        picture.size().scaled(Math.min(1, (double) THUMBNAIL_SIDE / picture.size().longerSide()));
    List<Plane> small =
        IntStream.range(0, picture.channels().size())
            .mapToObj(channel -> Resampler.BILINEAR.resize(picture.plane(channel), size))
            .toList();

    Picture shown = Picture.gray(small.get(0), Depth.EIGHT_BIT).withPlanes(small);
    return ImageIoEncoder.encode(shown, SampleType.UINT8, "jpeg", THUMBNAIL_QUALITY);
  }
}
