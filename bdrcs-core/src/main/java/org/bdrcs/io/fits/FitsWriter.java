package org.bdrcs.io.fits;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import nom.tam.fits.HeaderCard;
import org.bdrcs.image.SampleType;
import org.bdrcs.io.codec.Axes;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.Metadata;
import org.bdrcs.io.codec.Page;
import org.bdrcs.io.codec.SampleCodec;
import org.bdrcs.io.codec.StoredBands;

/** Writes a unit for each run of like pages, with its old header and the units around it. */
public final class FitsWriter {
  /** Cards that are written anew, or that the new data make false. */
  private static final Pattern REPLACED =
      Pattern.compile(
          "(SIMPLE|XTENSION|BITPIX|NAXIS\\d*|PCOUNT|GCOUNT|BSCALE|BZERO|BLANK|DATAMIN|DATAMAX|CHECKSUM|DATASUM) *=");

  private FitsWriter() {}

  /** BZERO for this type: FITS has only unsigned bytes and signed wider numbers. */
  static double zero(SampleType type) {
    if (type == SampleType.INT8) {
      return type.least();
    }
    return type.kind() == 'u' && type.bytes() > 1 ? Math.scalb(1.0, type.bits() - 1) : 0;
  }

  public static void write(List<Page> pages, Page.Pictures pictures, OutputStream out)
      throws IOException {
    for (int from = 0, to = 1; from < pages.size(); from = to++) {
      Page first = pages.get(from);
      while (to < pages.size()
          && pages.get(to).hasShapeOf(first)
          && !pages.get(to).metadata().has(Metadata.Block.FITS_HEADER)) {
        to++;
      }
      SampleType type = first.type() == SampleType.FLOAT16 ? SampleType.FLOAT32 : first.type();
      List<ByteBuffer> before = first.metadata().all(Metadata.Block.FITS_BEFORE);
      copy(before, out);
      Metadata metadata = first.metadata();
      boolean own = metadata.has(Metadata.Block.FITS_HEADER);
      Axes axes = first.axes(to - from, true);
      // Other programs expect the image's axes last.
      axes = own ? axes : Axes.of(axes.stack(), first.size(), first.bands(), true);
      Bytes.write(header(first, axes, type, from == 0 && before.isEmpty()), out);
      SampleCodec codec = new SampleCodec(type, zero(type) != 0, metadata.blank);
      for (int i = from; i < to; i++) {
        StoredBands bands = new StoredBands(pictures.of(i), type);
        (own && metadata.orientation.flipsRows() ? bands.upsideDown() : bands)
            .write(codec, ByteOrder.BIG_ENDIAN, axes, out);
      }
      pad((long) (to - from) * first.size().area() * first.bands() * type.bytes(), out);
      copy(first.metadata().all(Metadata.Block.FITS_AFTER), out);
    }
  }

  /** The old cards are copied as they stand: the library would reflow their text. */
  private static ByteBuffer header(Page page, Axes meant, SampleType type, boolean primary) {
    List<Long> axes = meant.lengths();
    StringBuilder cards = new StringBuilder();
    cards.append(primary ? new HeaderCard("SIMPLE", true) : new HeaderCard("XTENSION", "IMAGE"));
    cards.append(new HeaderCard("BITPIX", type.isWhole() ? type.bits() : -type.bits()));
    cards.append(new HeaderCard("NAXIS", axes.size()));
    for (int axis = 1; axis <= axes.size(); axis++) {
      cards.append(new HeaderCard("NAXIS" + axis, axes.get(axes.size() - axis)));
    }
    if (!primary) {
      cards.append(new HeaderCard("PCOUNT", 0)).append(new HeaderCard("GCOUNT", 1));
    }
    Optional<ByteBuffer> old = page.metadata().first(Metadata.Block.FITS_HEADER);
    if (old.isPresent()) {
      FitsUnit.cards(old.get())
          .filter(card -> !REPLACED.matcher(card).lookingAt())
          .forEach(cards::append);
      cards.append(HeaderCard.createHistoryCard("The data were written by bdrcs."));
    } else {
      cards
          .append(new HeaderCard("EXTNAME", "IMAGE"))
          .append(new HeaderCard("ROWORDER", "TOP-DOWN"));
      if (axes.size() > 2) {
        cards.append(new HeaderCard("CTYPE3", page.header().channels() == 3 ? "RGB" : "PLANE"));
      }
    }
    if (!Double.isNaN(page.metadata().blank)) {
      cards.append(new HeaderCard("BLANK", (long) (page.metadata().blank - zero(type))));
    }
    if (zero(type) != 0) {
      cards
          .append(new HeaderCard("BSCALE", 1))
          .append(new HeaderCard("BZERO", new BigDecimal(zero(type)).toBigInteger()));
    }
    cards.append("END");
    return Bytes.of(cards + " ".repeat((int) FitsUnit.padded(cards.length()) - cards.length()));
  }

  private static void copy(List<ByteBuffer> units, OutputStream out) throws IOException {
    for (ByteBuffer unit : units) {
      Bytes.write(unit, out);
      pad(unit.limit(), out);
    }
  }

  private static void pad(long bytes, OutputStream out) throws IOException {
    out.write(new byte[(int) (FitsUnit.padded(bytes) - bytes)]);
  }
}
