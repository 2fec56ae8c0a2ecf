package org.bdrcs.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import nom.tam.fits.Header;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.SampleType;

/**
 * The planes of a FITS file: those of its first image, and of later ones with the same name. Units
 * of other names hold errors, masks or tables, and are copied. Rows are taken in their stored
 * order, as astropy gives them.
 */
final class FitsPages {
  private FitsPages() {}

  static List<Decoder.Opener> of(ByteBuffer file) throws IOException {
    List<FitsUnit> units = FitsUnit.allIn(file);
    FitsUnit first =
        units.stream()
            .filter(unit -> unit.isImage() || unit.isCompressedImage())
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "it holds no image of two or more axes, or is truncated"));
    if (first.isCompressedImage()) {
      throw new InvalidInputException("tile-compressed FITS is not read; unpack it with funpack");
    }
    List<Decoder.Opener> pages = new ArrayList<>();
    List<FitsUnit> others = new ArrayList<>();
    Metadata last = new Metadata();
    for (FitsUnit unit : units) {
      if (unit.isImage() && unit.name().equals(first.name())) {
        last = new Metadata();
        copy(others, Metadata.Block.FITS_BEFORE, last);
        others.clear();
        addPlanes(unit, last, pages);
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
      if (unit.isImage() || unit.isCompressedImage()) {
        metadata.losses.add("the FITS image '" + unit.name() + "' is not processed");
      }
    }
  }

  private static void addPlanes(FitsUnit unit, Metadata metadata, List<Decoder.Opener> pages)
      throws IOException {
    List<Long> axes = unit.axes();
    metadata.axes = axes.subList(0, axes.size() - 2);
    metadata.add(Metadata.Block.FITS_HEADER, unit.whole().slice(0, unit.headerBytes()));
    int rows = axes.get(axes.size() - 2).intValue();
    int cols = axes.get(axes.size() - 1).intValue();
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
    SampleCodec codec = new SampleCodec(flipped ? opposite : stored, flipped);
    SampleType type =
        scaled ? (stored.bytes() <= 2 ? SampleType.FLOAT32 : SampleType.FLOAT64) : codec.type();
    if (scaled) {
      metadata.losses.add("BSCALE and BZERO are applied, so the samples become floats");
    }
    double blank =
        stored.isWhole() && header.containsKey("BLANK")
            ? header.getDoubleValue("BLANK") + (flipped ? zero : 0)
            : Double.NaN;
    Band band =
        new Band(
            0,
            number ->
                number == blank
                    ? Double.NaN
                    : (scaled ? number * scale + zero : number) / type.unit());
    long planes = ArrayDecoder.product(metadata.axes);
    ArrayDecoder.requireFew(pages.size() + planes);
    for (long plane = 0; plane < planes; plane++) {
      Rows samples =
          Rows.of(
              unit.whole(),
              codec,
              unit.headerBytes() + plane * rows * cols * stored.bytes(),
              cols,
              1,
              0);
      boolean leads = plane == 0;
      pages.add(
          () ->
              new ArrayDecoder(
                  rows,
                  cols,
                  Layout.opaque(1, any -> band, type, 0),
                  samples,
                  leads ? metadata : new Metadata()));
    }
  }
}
