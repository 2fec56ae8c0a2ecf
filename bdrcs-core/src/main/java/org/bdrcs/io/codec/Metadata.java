package org.bdrcs.io.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bdrcs.image.PixelGrid;
import org.jspecify.annotations.Nullable;

/**
 * What a page of a file holds beside its pixels, put right for the upright picture. Its decoder
 * fills it in, and writing only reads it.
 */
public final class Metadata {
  /** A kind of data that is copied as it is. */
  public enum Block {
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

  public static final String OTHER_UNITS = "other FITS units";

  /** The descriptive fields of EXIF or TIFF. */
  public TiffFields exif = new TiffFields(ByteOrder.LITTLE_ENDIAN);

  /** Fields that are true only of a TIFF with these very pages: ImageJ's and OME's axes, say. */
  public TiffFields stack = new TiffFields(ByteOrder.LITTLE_ENDIAN);

  /** Those of the array that starts at this page. */
  public @Nullable Axes axes;

  public PixelGrid grid = PixelGrid.PLAIN;

  /** What reading had to guess, each as a clause for a note. */
  public final Set<String> guesses = new LinkedHashSet<>();

  /** The whole number that marks a missing pixel, or NaN. */
  public double blank = Double.NaN;

  /** Whether each pixel has only one of the colours. */
  public boolean isMosaic;

  /** How the stored pixels are turned. */
  public Orientation orientation = Orientation.UPRIGHT;

  public Resolution resolution = Resolution.UNKNOWN;

  /** The exponent from stored values to light that the file gives beside any profile, or 0. */
  public double gamma;

  public byte @Nullable [] profile;
  boolean hasThumbnail;

  /** What reading has lost or changed of the pixels, each as a clause for a warning. */
  public final Set<String> losses = new LinkedHashSet<>();

  /** The names of metadata that could not be read or moved. */
  public final Set<String> dropped = new LinkedHashSet<>();

  private final Map<Block, List<ByteBuffer>> blocks = new EnumMap<>(Block.class);

  public void add(Block kind, ByteBuffer block) {
    // Units can be as large as the image, so they stay in the file.
    boolean isUnit = kind == Block.FITS_BEFORE || kind == Block.FITS_AFTER;
    blocks
        .computeIfAbsent(kind, none -> new ArrayList<>())
        .add(isUnit ? block : Bytes.detached(block));
  }

  public boolean has(Block kind) {
    return blocks.containsKey(kind);
  }

  public List<ByteBuffer> all(Block kind) {
    return blocks.getOrDefault(kind, List.of());
  }

  public Optional<ByteBuffer> first(Block kind) {
    return all(kind).stream().findFirst();
  }

  /** For a picture that is written by itself, without the other planes of its file. */
  public void leaveStack() {
    stack = new TiffFields(stack.order);
    axes = null;
  }

  Metadata ofLaterPage() {
    Metadata later = new Metadata();
    later.orientation = orientation;
    return later;
  }

  /** Only what the pixels cannot do without: the array's shape, and the mark of blanks. */
  public Metadata stripped() {
    Metadata bare = new Metadata();
    bare.axes = axes;
    bare.blank = blank;

    if (hasOtherUnits()) {
      bare.dropped.add(OTHER_UNITS);
    }
    return bare;
  }

  public boolean hasOtherUnits() {
    return has(Block.FITS_BEFORE) || has(Block.FITS_AFTER);
  }

  /** Notes that samples of more than 8 bits, which run to this value, are read as 16-bit ones. */
  public void scaledFrom(long maximum) {
    if (maximum > 0xFF && maximum != 0xFFFF) {
      losses.add("samples of 0 to " + maximum + " are scaled to 16 bits");
    }
  }
}
