package org.bdrcs.io.npy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.SampleType;
import org.bdrcs.io.codec.ArrayDecoder;
import org.bdrcs.io.codec.Axes;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.Decoder;
import org.bdrcs.io.codec.Layout;
import org.bdrcs.io.codec.Metadata;
import org.bdrcs.io.codec.Page;
import org.bdrcs.io.codec.SampleCodec;
import org.bdrcs.io.codec.StoredBands;
import org.jspecify.annotations.Nullable;

/** NumPy's .npy files (NEP 1). They do not say what their axes mean. */
public final class Npy {
  public static final String MAGIC = "\223NUMPY";

  private static final int LONGEST_HEADER = 0xFFFF;
  private static final int ALIGNMENT = 64;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=])([uifb])(\\d)['\"]");
  private static final Pattern FORTRAN = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*True");
  private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([^)]*)\\)");
  private static final Pattern AXIS = Pattern.compile("-?\\d{1,18}");

  private Npy() {}

  public static List<Decoder.Reading<Decoder>> pages(ByteBuffer source, @Nullable String letters)
      throws IOException {
    ByteBuffer file = source.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    int lengthBytes = file.get(MAGIC.length()) == 1 ? 2 : 4;
    int headerStart = MAGIC.length() + 2 + lengthBytes;
    long length = SampleCodec.getBits(file, headerStart - lengthBytes, lengthBytes);
    if (length > LONGEST_HEADER) {
      throw new IOException("its header claims " + length + " bytes");
    }
    String header = Bytes.text(file.slice(headerStart, (int) length));
    Matcher type = TYPE.matcher(header);
    Optional<SampleType> known =
        type.find()
            ? SampleType.of(
                type.group(2).replace('b', 'u').charAt(0), 8L * Integer.parseInt(type.group(3)))
            : Optional.empty();
    if (known.isEmpty()) {
      throw new InvalidInputException(
          "its array is not of plain whole numbers or floats; save it with astype(float)");
    }

    Matcher shape = SHAPE.matcher(header);
    if (!shape.find()) {
      throw new IOException("its header gives no shape");
    }
    List<Long> axes =
        AXIS.matcher(shape.group(1)).results().map(axis -> Long.valueOf(axis.group())).toList();
    if (axes.size() < 2) {
      throw new InvalidInputException(
          "its array has fewer than two axes; reshape it to rows and columns");
    }
    ByteBuffer data = Bytes.after(file, headerStart + (int) length);
    data.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    ArrayDecoder.requireBytes(axes, known.get().bytes(), data.limit());
    Metadata metadata = new Metadata();
    Axes meant = new Axes(letters == null ? Axes.guess(axes) : letters, axes);
    metadata.axes = meant;
    if (letters == null && !(meant.letters().matches("YXC?") && meant.bands() <= 4)) {
      metadata.guesses.add(
          "its axes " + axes + " are taken to be " + meant.letters() + "; see --axes");
    }
    Layout layout = Layout.ofArray(meant.bands(), meant.colours(), false, known.get());
    return ArrayDecoder.pages(
        data, new SampleCodec(known.get()), FORTRAN.matcher(header).find(), layout, metadata);
  }

  /** The pages have one shape. */
  public static void write(List<Page> pages, Page.Pictures pictures, OutputStream out)
      throws IOException {
    SampleType type = pages.get(0).type();
    Axes axes = pages.get(0).axes(pages.size(), false);
    String shape = axes.lengths().stream().map(String::valueOf).collect(Collectors.joining(", "));
    String descr = (type.bytes() == 1 ? "|" : "<") + type.kind() + type.bytes();
    String header =
        "{'descr': '" + descr + "', 'fortran_order': False, 'shape': (" + shape + "), }";
    header += " ".repeat(Math.floorMod(-(MAGIC.length() + 5 + header.length()), ALIGNMENT)) + "\n";
    String length = "" + (char) (header.length() & 0xFF) + (char) (header.length() >> 8);
    Bytes.write(Bytes.of(MAGIC + "\1\0" + length + header), out);
    for (int i = 0; i < pages.size(); i++) {
      new StoredBands(pictures.of(i), type)
          .write(new SampleCodec(type), ByteOrder.LITTLE_ENDIAN, axes, out);
    }
  }
}
