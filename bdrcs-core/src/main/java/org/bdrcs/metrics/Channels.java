package org.bdrcs.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bdrcs.base.Internal;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;

/** What is scored of a colour image. A gray image is scored as it is. */
@Internal
public enum Channels {
  /** (R + G + B) / 3. */
  MEAN,
  /** 0.299 R + 0.587 G + 0.114 B, by ITU-R BT.601 at full range. */
  LUMA,
  /** All three: squared errors and SSIM are averaged over them. */
  RGB;

  /** The planes to score: three for a colour picture in {@link #RGB}, and otherwise one. */
  public List<Plane> of(Picture picture) {
    return switch (this) {
      case MEAN -> List.of(picture.channelMean());
      case LUMA -> List.of(picture.luminance(Region.whole(picture.size())));
      case RGB -> IntStream.range(0, picture.channels().size()).mapToObj(picture::plane).toList();
    };
  }

  /** The same of one plane or three. A gray image keeps its precision. */
  public List<Plane> of(List<Plane> image) {
    return image.size() <= 1 || this == RGB
        ? image
        : of(Picture.gray(image.get(0), Depth.FLOAT).withPlanes(image));
  }

  /** Whether the picture has colour that these scores do not see. */
  public boolean ignoresColourOf(Picture picture) {
    float[] first = picture.channels().get(0);
    return this != RGB
        && picture.channels().stream().anyMatch(channel -> !Arrays.equals(channel, first));
  }
}
