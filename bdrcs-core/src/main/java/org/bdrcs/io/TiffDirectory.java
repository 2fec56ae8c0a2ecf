package org.bdrcs.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The whole-number and byte fields of one directory of a TIFF, BigTIFF or EXIF structure. Unlike
 * the libraries' readers it gives each value's offset, and never allocates by a count from the
 * file. An offset beyond the end throws {@link IndexOutOfBoundsException}.
 */
final class TiffDirectory {
  private record Field(int width, long count, long offset) {}

  private final ByteBuffer file;
  private final Map<Integer, Field> fields = new HashMap<>();

  private TiffDirectory(ByteBuffer file, long offset) {
    this.file = file;
    int word = isBig(file) ? 8 : 4;
    int countWidth = isBig(file) ? 8 : 2;
    long entries = unsigned(file, offset, countWidth);
    for (long i = 0; i < entries; i++) {
      long entry = offset + countWidth + i * (4 + 2 * word);
      int width = widthOfType((int) unsigned(file, entry + 2, 2));
      long count = unsigned(file, entry + 4, word);
      long value = entry + 4 + word;
      if (width > 0 && count > 0) {
        long start = count <= word / width ? value : unsigned(file, value, word);
        fields.put((int) unsigned(file, entry, 2), new Field(width, count, start));
      }
    }
  }

  static TiffDirectory firstIn(ByteBuffer structure) {
    ByteBuffer file =
        structure
            .duplicate()
            .order(structure.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    return new TiffDirectory(file, isBig(file) ? unsigned(file, 8, 8) : unsigned(file, 4, 4));
  }

  /** Another directory of the same structure. */
  TiffDirectory at(long offset) {
    return new TiffDirectory(file, offset);
  }

  /** Whether every value lies inside the file. */
  boolean isComplete() {
    return fields.values().stream()
        .allMatch(field -> field.count() <= (file.limit() - field.offset()) / field.width());
  }

  long count(int tag) {
    Field field = fields.get(tag);
    return field == null ? 0 : field.count();
  }

  long first(int tag, long fallback) {
    return count(tag) == 0 ? fallback : get(tag, 0);
  }

  long get(int tag, long index) {
    Field field = field(tag);
    return unsigned(file, field.offset() + index * field.width(), field.width());
  }

  /** Where the least significant byte of a value lies. */
  int lowByte(int tag, long index) {
    Field field = field(tag);
    int within = file.order() == ByteOrder.BIG_ENDIAN ? field.width() - 1 : 0;
    return index(file, field.offset() + index * field.width() + within);
  }

  Optional<byte[]> bytes(int tag) {
    return Optional.ofNullable(fields.get(tag))
        .map(field -> file.slice(index(file, field.offset()), index(file, field.count())))
        .map(Bytes::copy);
  }

  private Field field(int tag) {
    Field field = fields.get(tag);
    if (field == null) {
      throw new IndexOutOfBoundsException("no tag " + tag);
    }
    return field;
  }

  private static boolean isBig(ByteBuffer file) {
    return file.getShort(2) == 43;
  }

  private static int widthOfType(int type) {
    return switch (type) {
      case 1, 7 -> 1;
      case 3 -> 2;
      case 4, 13 -> 4;
      case 16, 18 -> 8;
      default -> 0;
    };
  }

  private static long unsigned(ByteBuffer file, long offset, int width) {
    int at = index(file, offset);
    return switch (width) {
      case 1 -> Byte.toUnsignedLong(file.get(at));
      case 2 -> file.getChar(at);
      case 4 -> Integer.toUnsignedLong(file.getInt(at));
      default -> file.getLong(at);
    };
  }

  private static int index(ByteBuffer file, long offset) {
    if (offset < 0 || offset > file.limit()) {
      throw new IndexOutOfBoundsException("offset " + offset);
    }
    return (int) offset;
  }
}
