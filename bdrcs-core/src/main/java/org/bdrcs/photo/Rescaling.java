package org.bdrcs.photo;

import java.util.BitSet;
import org.bdrcs.image.Opacity;
import org.bdrcs.image.Picture;
import org.bdrcs.image.WhiteLevel;

/** Brings a result back to the scale of the picture that it was made from. */
public final class Rescaling {
  private Rescaling() {}

  /**
   * Changes {@code result} in place. Samples that are hidden, or were left as the method saw them,
   * get their source's values, which scaling there and back would round.
   */
  public static Picture undo(Picture result, Picture seen, Picture source, WhiteLevel level) {
    if (seen.equals(source)) {
      return result;
    }
    BitSet hidden = Opacity.hidden(seen);
    double unit = source.type().unit();
    for (int channel = 0; channel < source.channels().size(); channel++) {
      float[] samples = result.channels().get(channel);
      float[] before = seen.channels().get(channel);
      float[] original = source.channels().get(channel);
      for (int i = 0; i < samples.length; i++) {
        boolean kept = samples[i] == before[i] || hidden.get(i);
        samples[i] = kept ? original[i] : (float) (level.stored(samples[i]) / unit);
      }
    }
    return source.withChannels(result.channels());
  }
}
