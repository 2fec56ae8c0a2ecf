package org.bdrcs.io.fits;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import nom.tam.fits.Header;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.PixelGrid;
import org.bdrcs.image.SampleType;
import org.bdrcs.io.codec.ArrayDecoder;
import org.bdrcs.io.codec.Axes;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.Decoder;
import org.bdrcs.io.codec.Layout;
import org.bdrcs.io.codec.Metadata;
import org.bdrcs.io.codec.Orientation;
import org.bdrcs.io.codec.SampleCodec;
import org.jspecify.annotations.Nullable;

/**
 * The planes of a FITS file: those of its first image, and of later ones with the same name. Units
 * of other names hold errors, masks or tables, and are copied.
 */
public final class FitsPages {
  private FitsPages() {}

  public static List<Decoder.Reading<Decoder>> of(ByteBuffer file, @Nullable String letters)
      throws IOException {
    List<FitsUnit> units = FitsUnit.allIn(file);
    FitsUnit first = units.stream().filter(FitsUnit::holdsPixels).findFirst().orElse(null);
    if (first == null) {
      throw new InvalidInputException("it holds no image of two or more axes, or is truncated");
    }
    if (first.isCompressedImage()) {
      throw new InvalidInputException("tile-compressed FITS is not read; unpack it with funpack");
    }
    List<Decoder.Reading<Decoder>> pages = new ArrayList<>();
    List<FitsUnit> others = new ArrayList<>();
    Metadata last = new Metadata();
    for (FitsUnit unit : units) {
      if (unit.equals(first) || unit.continues(first)) {
        last = new Metadata();
        copy(others, Metadata.Block.FITS_BEFORE, last);
        others.clear();
        pages.addAll(planes(unit, letters, last));
        ArrayDecoder.requireFew(pages.size());
      } else {
        others.add(unit);
      }
    }
    copy(others, Metadata.Block.FITS_AFTER, last);
    return pages;
  }

  private static void copy(List<FitsUnit> units, Metadata.Block place, Metadata metadata) {
    for (FitsUnit unit : units) {
      metadata.add(place, unit.whole());
      if (unit.holdsPixels()) {
        String name = unit.name().isEmpty() ? "without a name" : "'" + unit.name() + "'";
        metadata.losses.add("the FITS image " + name + " is not processed");
      }
    }
  }

  private static List<Decoder.Reading<Decoder>> planes(
      FitsUnit unit, @Nullable String letters, Metadata metadata) throws IOException {
    Axes axes = new Axes(letters == null ? letters(unit, metadata) : letters, unit.axes());
    metadata.axes = axes;
    metadata.grid = unit.grid();
    metadata.orientation =
        new Orientation(false, metadata.grid.rows() == PixelGrid.RowOrder.BOTTOM_UP, false);
    metadata.isMosaic =
        axes.colours() == 1
            && (unit.text("BAYERPAT") + " " + unit.text("COLORTYP")).matches(".*[RGBCMY]{4}.*");
    metadata.add(Metadata.Block.FITS_HEADER, unit.whole().slice(0, unit.headerBytes()));
    Header header = unit.header();
    int bitpix = header.getIntValue("BITPIX");
    SampleType stored =
        SampleType.of(bitpix < 0 ? 'f' : bitpix == Byte.SIZE ? 'u' : 'i', Math.abs(bitpix))
            .orElseThrow(() -> new IOException("BITPIX is " + bitpix));
    double scale = header.getDoubleValue("BSCALE", 1);
    double zero = header.getDoubleValue("BZERO", 0);
    SampleType opposite =
        SampleType.of(stored.kind() == 'u' ? 'i' : 'u', stored.bits()).orElseThrow();
    boolean flipped = stored.isWhole() && scale == 1 && zero == FitsWriter.zero(opposite);
    boolean scaled = !flipped && (scale != 1 || zero != 0);
    double blank = stored.isWhole() ? header.getDoubleValue("BLANK", Double.NaN) : Double.NaN;
    SampleCodec codec =
        new SampleCodec(flipped ? opposite : stored, flipped, blank + (flipped ? zero : 0));
    metadata.blank = scaled ? Double.NaN : codec.blank();
    SampleType type =
        scaled ? (stored.bytes() <= 2 ? SampleType.FLOAT32 : SampleType.FLOAT64) : codec.type();
    if (scaled) {
      metadata.losses.add("BSCALE and BZERO are applied, so the samples become floats");
    }
    Layout layout = Layout.ofArray(axes.bands(), axes.colours(), false, type);
    layout = scaled ? layout.mapped(number -> number * scale + zero) : layout;
    ByteBuffer data = Bytes.after(unit.whole(), unit.headerBytes());
    return ArrayDecoder.pages(data, codec, false, layout, metadata);
  }

  /** The image's axes come last. Three planes are colour, unless the header names their axis. */
  private static String letters(FitsUnit unit, Metadata metadata) {
    List<Long> axes = unit.axes();
    if (unit.text("CTYPE3").isEmpty() && axes.size() == 3 && axes.contains(3L)) {
      String guess = Axes.guess(axes);
      if (new Axes(guess, axes).colours() == 3) {
        metadata.guesses.add("its axis of 3 is taken to be red, green and blue; see --axes");
        return guess;
      }
    }
    boolean colour = axes.size() > 2 && unit.text("CTYPE3").equals("RGB");
    return colour ? "Z".repeat(axes.size() - 3) + "CYX" : "Z".repeat(axes.size() - 2) + "YX";
  }
}
