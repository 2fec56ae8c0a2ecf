package org.bdrcs.io.codec;

import com.twelvemonkeys.imageio.metadata.tiff.Half;
import java.nio.ByteBuffer;
import org.bdrcs.image.SampleType;

/**
 * Numbers of one type in a buffer, in that buffer's byte order.
 *
 * @param signFlipped whether the top bit is inverted, which is how FITS stores the whole numbers
 *     that it has no type for
 * @param blank the whole number that stands for NaN, or NaN if there is none
 */
public record SampleCodec(SampleType type, boolean signFlipped, double blank) {
  public SampleCodec(SampleType type) {
    this(type, false, Double.NaN);
  }

  public double get(ByteBuffer buffer, int at) {
    long bits = getBits(buffer, at, type.bytes()) ^ flip();
    double number =
        switch (type) {
          case UINT8, UINT16, UINT32, INT64 -> (double) bits;
          case INT8 -> (byte) bits;
          case INT16 -> (short) bits;
          case INT32 -> (int) bits;
          case UINT64 -> bits >= 0 ? (double) bits : 2.0 * (bits >>> 1);
          case FLOAT16 -> Half.shortBitsToFloat((short) bits);
          case FLOAT32 -> Float.intBitsToFloat((int) bits);
          case FLOAT64 -> Double.longBitsToDouble(bits);
        };
    return number == blank ? Double.NaN : number;
  }

  /** Stores the nearest number that the type has, and that does not mean blank. */
  public void put(ByteBuffer buffer, int at, double value) {
    double held = Math.max(type.least(), Math.min(type.most(), value));
    if (Math.floor(held + 0.5) == blank) {
      held = blank == type.most() ? blank - 1 : blank + 1;
    } else if (Double.isNaN(held)) {
      held = blank;
    }
    long bits =
        switch (type) {
          case FLOAT16 -> Half.floatToShortBits((float) held);
          case FLOAT32 -> Float.floatToRawIntBits((float) held);
          case FLOAT64 -> Double.doubleToRawLongBits(held);
          case UINT64 -> held < 0x1p63 ? Math.round(held) : (long) (held - 0x1p63) | Long.MIN_VALUE;
          default -> Math.round(held);
        };
    putBits(buffer, at, type.bytes(), bits ^ flip());
  }

  /** An unsigned number of 1, 2, 4 or 8 bytes. */
  public static long getBits(ByteBuffer buffer, int at, int bytes) {
    return switch (bytes) {
      case 1 -> Byte.toUnsignedLong(buffer.get(at));
      case 2 -> buffer.getChar(at);
      case 4 -> Integer.toUnsignedLong(buffer.getInt(at));
      default -> buffer.getLong(at);
    };
  }

  public static void putBits(ByteBuffer buffer, int at, int bytes, long bits) {
    switch (bytes) {
      case 1 -> buffer.put(at, (byte) bits);
      case 2 -> buffer.putShort(at, (short) bits);
      case 4 -> buffer.putInt(at, (int) bits);
      default -> buffer.putLong(at, bits);
    }
  }

  private long flip() {
    return signFlipped ? 1L << (type.bits() - 1) : 0;
  }
}
