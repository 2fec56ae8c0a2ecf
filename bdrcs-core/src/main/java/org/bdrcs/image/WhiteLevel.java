package org.bdrcs.metrics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.jspecify.annotations.Nullable;

/**
 * The stored value that means white. A file's type does not settle it: floats may run to 255, and a
 * 16-bit file may hold a sensor's 12 bits.
 *
 * @param value in the file's own numbers, such as 4095
 * @param depth the file's depth
 */
@Internal
public record WhiteLevel(double value, Depth depth) {
  /** The full scales of 8, 10, 12, 14 and 16 bits. */
  private static final double[] USUAL = {255, 1023, 4095, 16_383, 65_535};

  /** How near a full scale the peak must be: 8 bits shifted up to 12 end 0.4% below it. */
  private static final double PEAK_TOLERANCE = 0.02;

  /** Highlights in floats may lie far above 1, but a mean of twice white is another scale. */
  private static final double BRIGHTEST_MEAN = 2;

  /** Blurring and deblurring keep the mean; this factor leaves room for clipping and exposure. */
  private static final double MEAN_TOLERANCE = 1.25;

  public WhiteLevel {
    if (!(value > 0) || Double.isInfinite(value)) {
      throw new InvalidInputException("the white level must be above zero, not " + plain(value));
    }
  }

  /**
   * The white level of a sharp image: the given one, or a usual full scale that its peak reaches,
   * or else that of its type, if the samples agree with it.
   *
   * @param name the file, for the message
   * @param option how the user gives the level, such as {@code --white} or {@code white:}
   * @throws InvalidInputException if none is given and the samples leave it open
   */
  public static WhiteLevel of(Picture picture, @Nullable Double given, String name, String option) {
    Depth depth = picture.depth();
    double full = fullScale(depth);
    if (given != null || depth == Depth.EIGHT_BIT) {
      return new WhiteLevel(given != null ? given : full, depth);
    }
    DoubleSummaryStatistics samples = statistics(picture);
    double peak = samples.getMax() * full;
    for (double usual : USUAL) {
      if (Math.abs(peak / usual - 1) <= PEAK_TOLERANCE) {
        return new WhiteLevel(usual, depth);
      }
    }
    boolean fillsItsType =
        depth == Depth.FLOAT
            ? samples.getAverage() <= BRIGHTEST_MEAN && peak >= 1 / 255.0
            : peak > 16_383;
    if (fillsItsType || peak <= 0) {
      return new WhiteLevel(full, depth);
    }
    double likely = DoubleStream.of(USUAL).filter(usual -> usual >= peak).min().orElse(peak);
    throw new InvalidInputException(
        (name + ": its " + (depth == Depth.FLOAT ? "floating-point" : "16-bit"))
            + (" samples reach " + plain(peak) + ", so its white level is unclear; give it, as in ")
            + (option + " " + plain(peak < 1 ? peak : likely))
            + (" (or " + plain(full) + " for the type's full scale)"));
  }

  /**
   * The white level of a blurred or restored form of the sharp image that has this one. It is the
   * same if their depths are, and otherwise the type's, unless only another common scale gives the
   * two about the same mean.
   */
  public WhiteLevel matching(Picture sharp, Picture other) {
    double full = fullScale(other.depth());
    double expected = other.depth() == depth ? value : full;
    double sharpMean = statistics(sharp).getAverage() * fullScale(depth) / value;
    double implied = statistics(other).getAverage() * full / sharpMean;
    return new WhiteLevel(
        DoubleStream.of(expected, value, full, 255, 4095, 65_535)
            .filter(level -> level == expected || other.depth() != Depth.EIGHT_BIT)
            .filter(level -> Math.abs(Math.log(implied / level)) <= Math.log(MEAN_TOLERANCE))
            .findFirst()
            .orElse(expected),
        other.depth());
  }

  /** Whether white is where the file's type puts it, so that {@link #normalise} does nothing. */
  public boolean isFullScale() {
    return value == fullScale(depth);
  }

  /** The picture with this level at 1, and nothing clipped. */
  public Picture normalise(Picture picture) {
    if (isFullScale()) {
      return picture;
    }
    double factor = fullScale(depth) / value;
    List<float[]> channels = new ArrayList<>();
    for (float[] channel : picture.channels()) {
      float[] scaled = new float[channel.length];
      for (int i = 0; i < scaled.length; i++) {
        scaled[i] = (float) (channel[i] * factor);
      }
      channels.add(scaled);
    }
    return picture.withChannels(channels);
  }

  /** As users type it. */
  @Override
  public String toString() {
    return plain(value);
  }

  private static double fullScale(Depth depth) {
    return switch (depth) {
      case EIGHT_BIT -> 255;
      case SIXTEEN_BIT -> 65_535;
      case FLOAT -> 1;
    };
  }

  private static DoubleSummaryStatistics statistics(Picture picture) {
    DoubleSummaryStatistics statistics = new DoubleSummaryStatistics();
    for (float[] channel : picture.channels()) {
      for (float sample : channel) {
        statistics.accept(sample);
      }
    }
    return statistics;
  }

  private static String plain(double number) {
    return Double.isFinite(number)
        ? new BigDecimal(number, new MathContext(6)).stripTrailingZeros().toPlainString()
        : String.valueOf(number);
  }
}
