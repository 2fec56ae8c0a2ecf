package org.bdrcs.image;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;
import org.jspecify.annotations.Nullable;

/**
 * The stored value that means white. A file's type does not settle it: floats may run to 255, and a
 * 16-bit file may hold a sensor's 12 bits. Methods and scores see pictures scaled by this alone.
 *
 * @param value in the file's own numbers, such as 4095
 * @param black what is scaled to 0
 */
@Internal
public record WhiteLevel(double value, double black, SampleType type) {
  /** The full scales of 8, 10, 12, 14 and 16 bits. */
  private static final double[] USUAL = {255, 1023, 4095, 16_383, 65_535};

  /** How near a full scale the peak must be: 8 bits shifted up to 12 end 0.4% below it. */
  private static final double PEAK_TOLERANCE = 0.02;

  /** Highlights in floats may lie far above 1, but a mean of twice white is another scale. */
  private static final double BRIGHTEST_MEAN = 2;

  /** Blurring and deblurring keep the mean; this factor leaves room for clipping and exposure. */
  private static final double MEAN_TOLERANCE = 1.25;

  /** Noise and ringing do not reach this far below black, so floats that do run from −1 to 1. */
  private static final double DEEPEST_UNDERSHOOT = -0.25;

  public WhiteLevel {
    requireValid(value);
    if (!(black < value)) {
      throw new InvalidInputException(
          "black, " + plain(black) + ", must lie below white, " + plain(value));
    }
  }

  public WhiteLevel(double value, SampleType type) {
    this(value, 0, type);
  }

  /** Refuses a level that is not finite and above zero. */
  public static void requireValid(double value) {
    if (!(value > 0) || Double.isInfinite(value)) {
      throw new InvalidInputException("the white level must be above zero, not " + plain(value));
    }
  }

  /**
   * The white level for scoring against a sharp image: the given one, or a usual full scale that
   * its peak reaches, or else that of its type, if the samples agree with it. Black is 0, or −1 for
   * floats that run from −1 to 1.
   *
   * @param name the file, for the message
   * @param option how the user gives the level, such as {@code --white} or {@code white:}
   * @throws InvalidInputException if none is given and the samples leave it open
   */
  public static WhiteLevel of(
      SampleRange range, @Nullable Double given, String name, String option) {
    SampleType type = range.type();
    if (given != null) {
      return new WhiteLevel(given, black(range, given), type);
    }

    OptionalDouble evident = evident(range);
    if (evident.isEmpty()) {
      throw new InvalidInputException(
          "%s: its %s samples reach %s, so its white level is unclear; give it, as in %s %s (or %s for the type's full scale)"
              .formatted(
                  name,
                  type.inWords(),
                  plain(range.peak()),
                  option,
                  plain(likely(range.peak())),
                  plain(type.fullScale())));
    }
    return new WhiteLevel(evident.getAsDouble(), black(range, evident.getAsDouble()), type);
  }

  private static double black(SampleRange range, double white) {
    // Noise may pass either end, as far as it passes 0 in other images.
    boolean within = Math.max(-range.least(), range.peak()) <= 1 - DEEPEST_UNDERSHOOT;
    return white == 1 && !range.type().isWhole() && range.least() < DEEPEST_UNDERSHOOT && within
        ? -1
        : 0;
  }

  /**
   * The level for showing a result that was made from samples of another range. A result may
   * overshoot, so it keeps its source's white unless it was plainly put on another scale.
   */
  public static WhiteLevel shown(SampleRange result, SampleRange source, @Nullable Double given) {
    double change = result.meanMagnitude() / source.meanMagnitude();
    SampleRange range = Math.abs(Math.log(change)) <= Math.log(BRIGHTEST_MEAN) ? source : result;
    WhiteLevel level = guess(range, given);
    // Floats a little below 0 are noise or ringing, but signed whole numbers use their range.
    return level.type.isWhole()
        ? level
        : new WhiteLevel(level.value, black(range, level.value), level.type);
  }

  /**
   * The level for restoring, which only sets the strength of priors and what counts as clipped. So
   * an unclear one is guessed, not refused. Black lies at the least sample, if that is negative.
   */
  public static WhiteLevel guess(SampleRange range, @Nullable Double given) {
    double white = given != null ? given : evident(range).orElseGet(() -> likely(range.peak()));
    return new WhiteLevel(white, Math.min(black(range, white), range.least()), range.type());
  }

  private static OptionalDouble evident(SampleRange range) {
    SampleType type = range.type();
    double peak = range.peak();
    double full = type.fullScale();
    if (type.bytes() == 1 || peak <= 0) {
      return OptionalDouble.of(type.bytes() == 1 ? full : type.unit());
    }
    boolean fillsItsType =
        type.isWhole()
            ? peak > full / 4
            : range.meanMagnitude() <= BRIGHTEST_MEAN && peak >= 1 / 255.0;
    return DoubleStream.concat(
            DoubleStream.of(USUAL).filter(usual -> Math.abs(peak / usual - 1) <= PEAK_TOLERANCE),
            fillsItsType ? DoubleStream.of(full) : DoubleStream.empty())
        .findFirst();
  }

  /** The next usual full scale, or the next power of two where none is near. */
  private static double likely(double peak) {
    return DoubleStream.of(USUAL)
        .filter(usual -> peak <= usual && usual < 4.1 * peak)
        .findFirst()
        .orElse(Math.scalb(2.0, Math.getExponent(peak)));
  }

  /**
   * The white level of a blurred or restored form of the sharp image that has this one. It is the
   * same if their types are, and otherwise the type's, unless only another common scale gives the
   * two about the same mean.
   */
  public WhiteLevel matching(Picture sharp, Picture other) {
    double full = other.type().fullScale();
    double expected = other.type() == type ? value : full;
    SampleRange truth = SampleRange.of(sharp);
    SampleRange range = SampleRange.of(other);
    double brightness = black == 0 ? truth.meanMagnitude() / value : normalise(truth.mean());
    double implied = range.meanMagnitude() / brightness;
    WhiteLevel fromZero =
        new WhiteLevel(
            DoubleStream.of(expected, value, full, 255, 4095, 65_535)
                .filter(level -> level == expected || other.depth() != Depth.EIGHT_BIT)
                .filter(level -> Math.abs(Math.log(implied / level)) <= Math.log(MEAN_TOLERANCE))
                .findFirst()
                .orElse(expected),
            other.type());
    // Either image may run from below zero while the other does not. The nearer mean decides.
    WhiteLevel offset =
        black != 0 && (other.type() == type || !other.type().isWhole())
            ? new WhiteLevel(value, black, other.type())
            : !other.type().isWhole() && range.least() < DEEPEST_UNDERSHOOT
                ? new WhiteLevel(1, -1, other.type())
                : fromZero;
    double mean = normalise(truth.mean());
    return Math.abs(offset.normalise(range.mean()) - mean)
            <= Math.abs(fromZero.normalise(range.mean()) - mean)
        ? offset
        : fromZero;
  }

  /** Whether white is where the file's type puts it. */
  public boolean isFullScale() {
    return value == type.fullScale();
  }

  /** A stored number on the scale from black to white. */
  public double normalise(double stored) {
    return (stored - black) / (value - black);
  }

  /** The inverse of {@link #normalise(double)}. */
  public double stored(double normalised) {
    return black + normalised * (value - black);
  }

  /** The picture with black at 0 and this level at 1, and nothing clipped. */
  public Picture normalise(Picture picture) {
    double factor = type.unit() / (value - black);
    double offset = normalise(0);
    if (factor == 1 && offset == 0) {
      return picture;
    }
    Memory.require(
        (long) Float.BYTES * picture.size().area() * picture.channels().size(),
        "scaling " + picture.size() + " pixels");
    List<float[]> channels = new ArrayList<>();
    for (float[] channel : picture.channels()) {
      float[] scaled = new float[channel.length];
      for (int i = 0; i < scaled.length; i++) {
        scaled[i] = (float) (channel[i] * factor + offset);
      }
      channels.add(scaled);
    }
    return picture.withChannels(channels);
  }

  /** White as users type it, and black too unless it is 0. */
  public String inWords() {
    return black == 0 ? toString() : this + " and black " + plain(black);
  }

  /** As users type it. */
  @Override
  public String toString() {
    return plain(value);
  }

  private static String plain(double number) {
    if (!Double.isFinite(number)) {
      return String.valueOf(number);
    }
    MathContext digits = number == Math.rint(number) ? MathContext.DECIMAL64 : new MathContext(6);
    return new BigDecimal(number, digits).stripTrailingZeros().toPlainString();
  }
}
