package org.bdrcs.deconvolution;

import java.util.List;
import java.util.function.UnaryOperator;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;

/**
 * Filters a colour picture as luma, R − B and R − 2G + B. The last two are scaled so that noise
 * that is independent between the channels is as strong in them as in the luma, so one analysis
 * serves all three.
 */
public final class OpponentColours {
  private static final double RED = 0.299;
  private static final double BLUE = 0.114;

  /** The norm of the luma's weights. */
  private static final double LUMA_NOISE = 0.6686;

  private static final double RED_BLUE = LUMA_NOISE / Math.sqrt(2);
  private static final double GREEN_MAGENTA = LUMA_NOISE / Math.sqrt(6);

  private OpponentColours() {}

  /** A filter for one gray or three RGB channels. */
  public static UnaryOperator<List<Plane>> filter(
      UnaryOperator<Plane> luma, UnaryOperator<Plane> chroma) {
    return channels -> {
      if (channels.size() == 1) {
        return List.of(luma.apply(channels.get(0)));
      }
      List<Plane> restored =
          List.of(
              luma.apply(mix(channels, RED, 1 - RED - BLUE, BLUE)),
              chroma.apply(mix(channels, RED_BLUE, 0, -RED_BLUE)),
              chroma.apply(mix(channels, GREEN_MAGENTA, -2 * GREEN_MAGENTA, GREEN_MAGENTA)));
      return List.of(channel(restored, 1, 0), channel(restored, 0, 0), channel(restored, 0, 1));
    };
  }

  /** Green, plus these shares of R − G and of B − G. */
  private static Plane channel(List<Plane> opponent, double red, double blue) {
    double a = (red - RED) / 2;
    double b = (blue - BLUE) / 2;
    return mix(opponent, 1, (a - b) / RED_BLUE, (a + b) / GREEN_MAGENTA);
  }

  private static Plane mix(List<Plane> planes, double... weights) {
    Plane mixed = Plane.zeros(planes.get(0).size());
    for (int i = 0; i < weights.length; i++) {
      Doubles.addScaled(mixed.samples(), weights[i], planes.get(i).samples());
    }
    return mixed;
  }
}
