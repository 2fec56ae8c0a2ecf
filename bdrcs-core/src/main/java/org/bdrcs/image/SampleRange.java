package org.bdrcs.image;

import org.bdrcs.base.Internal;

/**
 * The least, the greatest and the mean of the samples in some pictures, in their file's own
 * numbers. NaN is passed over.
 */
@Internal
public final class SampleRange {
  private SampleType type = SampleType.UINT8;
  private double least = Double.POSITIVE_INFINITY;
  private double peak = Double.NEGATIVE_INFINITY;
  private double magnitudes;
  private double total;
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
      float low = Float.POSITIVE_INFINITY;
      float high = Float.NEGATIVE_INFINITY;
      for (float sample : channel) {
        if (Float.isFinite(sample)) {
          low = sample < low ? sample : low;
          high = sample > high ? sample : high;
          magnitudes += Math.abs(sample);
          total += sample;
          count++;
        }
      }
      least = Math.min(least, low * type.unit());
      peak = Math.max(peak, high * type.unit());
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
    return magnitudes * type.unit() / count;
  }

  double mean() {
    return total * type.unit() / count;
  }
}
