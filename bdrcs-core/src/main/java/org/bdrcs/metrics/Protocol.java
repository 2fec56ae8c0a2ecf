package org.bdrcs.metrics;

import java.io.Serializable;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Size;

/**
 * How images are compared.
 *
 * @param channels what is scored of a colour image
 * @param border the pixels on each side that the aligned scores leave out, which is also the
 *     largest shift that they forgive; a quarter of the shorter side, if that is less
 * @param gain whether the aligned scores first scale the estimate by the least-squares factor
 */
@Internal
public record Protocol(Channels channels, int border, boolean gain) implements Serializable {
  /** The mean of the channels, with the border of Levin, Weiss, Durand and Freeman (2009). */
  public static final Protocol DEFAULT = new Protocol(Channels.MEAN, 15, false);

  /** For the set of Köhler et al. (2012), whose captures differ from the truth in brightness. */
  public static final Protocol KOHLER = new Protocol(Channels.LUMA, 60, true);

  public Protocol {
    if (border < 0) {
      throw new InvalidInputException("a score's border must be zero or more, not " + border);
    }
  }

  /** For the set of Lai et al. (2016), given the size of the true kernel as it is stored. */
  public static Protocol lai(Size kernel) {
    return new Protocol(Channels.LUMA, kernel.longerSide() / 2, false);
  }

  public Protocol withChannels(Channels scored) {
    return new Protocol(scored, border, gain);
  }
}
