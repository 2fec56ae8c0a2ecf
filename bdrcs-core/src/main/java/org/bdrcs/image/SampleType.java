package org.bdrcs.image;

import java.util.Optional;
import java.util.stream.Stream;
import org.bdrcs.base.Internal;

/**
 * The kind of number in which a file stores a sample. A {@link Picture} has unsigned 8 and 16 bits
 * scaled to run from 0 to 1, and every other type in the file's own numbers.
 */
@Internal
public enum SampleType {
  UINT8('u', 1),
  INT8('i', 1),
  UINT16('u', 2),
  INT16('i', 2),
  UINT32('u', 4),
  INT32('i', 4),
  UINT64('u', 8),
  INT64('i', 8),
  FLOAT16('f', 2),
  FLOAT32('f', 4),
  FLOAT64('f', 8);

  private static final double MOST_HALF = 65_504;

  private final char kind;
  private final int bytes;

  SampleType(char kind, int bytes) {
    this.kind = kind;
    this.bytes = bytes;
  }

  public static SampleType of(Depth depth) {
    return switch (depth) {
      case EIGHT_BIT -> UINT8;
      case SIXTEEN_BIT -> UINT16;
      case FLOAT -> FLOAT32;
    };
  }

  /** The type of this {@link #kind} and width, if there is one. */
  public static Optional<SampleType> of(char kind, long bits) {
    return Stream.of(values()).filter(type -> type.kind == kind && type.bits() == bits).findFirst();
  }

  /** NumPy's letter: u for unsigned, i for signed and f for floating point. */
  public char kind() {
    return kind;
  }

  public int bytes() {
    return bytes;
  }

  public int bits() {
    return Byte.SIZE * bytes;
  }

  public boolean isWhole() {
    return kind != 'f';
  }

  public Depth depth() {
    return this == UINT8 ? Depth.EIGHT_BIT : this == UINT16 ? Depth.SIXTEEN_BIT : Depth.FLOAT;
  }

  /** The stored number that a picture's sample of 1 stands for. */
  public double unit() {
    return depth() == Depth.FLOAT ? 1 : most();
  }

  /** The stored number that is white by convention: the largest, or 1 for floats. */
  public double fullScale() {
    return isWhole() ? most() : 1;
  }

  public double least() {
    return kind == 'u' ? 0 : kind == 'i' ? -most() - 1 : -most();
  }

  public double most() {
    if (isWhole()) {
      return Math.scalb(1.0, kind == 'u' ? bits() : bits() - 1) - 1;
    }
    return this == FLOAT16 ? MOST_HALF : this == FLOAT32 ? Float.MAX_VALUE : Double.MAX_VALUE;
  }

  /** Such as {@code signed 16-bit}. */
  public String inWords() {
    return isWhole() ? (kind == 'i' ? "signed " : "") + bits() + "-bit" : "floating-point";
  }
}
