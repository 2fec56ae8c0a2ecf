package org.bdrcs.io.codec;

import com.twelvemonkeys.imageio.metadata.exif.EXIF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/** The fields of a TIFF or EXIF directory and of those below it, apart from any file. */
public final class TiffFields {
  /** Values of one type, in this directory's byte order. */
  public record Field(int type, ByteBuffer value) {}

  private static final Set<Integer> POINTERS =
      Set.of(TIFF.TAG_EXIF_IFD, TIFF.TAG_GPS_IFD, TIFF.TAG_INTEROP_IFD);
  private static final int DEEPEST = 2;

  public final ByteOrder order;
  public final SortedMap<Integer, Field> fields = new TreeMap<>();
  public final SortedMap<Integer, TiffFields> below = new TreeMap<>();

  /** Where the maker note lay, if there is one. Many hold offsets from the file's start. */
  public long makerNoteOffset;

  public TiffFields(ByteOrder order) {
    this.order = order;
  }

  /**
   * The wanted fields of a directory. Their values are views of its file.
   *
   * @param lost is told the tag of each field that is damaged or cannot be moved
   */
  public static TiffFields of(TiffDirectory directory, IntPredicate wanted, IntConsumer lost) {
    return of(directory, wanted, lost, 0);
  }

  private static TiffFields of(
      TiffDirectory directory, IntPredicate wanted, IntConsumer lost, int depth) {
    TiffFields copy = new TiffFields(directory.file().order());
    for (int tag : directory.tags().stream().filter(wanted::test).toList()) {
      try {
        if (POINTERS.contains(tag) && depth < DEEPEST) {
          copy.below.put(
              tag, of(directory.at(directory.get(tag, 0)), any -> true, lost, depth + 1));
        } else if (POINTERS.contains(tag) || directory.type(tag) >= TIFF.TYPE_IFD) {
          // Offsets and BigTIFF's own types mean nothing in another file.

          lost.accept(tag);
        } else {
          copy.put(tag, directory.type(tag), directory.value(tag));
          copy.makerNoteOffset += tag == EXIF.TAG_MAKER_NOTE ? directory.valueOffset(tag) : 0;
        }
      } catch (IndexOutOfBoundsException damaged) {
        lost.accept(tag);
      }
    }
    return copy;
  }

  /** Copies the values, so that a picture does not keep its file open, or change with it. */
  public TiffFields detached() {
    fields.replaceAll((tag, field) -> new Field(field.type(), Bytes.detached(field.value())));
    below.values().forEach(TiffFields::detached);
    return this;
  }

  /** A copy that can be changed at any depth. */
  public TiffFields copy() {
    TiffFields copy = new TiffFields(order);
    copy.putAll(this);
    copy.makerNoteOffset = makerNoteOffset;
    return copy;
  }

  /** Takes over the fields of a directory with the same byte order. */
  public void putAll(TiffFields other) {
    fields.putAll(other.fields);
    other.below.forEach((tag, directory) -> below.put(tag, directory.copy()));
  }

  public boolean isEmpty() {
    return fields.isEmpty() && below.isEmpty();
  }

  /** An upper bound on the bytes that this directory and those below it take in a file. */
  public long bytes() {
    return 8
        + fields.values().stream().mapToLong(field -> 13L + field.value().limit()).sum()
        + below.values().stream().mapToLong(directory -> 12 + directory.bytes()).sum();
  }

  /** The first value of a field of unsigned numbers. */
  public double number(int tag, double fallback) {
    Field field = fields.get(tag);
    if (field == null) {
      return fallback;
    }
    ByteBuffer value = field.value().duplicate().order(order);
    return field.type() == TIFF.TYPE_RATIONAL
        ? (double) SampleCodec.getBits(value, 0, 4) / SampleCodec.getBits(value, 4, 4)
        : (double) SampleCodec.getBits(value, 0, TiffDirectory.width(field.type()));
  }

  /** Removes a field, and returns its bytes. */
  public Optional<ByteBuffer> take(int tag) {
    return Optional.ofNullable(fields.remove(tag)).map(Field::value);
  }

  void swap(int one, int other) {
    if (fields.containsKey(one) && fields.containsKey(other)) {
      fields.put(one, fields.put(other, fields.get(one)));
    }
  }

  /** Pads the value with zeros to a whole number of its type's. */
  public void put(int tag, int type, ByteBuffer value) {
    int spare = Math.floorMod(-value.limit(), TiffDirectory.width(type));
    fields.put(
        tag, new Field(type, spare == 0 ? value : Bytes.join(value, ByteBuffer.allocate(spare))));
  }

  public void putShorts(int tag, long... values) {
    putNumbers(tag, TIFF.TYPE_SHORT, Short.BYTES, values);
  }

  public void putLongs(int tag, long... values) {
    putNumbers(tag, TIFF.TYPE_LONG, Integer.BYTES, values);
  }

  /** To five digits, which restores the whole dots an inch that PNG has rounded to dots a metre. */
  public void putRational(int tag, double value) {
    long scale = (long) Math.pow(10, Math.max(0, Math.min(9, 4 - Math.floor(Math.log10(value)))));
    long scaled = Math.min(0xFFFF_FFFFL, Math.round(value * scale));
    long common = BigInteger.valueOf(scaled).gcd(BigInteger.valueOf(scale)).longValue();
    putNumbers(tag, TIFF.TYPE_RATIONAL, Integer.BYTES, scaled / common, scale / common);
  }

  private void putNumbers(int tag, int type, int width, long... values) {
    ByteBuffer value = ByteBuffer.allocate(width * values.length).order(order);
    for (int i = 0; i < values.length; i++) {
      SampleCodec.putBits(value, i * width, width, values[i]);
    }
    put(tag, type, value);
  }
}
