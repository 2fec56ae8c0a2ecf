package org.bdrcs.spark.point;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.metrics.Channels;

/** An image as one gray plane or three of colour, in double precision, and as a picture. */
public final class Planes {
  /** Single precision moves a sample of at most 1 by less than this. */
  private static final double TOLERANCE = 1e-7;

  private Planes() {}

  /** The picture of the least depth that holds these samples as they are. */
  public static Picture exact(List<Plane> planes) {
    return picture(planes, depth(planes));
  }

  static Depth depth(List<Plane> planes) {
    return hasLevels(planes, 255)
        ? Depth.EIGHT_BIT
        : hasLevels(planes, 65_535) ? Depth.SIXTEEN_BIT : Depth.FLOAT;
  }

  static Picture picture(List<Plane> planes, Depth depth) {
    return Picture.gray(planes.get(0), depth).withPlanes(planes);
  }

  static Plane luminance(List<Plane> planes) {
    return Channels.LUMA.of(planes).get(0);
  }

  static List<Plane> map(List<Plane> planes, UnaryOperator<Plane> function) {
    return planes.stream().map(function).toList();
  }

  static long bytes(List<Plane> planes) {
    return 1024 + (long) Double.BYTES * planes.size() * planes.get(0).samples().length;
  }

  private static boolean hasLevels(List<Plane> planes, double steps) {
    return planes.stream()
        .allMatch(
            plane ->
                Arrays.stream(plane.samples())
                    .allMatch(
                        value ->
                            Math.abs(
                                    value
                                        - Math.max(
                                            0, Math.min(1, Math.rint(value * steps) / steps)))
                                < TOLERANCE));
  }
}
