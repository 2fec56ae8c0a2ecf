package org.bdrcs.io;

import java.io.ByteArrayOutputStream;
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
final class Exif {
  static final String LABEL = "Exif\0\0";

  /** What one segment of a JPEG holds. */
  static final int LONGEST_BLOCK = 0xFFFF - 2 - LABEL.length();

  private static final int THUMBNAIL_SIDE = 160;
  private static final int THUMBNAIL_QUALITY = 75;
  private static final int JPEG_COMPRESSION = 6;
  private static final long MOST_BYTES = 64 << 20;

  /** Ranges of fields that tell how the pixels are stored, and so are false of a new file. */
  private static final int[][] STRUCTURAL = {
    {254, 259},
    {262, 266},
    {273, 273},
    {277, 281},
    {284, 284},
    {288, 293},
    {317, 317},
    {320, 320},
    {322, 328},
    {330, 330},
    {332, 334},
    {336, 336},
    {338, 341},
    {347, 347},
    {512, 521},
    {529, 530},
    {532, 532},
    {32_995, 32_998},
    {Tags.PROFILE, Tags.PROFILE}
  };

  /** Private fields of MetaMorph, Zeiss and Photoshop that hold offsets, or the old pixels. */
  private static final Set<Integer> UNMOVABLE =
      Set.of(33_628, 33_629, 33_630, 33_631, 34_412, 37_724);

  /** What every format says in its own way, or need not say. */
  private static final Set<Integer> PLAIN =
      Set.of(
          Tags.ORIENTATION,
          Tags.X_RESOLUTION,
          Tags.Y_RESOLUTION,
          Tags.RESOLUTION_UNIT,
          297,
          305,
          531);

  private Exif() {}

  /** Viewers show a picture with damaged EXIF as it is stored, and so do we. */
  static void read(ByteBuffer block, Metadata metadata) {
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
  static TiffFields fields(TiffDirectory directory, Metadata metadata) {
    IntConsumer lost = tag -> metadata.dropped.add("tag " + tag);
    directory.tags().stream().filter(UNMOVABLE::contains).forEach(lost::accept);
    IntPredicate descriptive =
        tag -> Stream.of(STRUCTURAL).noneMatch(range -> range[0] <= tag && tag <= range[1]);
    TiffFields fields =
        TiffFields.of(directory, descriptive.and(tag -> !UNMOVABLE.contains(tag)), lost);
    if (fields.bytes() > MOST_BYTES) {
      metadata.dropped.add("tags of more than " + Memory.inWords(MOST_BYTES));
      return new TiffFields(fields.order);
    }
    return fields.detached();
  }

  /** Takes the orientation out of these fields, and gives them to the upright picture. */
  static void adopt(TiffFields fields, Metadata metadata) {
    metadata.exif = fields;
    metadata.orientation = Orientation.of((long) fields.number(Tags.ORIENTATION, 1));
    if (!metadata.orientation.equals(Orientation.UPRIGHT)) {
      fields.putShorts(Tags.ORIENTATION, 1);
    }
    TiffFields camera = fields.below.getOrDefault(Tags.EXIF, new TiffFields(fields.order));
    if (metadata.orientation.transposed()) {
      fields.swap(Tags.X_RESOLUTION, Tags.Y_RESOLUTION);
      camera.swap(Tags.EXIF_WIDTH, Tags.EXIF_HEIGHT);
      camera.swap(Tags.FOCAL_X_RESOLUTION, Tags.FOCAL_Y_RESOLUTION);
    }
    double gamma = camera.number(Tags.GAMMA, 0);
    if (metadata.gamma == 0 && Double.isFinite(gamma)) {
      metadata.gamma = gamma;
    }
    fields.take(Tags.XMP).ifPresent(xmp -> Previews.addXmp(xmp, metadata));
    fields.take(Tags.PHOTOSHOP).ifPresent(resources -> Previews.addPhotoshop(resources, metadata));
  }

  /**
   * Sets the resolution, once EXIF is read: the one that the format itself stores, or else EXIF's.
   */
  static void resolve(Resolution stored, Metadata metadata) {
    Resolution upright = metadata.orientation.transposed() ? stored.transposed() : stored;
    Resolution tagged = Resolution.of(metadata.exif);
    metadata.resolution = upright.unitsPerMetre() > 0 || !tagged.isKnown() ? upright : tagged;
  }

  /** Whether these fields say more than the resolution and the program that wrote them. */
  static boolean isTelling(TiffFields fields) {
    return !fields.below.isEmpty() || !PLAIN.containsAll(fields.fields.keySet());
  }

  /** A copy of the fields, with the gamma for formats that have no other place for it. */
  static TiffFields withGamma(Metadata metadata) {
    TiffFields fields = metadata.exif.copy();
    if (metadata.gamma > 0) {
      TiffFields camera =
          fields.below.computeIfAbsent(Tags.EXIF, tag -> new TiffFields(fields.order));
      if (camera.number(Tags.GAMMA, 0) != metadata.gamma) {
        camera.putRational(Tags.GAMMA, metadata.gamma);
      }
    }
    return fields;
  }

  /**
   * A block of these fields, without its label. It has a new thumbnail if the old had one and there
   * is room.
   */
  static ByteBuffer encode(TiffFields fields, Metadata metadata, Picture picture)
      throws IOException {
    if (metadata.hasThumbnail) {
      byte[] jpeg = thumbnail(picture);
      TiffFields second = new TiffFields(fields.order);
      second.putShorts(Tags.COMPRESSION, JPEG_COMPRESSION);
      new Resolution(72, 72, Resolution.INCH).putIn(second);
      second.putLongs(Tags.THUMBNAIL_LENGTH, jpeg.length);
      second.putLongs(Tags.THUMBNAIL_OFFSET, 0);
      second.putLongs(Tags.THUMBNAIL_OFFSET, TiffStructure.encode(List.of(fields, second)).length);
      ByteBuffer whole =
          Bytes.join(
              ByteBuffer.wrap(TiffStructure.encode(List.of(fields, second))),
              ByteBuffer.wrap(jpeg));
      if (whole.limit() <= LONGEST_BLOCK) {
        return whole;
      }
    }
    return ByteBuffer.wrap(TiffStructure.encode(List.of(fields)));
  }

  private static byte[] thumbnail(Picture picture) throws IOException {
    Size size =
        picture.size().scaled(Math.min(1, (double) THUMBNAIL_SIDE / picture.size().longerSide()));
    List<Plane> small =
        IntStream.range(0, picture.channels().size())
            .mapToObj(channel -> Resampler.BILINEAR.resize(picture.plane(channel), size))
            .toList();
    ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
    Picture shown = Picture.gray(small.get(0), Depth.EIGHT_BIT).withPlanes(small);
    ImageIoEncoder.encode(shown, SampleType.UINT8, "jpeg", THUMBNAIL_QUALITY, jpeg);
    return jpeg.toByteArray();
  }
}
