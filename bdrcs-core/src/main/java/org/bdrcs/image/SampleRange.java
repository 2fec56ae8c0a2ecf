package org.bdrcs.image;

import org.bdrcs.base.Internal;

/**
 * The least, the greatest and the mean of the samples in some pictures, in their file's own
 * numbers.
 */
@Internal
public final class SampleRange {
  private SampleType type = SampleType.UINT8;
  private double least = Double.POSITIVE_INFINITY;
  private double peak = Double.NEGATIVE_INFINITY;
  private double magnitudes;
  private long count;

  public static SampleRange of(Picture picture) {
    SampleRange range = new SampleRange();
    range.add(picture);
    return range;
  }

  /** Takes in one more plane of the same type. */
  public void add(Picture picture) {
    type = picture.type();
    for (float[] channel : picture.channels()) {
      float low = channel[0];
      float high = low;
      double sum = 0;
      for (float sample : channel) {
        low = sample < low ? sample : low;
        high = sample > high ? sample : high;
        sum += Math.abs(sample);
      }
      least = Math.min(least, low * type.unit());
      peak = Math.max(peak, high * type.unit());
      magnitudes += sum * type.unit();
      count += channel.length;
    }
  }

  SampleType type() {
    return type;
  }

  public double least() {
    return least;
  }

  public double peak() {
    return peak;
  }

  double meanMagnitude() {
    return magnitudes / count;
  }
}
