package org.bdrcs.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What a page of a file holds beside its pixels, put right for the upright picture. Its decoder
 * fills it in, and writing only reads it.
 */
final class Metadata {
  /** A kind of data that is copied as it is. */
  enum Block {
    XMP,
    PHOTOSHOP,
    JPEG_COMMENT,
    /** From its type to the end of its data. */
    PNG_CHUNK,
    FITS_HEADER,
    /** A whole unit that precedes this page's. */
    FITS_BEFORE,
    FITS_AFTER
  }

  private static final String OTHER_UNITS = "other FITS units";

  /** The descriptive fields of EXIF or TIFF. */
  TiffFields exif = new TiffFields(ByteOrder.LITTLE_ENDIAN);

  /** Fields that are true only of a TIFF with these very pages: ImageJ's and OME's axes, say. */
  TiffFields stack = new TiffFields(ByteOrder.LITTLE_ENDIAN);

  /** The axes before those of the image, slowest first, of an array that starts at this page. */
  List<Long> axes = List.of();

  /** Whether that array has an axis for the channels, even if it has only one. */
  boolean hasChannelAxis;

  /** How the stored pixels are turned. */
  Orientation orientation = Orientation.UPRIGHT;

  Resolution resolution = Resolution.UNKNOWN;

  /** The exponent from stored values to light that the file gives beside any profile, or 0. */
  double gamma;

  byte @Nullable [] profile;
  boolean hasThumbnail;

  /** What reading has lost or changed of the pixels, each as a clause for a warning. */
  final Set<String> losses = new LinkedHashSet<>();

  /** The names of metadata that could not be read or moved. */
  final Set<String> dropped = new LinkedHashSet<>();

  private final Map<Block, List<ByteBuffer>> blocks = new EnumMap<>(Block.class);

  void add(Block kind, ByteBuffer block) {
    // Units can be as large as the image, so they stay in the file.
    boolean isUnit = kind == Block.FITS_BEFORE || kind == Block.FITS_AFTER;
    blocks
        .computeIfAbsent(kind, none -> new ArrayList<>())
        .add(isUnit ? block : Bytes.detached(block));
  }

  List<ByteBuffer> all(Block kind) {
    return blocks.getOrDefault(kind, List.of());
  }

  Optional<ByteBuffer> first(Block kind) {
    return all(kind).stream().findFirst();
  }

  /** For a picture that is written by itself, without the other planes of its file. */
  void leaveStack() {
    stack = new TiffFields(stack.order);
    axes = List.of();
  }

  /** Only what the pixels cannot do without: the array's shape. */
  Metadata stripped() {
    Metadata bare = new Metadata();
    bare.axes = axes;
    bare.hasChannelAxis = hasChannelAxis;

    if (hasOtherUnits()) {
      bare.dropped.add(OTHER_UNITS);
    }
    return bare;
  }

  private boolean hasOtherUnits() {
    return blocks.containsKey(Block.FITS_BEFORE) || blocks.containsKey(Block.FITS_AFTER);
  }

  /** Notes that samples of more than 8 bits, which run to this value, are read as 16-bit ones. */
  void scaledFrom(long maximum) {
    if (maximum > 0xFF && maximum != 0xFFFF) {
      losses.add("samples of 0 to " + maximum + " are scaled to 16 bits");
    }
  }

  /** The names of what is not in a file of this format. */
  Set<String> droppedIn(Format format) {
    Set<String> names = new LinkedHashSet<>(dropped);
    boolean photo = format.holdsExif();
    boolean jpeg = format == Format.JPEG;
    boolean tiff = format == Format.TIFF;
    BiConsumer<String, Boolean> lose =
        (name, lost) -> {
          if (lost) {
            names.add(name);
          }
        };
    lose.accept("EXIF", Exif.isTelling(exif) && !(photo && (!jpeg || Exif.fitsJpeg(this))));
    lose.accept(
        "XMP",
        Previews.xmp(this).filter(xmp -> !photo || (jpeg && !JpegSegments.fits(xmp))).isPresent());
    lose.accept(
        "IPTC and Photoshop data",
        first(Block.PHOTOSHOP)
            .filter(data -> !tiff && !(jpeg && JpegSegments.fits(data)))
            .isPresent());
    lose.accept("resolution", resolution.isKnown() && !photo && format != Format.BMP);
    lose.accept("gamma", gamma > 0 && !photo);
    lose.accept("JPEG comment", blocks.containsKey(Block.JPEG_COMMENT) && !jpeg);
    lose.accept(
        "PNG's text and colour chunks",
        blocks.containsKey(Block.PNG_CHUNK) && format != Format.PNG);
    lose.accept("axes and calibration", !tiff && TiffMetadata.isCalibrated(stack));
    lose.accept("axes", axes.size() > 1 && tiff);
    lose.accept("FITS header", blocks.containsKey(Block.FITS_HEADER) && format != Format.FITS);
    lose.accept(OTHER_UNITS, hasOtherUnits() && format != Format.FITS);
    return names;
  }
}
