package org.bdrcs.io.codec;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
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
public final class TiffDirectory {
  private record Field(int type, long count, long offset) {}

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

  public static TiffDirectory firstIn(ByteBuffer structure) {
    ByteBuffer file =
        structure
            .duplicate()
            .order(structure.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    return new TiffDirectory(file, unsigned(file, word(file), word(file)));
  }

  /** Another directory of the same structure. */
  public TiffDirectory at(long start) {
    return new TiffDirectory(file, start);
  }

  /** The whole structure, in its byte order. */
  public ByteBuffer file() {
    return file;
  }

  public long offset() {
    return offset;
  }

  /** The offset of the next directory, or 0. */
  public long next() {
    return nextPointer + word > file.limit() ? 0 : unsigned(file, nextPointer, word);
  }

  /** The bytes to replace, by position, so that this is the only directory of its file. */
  public Map<Integer, Byte> alone() {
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
  public boolean isComplete(int tag) {
    Field field = fields.get(tag);
    return field == null
        || (field.offset() >= 0
            && field.count() <= (file.limit() - field.offset()) / width(field.type()));
  }

  public long count(int tag) {
    Field field = fields.get(tag);
    return field == null ? 0 : field.count();
  }

  public int type(int tag) {
    return field(tag).type();
  }

  long valueOffset(int tag) {
    return field(tag).offset();
  }

  public long first(int tag, long fallback) {
    return count(tag) == 0 ? fallback : get(tag, 0);
  }

  /** One value of a field of whole numbers. */
  public long get(int tag, long index) {
    if (index >= count(tag)) {
      throw new IndexOutOfBoundsException("no value " + index + " of tag " + tag);
    }
    int width = width(type(tag));
    return unsigned(file, valueOffset(tag) + index * width, width);
  }

  /** All of a field's values, uncopied; none if it is absent. */
  public ByteBuffer value(int tag) {
    long bytes = count(tag) == 0 ? 0 : (long) index(file, count(tag)) * width(type(tag));
    return file.slice(bytes == 0 ? 0 : index(file, valueOffset(tag)), index(file, bytes));
  }

  public static int width(int type) {
    return type < TIFF.TYPE_LENGTHS.length ? Math.max(0, TIFF.TYPE_LENGTHS[type]) : 0;
  }

  private Field field(int tag) {
    return Objects.requireNonNull(fields.get(tag));
  }

  private static int word(ByteBuffer file) {
    return file.getShort(2) == TIFF.BIGTIFF_MAGIC ? Long.BYTES : Integer.BYTES;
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
