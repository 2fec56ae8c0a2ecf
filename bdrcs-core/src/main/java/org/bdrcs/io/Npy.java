package org.bdrcs.io;

import static org.bdrcs.io.ArrayDecoder.product;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.SampleType;

/**
 * NumPy's .npy files (NEP 1). The last two axes are the rows and the columns, unless the last is
 * short: then it holds the channels, of which three are RGB. The axes before those make a stack.
 */
final class Npy {
  static final String MAGIC = "\223NUMPY";

  private static final int MOST_CHANNELS = 15;
  private static final int LONGEST_HEADER = 0xFFFF;
  private static final int ALIGNMENT = 64;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=])([uifb])(\\d)['\"]");
  private static final Pattern FORTRAN = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*True");
  private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([^)]*)\\)");
  private static final Pattern AXIS = Pattern.compile("-?\\d{1,18}");

  private Npy() {}

  static List<Decoder.Opener> pages(ByteBuffer source) throws IOException {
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
    file.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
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
    int start = headerStart + (int) length;
    ArrayDecoder.requireBytes(axes, known.get().bytes(), file.limit() - start);
    return pages(file, start, known.get(), axes, FORTRAN.matcher(header).find());
  }

  private static List<Decoder.Opener> pages(
      ByteBuffer file, int start, SampleType type, List<Long> axes, boolean fortran) {
    long[] steps = new long[axes.size() + 1];
    Arrays.setAll(
        steps,
        i ->
            i == axes.size()
                ? 0
                : product(fortran ? axes.subList(0, i) : axes.subList(i + 1, axes.size())));
    boolean channels = axes.size() > 2 && axes.get(axes.size() - 1) <= MOST_CHANNELS;
    int rowAxis = axes.size() - (channels ? 3 : 2);
    int bands = channels ? axes.get(rowAxis + 2).intValue() : 1;
    List<Long> leading = axes.subList(0, rowAxis);
    ArrayDecoder.requireFew(product(leading) * bands);
    List<Decoder.Opener> pages = new ArrayList<>();
    for (long page = 0; page < product(leading); page++) {
      long first = 0;
      for (int axis = 0; axis < rowAxis; axis++) {
        first +=
            page / product(leading.subList(axis + 1, rowAxis)) % leading.get(axis) * steps[axis];
      }
      Rows rows =
          Rows.of(
              file,
              new SampleCodec(type),
              start + first * type.bytes(),
              steps[rowAxis],
              steps[rowAxis + 1],
              steps[rowAxis + 2]);
      pages.add(
          () -> {
            Metadata metadata = new Metadata();
            metadata.axes = leading;
            metadata.hasChannelAxis = channels;
            return new ArrayDecoder(
                axes.get(rowAxis).intValue(),
                axes.get(rowAxis + 1).intValue(),
                Layout.ofArray(bands, bands == 3 || bands == 4 ? 3 : 1, false, type),
                rows,
                metadata);
          });
    }
    return pages;
  }

  /** The pages have one shape. */
  static void write(List<Page> pages, Page.Pictures pictures, OutputStream out) throws IOException {
    Page first = pages.get(0);
    SampleType type = first.type();
    List<Long> axes = new ArrayList<>(first.leadingAxes(pages.size()));
    axes.addAll(List.of((long) first.size().rows(), (long) first.size().cols()));
    if (first.bands() > 1 || first.metadata().hasChannelAxis) {
      axes.add((long) first.bands());
    }
    String header =
        "{'descr': '"
            + (type.bytes() == 1 ? '|' : '<')
            + type.kind()
            + type.bytes()
            + "', 'fortran_order': False, 'shape': ("
            + axes.stream().map(String::valueOf).collect(Collectors.joining(", "))
            + "), }";
    header += " ".repeat(Math.floorMod(-(MAGIC.length() + 5 + header.length()), ALIGNMENT)) + "\n";
    Bytes.write(
        Bytes.of(
            MAGIC
                + "\1\0"
                + (char) (header.length() & 0xFF)
                + (char) (header.length() >> 8)
                + header),
        out);
    for (int i = 0; i < pages.size(); i++) {
      new StoredBands(pictures.of(i), type)
          .write(new SampleCodec(type), ByteOrder.LITTLE_ENDIAN, false, out);
    }
  }
}
