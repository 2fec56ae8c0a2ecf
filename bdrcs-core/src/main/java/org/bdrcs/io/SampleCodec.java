package org.bdrcs.io;

import java.nio.ByteBuffer;
import org.bdrcs.image.SampleType;

/**
 * Numbers of one type in a buffer, in that buffer's byte order.
 *
 * @param signFlipped whether the top bit is inverted, which is how FITS stores the whole numbers
 *     that it has no type for
 */
record SampleCodec(SampleType type, boolean signFlipped) {
  private static final int HALF_FRACTION_BITS = 10;
  private static final int HALF_BIAS = 15;
  private static final int HALF_SIGN = 0x8000;

  SampleCodec(SampleType type) {
    this(type, false);
  }

  double get(ByteBuffer buffer, int at) {
    long bits = getBits(buffer, at, type.bytes()) ^ flip();
    return switch (type) {
      case UINT8, UINT16, UINT32, INT64 -> (double) bits;
      case INT8 -> (byte) bits;
      case INT16 -> (short) bits;
      case INT32 -> (int) bits;
      case UINT64 -> bits >= 0 ? (double) bits : 2.0 * (bits >>> 1);
      case FLOAT16 -> fromHalf((int) bits);
      case FLOAT32 -> Float.intBitsToFloat((int) bits);
      case FLOAT64 -> Double.longBitsToDouble(bits);
    };
  }

  /** Stores the nearest number that the type has. */
  void put(ByteBuffer buffer, int at, double value) {
    double held = Math.max(type.least(), Math.min(type.most(), value));
    long bits =
        switch (type) {
          case FLOAT16 -> toHalf(held);
          case FLOAT32 -> Float.floatToRawIntBits((float) held);
          case FLOAT64 -> Double.doubleToRawLongBits(held);
          case UINT64 -> held < 0x1p63 ? Math.round(held) : (long) (held - 0x1p63) | Long.MIN_VALUE;
          default -> Math.round(held);
        };
    putBits(buffer, at, type.bytes(), bits ^ flip());
  }

  /** An unsigned number of 1, 2, 4 or 8 bytes. */
  static long getBits(ByteBuffer buffer, int at, int bytes) {
    return switch (bytes) {
      case 1 -> Byte.toUnsignedLong(buffer.get(at));
      case 2 -> buffer.getChar(at);
      case 4 -> Integer.toUnsignedLong(buffer.getInt(at));
      default -> buffer.getLong(at);
    };
  }

  static void putBits(ByteBuffer buffer, int at, int bytes, long bits) {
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

  /** IEEE 754 binary16. */
  private static double fromHalf(int half) {
    int exponent = (half >> HALF_FRACTION_BITS) & 0x1F;
    int significand = (half & 0x3FF) + (exponent == 0 ? 0 : 1 << HALF_FRACTION_BITS);
    double magnitude =
        exponent == 0x1F
            ? Double.NaN
            : Math.scalb(
                (double) significand, Math.max(1, exponent) - HALF_BIAS - HALF_FRACTION_BITS);
    return (half & HALF_SIGN) == 0 ? magnitude : -magnitude;
  }

  /** A significand that rounds up to the next power of two carries into the exponent. */
  private static long toHalf(double value) {
    int exponent = Math.max(1 - HALF_BIAS, Math.getExponent(value));
    long significand = (long) Math.rint(Math.scalb(Math.abs(value), HALF_FRACTION_BITS - exponent));
    return (value < 0 ? HALF_SIGN : 0)
        + ((long) (exponent + HALF_BIAS - 1) << HALF_FRACTION_BITS)
        + significand;
  }
}
