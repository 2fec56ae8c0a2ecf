package org.bdrcs.photo;

import java.util.List;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;

/** The planes in which a colour picture is restored. A gray picture is its own plane in both. */
public enum ColourSpace {
  RGB,

  /**
   * Luma, R − B and R − 2G + B. The last two are scaled so that noise that is independent between
   * the channels is as strong in them as in the luma, so one analysis serves all three.
   */
  OPPONENT;

  /** The norm of the luma's weights. */
  private static final double LUMA_NOISE = 0.6686;

  private static final double RED_BLUE = LUMA_NOISE / Math.sqrt(2);
  private static final double GREEN_MAGENTA = LUMA_NOISE / Math.sqrt(6);

  Plane plane(Picture picture, int index, Region region) {
    if (this == RGB || index == 0) {
      return this == RGB ? picture.plane(index, region) : picture.luminance(region);
    }
    Plane plane = picture.plane(0, region);
    Doubles.addScaled(plane.samples(), index == 1 ? -1 : 1, picture.plane(2, region).samples());
    if (index == 2) {
      Doubles.addScaled(plane.samples(), -2, picture.plane(1, region).samples());
    }
    Doubles.scale(plane.samples(), index == 1 ? RED_BLUE : GREEN_MAGENTA);
    return plane;
  }

  /** Turns whole planes into red, green and blue, in place. */
  void toRgb(List<float[]> planes) {
    for (int i = 0; this == OPPONENT && planes.size() == 3 && i < planes.get(0).length; i++) {
      double redLessBlue = planes.get(1)[i] / RED_BLUE;
      double magentaLessGreen = planes.get(2)[i] / GREEN_MAGENTA;
      double redLessGreen = (magentaLessGreen + redLessBlue) / 2;
      double blueLessGreen = (magentaLessGreen - redLessBlue) / 2;
      double green = planes.get(0)[i] - 0.299 * redLessGreen - 0.114 * blueLessGreen;
      planes.get(0)[i] = (float) (green + redLessGreen);
      planes.get(1)[i] = (float) green;
      planes.get(2)[i] = (float) (green + blueLessGreen);
    }
  }
}
