package org.bdrcs.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * One directory of a TIFF, BigTIFF or EXIF structure, read in place. Unlike the libraries' readers
 * it never allocates by a count from the file. An offset beyond the end throws {@link
 * IndexOutOfBoundsException}.
 */
final class TiffDirectory {
  private record Field(int type, long count, long offset) {}

  /** The bytes of one value, by the number of its type. */
  private static final int[] WIDTHS = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  private final ByteBuffer file;
  private final long offset;
  private final long nextPointer;
  private final int word;
  private final Map<Integer, Field> fields = new TreeMap<>();

  private TiffDirectory(ByteBuffer file, long offset) {
    this.file = file;
    this.offset = offset;
    word = word(file);
    int countWidth = word == Long.BYTES ? word : 2;
    long entries = unsigned(file, offset, countWidth);
    long entry = offset + countWidth;
    for (long i = 0; i < entries; i++, entry += 4 + 2L * word) {
      int type = (int) unsigned(file, entry + 2, 2);
      long count = unsigned(file, entry + 4, word);
      long value = entry + 4 + word;
      if (width(type) > 0 && count > 0) {
        long start = count <= word / width(type) ? value : unsigned(file, value, word);
        fields.putIfAbsent((int) unsigned(file, entry, 2), new Field(type, count, start));
      }
    }
    nextPointer = entry;
  }

  static TiffDirectory firstIn(ByteBuffer structure) {
    ByteBuffer file =
        structure
            .duplicate()
            .order(structure.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    return new TiffDirectory(file, unsigned(file, word(file), word(file)));
  }

  /** Another directory of the same structure. */
  TiffDirectory at(long start) {
    return new TiffDirectory(file, start);
  }

  /** The whole structure, in its byte order. */
  ByteBuffer file() {
    return file;
  }

  long offset() {
    return offset;
  }

  /** The offset of the next directory, or 0. */
  long next() {
    return nextPointer + word > file.limit() ? 0 : unsigned(file, nextPointer, word);
  }

  /** The bytes to replace, by position, so that this is the only directory of its file. */
  Map<Integer, Byte> alone() {
    ByteBuffer pointer = ByteBuffer.allocate(word).order(file.order());
    SampleCodec.putBits(pointer, 0, word, offset);
    Map<Integer, Byte> replacements = new HashMap<>();
    for (int i = 0; i < word; i++) {
      replacements.put(word + i, pointer.get(i));
      replacements.put((int) nextPointer + i, (byte) 0);
    }
    return replacements;
  }

  Set<Integer> tags() {
    return fields.keySet();
  }

  /** Whether the field's values, if it has any, lie inside the file. */
  boolean isComplete(int tag) {
    Field field = fields.get(tag);
    return field == null
        || (field.offset() >= 0
            && field.count() <= (file.limit() - field.offset()) / width(field.type()));
  }

  long count(int tag) {
    Field field = fields.get(tag);
    return field == null ? 0 : field.count();
  }

  int type(int tag) {
    return field(tag).type();
  }

  long valueOffset(int tag) {
    return field(tag).offset();
  }

  long first(int tag, long fallback) {
    return count(tag) == 0 ? fallback : get(tag, 0);
  }

  /** One value of a field of whole numbers. */
  long get(int tag, long index) {
    if (index >= count(tag)) {
      throw new IndexOutOfBoundsException("no value " + index + " of tag " + tag);
    }
    int width = width(type(tag));
    return unsigned(file, valueOffset(tag) + index * width, width);
  }

  /** All of a field's values, uncopied; none if it is absent. */
  ByteBuffer value(int tag) {
    return count(tag) == 0
        ? ByteBuffer.allocate(0)
        : file.slice(
            index(file, valueOffset(tag)),
            index(file, (long) index(file, count(tag)) * width(type(tag))));
  }

  static int width(int type) {
    return type < WIDTHS.length ? WIDTHS[type] : 0;
  }

  private Field field(int tag) {
    return Objects.requireNonNull(fields.get(tag));
  }

  private static int word(ByteBuffer file) {
    return file.getShort(2) == 43 ? Long.BYTES : Integer.BYTES;
  }

  private static long unsigned(ByteBuffer file, long offset, int width) {
    return SampleCodec.getBits(file, index(file, offset), width);
  }

  private static int index(ByteBuffer file, long offset) {
    if (offset < 0 || offset > file.limit()) {
      throw new IndexOutOfBoundsException("offset " + offset);
    }
    return (int) offset;
  }
}
