package org.bdrcs.metrics;

import java.io.Serializable;
import java.util.List;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.Blur;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.jspecify.annotations.Nullable;

/**
 * How images are compared.
 *
 * @param channels what is scored of a colour image
 * @param border the pixels on each side that the aligned scores leave out, which is also the
 *     largest shift that they forgive; a quarter of the shorter side, if that is less
 * @param gain whether the aligned scores first scale the estimate by the least-squares factor
 * @param scoring the convention that changes some of the scores, or null for none
 */
@Internal
public record Protocol(Channels channels, int border, boolean gain, @Nullable Scoring scoring)
    implements Serializable {
  /** The mean of the channels, with the border of Levin, Weiss, Durand and Freeman (2009). */
  public static final Protocol DEFAULT = new Protocol(Channels.MEAN, 15, false);

  /** For the set of Köhler et al. (2012), whose captures differ from the truth in brightness. */
  public static final Protocol KOHLER = new Protocol(Channels.LUMA, 60, true);

  public Protocol {
    if (border < 0) {
      throw new InvalidInputException("a score's border must be zero or more, not " + border);
    }
  }

  public Protocol(Channels channels, int border, boolean gain) {
    this(channels, border, gain, null);
  }

  /** For the set of Lai et al. (2016), given the size of the true kernel as it is stored. */
  public static Protocol lai(Size kernel) {
    return new Protocol(Channels.LUMA, kernel.longerSide() / 2, false);
  }

  public Protocol withChannels(Channels scored) {
    return new Protocol(scored, border, gain, scoring);
  }

  /** This protocol under a convention, if any. A benchmark's replaces all of it. */
  public Protocol under(@Nullable Scoring convention) {
    if (convention == Scoring.ROTATION) {
      return new Protocol(channels, border, gain, convention);
    }
    return convention == null ? this : convention.protocol();
  }

  /** This protocol, for an image whose truth is not known. */
  public Protocol withoutReference() {
    return new Protocol(channels, border, gain, Scoring.NO_REFERENCE);
  }

  /** Whether a convention other than ours reduces colour, and chooses the scores to quote. */
  public boolean followsConvention() {
    return scoring != null && scoring != Scoring.ROTATION;
  }

  public boolean hasReference() {
    return scoring != Scoring.NO_REFERENCE;
  }

  /** The planes that are compared, of an image with one plane or three. */
  public List<Plane> scored(List<Plane> image) {
    if (scoring != Scoring.GOPRO && scoring != Scoring.BASICSR_Y) {
      return channels.of(image);
    }
    List<Plane> planes = channels.of(image.stream().map(plane -> Blur.rounded(plane, 8)).toList());
    // BasicSR leaves a gray image at full range.
    return planes.size() < image.size()
        ? List.of(planes.get(0).map(luma -> (16 + 219 * luma) / 255))
        : planes;
  }
}
