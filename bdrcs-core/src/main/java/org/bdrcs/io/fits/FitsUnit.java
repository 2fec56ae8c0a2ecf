package org.bdrcs.io.fits;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nom.tam.fits.Header;
import nom.tam.util.FitsInputStream;
import org.bdrcs.image.PixelGrid;
import org.bdrcs.image.PixelGrid.RowOrder;
import org.bdrcs.io.codec.ArrayDecoder;
import org.bdrcs.io.codec.Axes;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.SampleCodec;

/**
 * One header and data unit of a FITS file (FITS Standard 4.0). The header is parsed by
 * nom.tam.fits; the data are left in the file, so that a claimed size allocates nothing.
 *
 * @param whole the unit, with as much of its padding as the file has
 */
public record FitsUnit(ByteBuffer whole, int headerBytes, Header header) {
  private static final int BLOCK = 2880;

  private static final int CARD = 80;
  private static final int MOST_CARDS = 100_000;
  private static final int MOST_AXES = 999;
  private static final int MOST_FLAGS = 16;
  private static final Map<String, Double> DEGREES =
      Map.of("", 1.0, "DEG", 1.0, "ARCMIN", 1 / 60.0, "ARCSEC", 1 / 3600.0, "MAS", 1 / 3.6e6);

  /** The library logs each odd card. A logger that is not held would forget its level. */
  private static final Logger LOG = Logger.getLogger("nom.tam");

  static {
    LOG.setLevel(Level.OFF);
  }

  public static List<FitsUnit> allIn(ByteBuffer file) throws IOException {
    List<FitsUnit> units = new ArrayList<>();
    ByteBuffer rest = file;
    do {
      ArrayDecoder.requireFew(units.size());
      FitsUnit unit = at(rest);
      units.add(unit);
      rest = Bytes.after(rest, unit.whole.limit());
    } while (rest.hasRemaining()
        && Bytes.match(rest, 0, "XTENSION".substring(0, Math.min(8, rest.limit()))));
    return units;
  }

  private static FitsUnit at(ByteBuffer rest) throws IOException {
    long cards = cards(rest).limit(MOST_CARDS).count();
    if (cards == MOST_CARDS) {
      throw new IOException("its header has no end");
    }
    int headerBytes = (int) padded((cards + 1) * CARD);
    Header header = parse(rest.slice(0, headerBytes));
    List<Long> axes = axes(header);
    int sampleBytes = Math.abs(header.getIntValue("BITPIX")) / Byte.SIZE;
    long data =
        axes.isEmpty() || axes.contains(0L)
            ? 0
            : ArrayDecoder.requireBytes(axes, sampleBytes, rest.limit() - headerBytes);
    data += Math.max(0, Math.min(rest.limit(), header.getLongValue("PCOUNT", 0))) * sampleBytes;
    if (headerBytes + data > rest.limit()) {
      throw new EOFException();
    }
    return new FitsUnit(
        rest.slice(0, (int) Math.min(rest.limit(), headerBytes + padded(data))),
        headerBytes,
        header);
  }

  private static Header parse(ByteBuffer cards) throws IOException {
    try (FitsInputStream in = new FitsInputStream(new ByteArrayInputStream(Bytes.copy(cards)))) {
      return new Header(in);
    }
  }

  /** The cards of a header, before its END. */
  static Stream<String> cards(ByteBuffer header) {
    return IntStream.iterate(0, at -> at + CARD)
        .mapToObj(at -> Bytes.text(header.slice(at, CARD)))
        .takeWhile(card -> !card.startsWith("END     "));
  }

  static long padded(long bytes) {
    return (bytes + BLOCK - 1) / BLOCK * BLOCK;
  }

  /** Slowest first, as in NumPy. */
  public List<Long> axes() {
    return axes(header);
  }

  private static List<Long> axes(Header header) {
    int count = Math.min(MOST_AXES, header.getIntValue("NAXIS"));
    return IntStream.range(0, count)
        .mapToObj(i -> header.getLongValue("NAXIS" + (count - i)))
        .toList();
  }

  boolean holdsPixels() {
    boolean array = text("XTENSION").matches("|IMAGE");
    return isCompressedImage() || (array && axes().size() >= 2 && !axes().contains(0L));
  }

  boolean isCompressedImage() {
    return header.getBooleanValue("ZIMAGE");
  }

  /** Whether this holds more of the same data. Without a name, only like extensions do. */
  boolean continues(FitsUnit first) {
    boolean alike =
        text("XTENSION").equals(first.text("XTENSION"))
            && header.getIntValue("BITPIX") == first.header.getIntValue("BITPIX");
    return holdsPixels()
        && !isCompressedImage()
        && name().equals(first.name())
        && (!name().isEmpty() || (alike && !holdsFlags()));
  }

  /** Flags take a few values, and measured samples many. */
  private boolean holdsFlags() {
    int bytes = Math.abs(header.getIntValue("BITPIX")) / Byte.SIZE;
    return IntStream.range(0, (int) Axes.product(axes()))
        .mapToLong(i -> SampleCodec.getBits(whole, headerBytes + i * bytes, bytes))
        .distinct()
        .skip(MOST_FLAGS)
        .findAny()
        .isEmpty();
  }

  public String name() {
    return text("EXTNAME");
  }

  public String text(String key) {
    return header.getStringValue(key, "").strip().toUpperCase(Locale.ROOT);
  }

  /** The size is that of the world coordinates, or else that of a PSF model or a camera. */
  public PixelGrid grid() {
    String order = text("ROWORDER");
    RowOrder rows =
        order.isEmpty()
            ? RowOrder.UNSTATED
            : order.startsWith("BOTTOM") ? RowOrder.BOTTOM_UP : RowOrder.TOP_DOWN;
    double scale = Math.max(number("PIXSCALE"), number("PIXELSCL")) / 3600;
    double degrees = DEGREES.getOrDefault(text("CUNIT1"), 0.0);
    double metres = PixelGrid.metres(text("CUNIT1").toLowerCase(Locale.ROOT));
    return new PixelGrid(0, 0, "", rows)
        .orSized(degrees * step(2), degrees * step(1), PixelGrid.DEGREE)
        .orSized(metres * step(2), metres * step(1), PixelGrid.METRE)
        .orSized(scale, scale, PixelGrid.DEGREE)
        .orSized(number("YPIXSZ") / 1e6, number("XPIXSZ") / 1e6, PixelGrid.METRE);
  }

  /** The size of one pixel along an axis, or 0. A step of 1 is the standard's default. */
  private double step(int axis) {
    double matrix = Math.hypot(number("CD1_" + axis), number("CD2_" + axis));
    double turn = Math.hypot(number("PC1_" + axis), number("PC2_" + axis));
    double step = matrix > 0 ? matrix : Math.abs(number("CDELT" + axis)) * (turn > 0 ? turn : 1);
    return step == 1 ? 0 : step;
  }

  private double number(String key) {
    return header.getDoubleValue(key, 0);
  }
}
