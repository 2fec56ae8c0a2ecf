package org.bdrcs.image;

import java.util.EnumSet;
import java.util.Map;
import org.bdrcs.base.Internal;

/**
 * What a file states of its pixels' geometry. A PSF or a mask must agree with its image in this.
 *
 * @param height of a pixel, in the unit
 * @param unit {@link #METRE}, {@link #DEGREE}, or empty if no size is stated
 */
@Internal
public record PixelGrid(double height, double width, String unit, RowOrder rows) {
  /** The order in which the file stores the rows. The picture is upright, if that is known. */
  public enum RowOrder {
    TOP_DOWN,
    BOTTOM_UP,
    /** FITS without ROWORDER, which is read from the top. */
    UNSTATED
  }

  public static final String METRE = "m";
  public static final String DEGREE = "degrees";
  public static final PixelGrid PLAIN = new PixelGrid(0, 0, "", RowOrder.TOP_DOWN);

  /** The metres of a unit of length, or 0. The micro sign comes in many encodings and escapes. */
  public static double metres(String unit) {
    return unit.matches("(?i)microns?|um|(\\P{ASCII}+|\\\\u\\w{4}|&#\\w+;)m")
        ? 1e-6
        : Map.of("nm", 1e-9, "mm", 1e-3, "cm", 1e-2, "m", 1.0).getOrDefault(unit, 0.0);
  }

  /** With this size of a pixel, unless one is known already or this one is not above zero. */
  public PixelGrid orSized(double down, double across, String in) {
    return unit.isEmpty() && down > 0 && across > 0 && Double.isFinite(down + across)
        ? new PixelGrid(down, across, in, rows)
        : this;
  }

  /**
   * Whether one of two pictures was read upside down against the other. A FITS file that states no
   * order is taken to share that of a FITS file that does.
   */
  public boolean mirrors(PixelGrid other) {
    return EnumSet.of(rows, other.rows).equals(EnumSet.of(RowOrder.BOTTOM_UP, RowOrder.UNSTATED));
  }
}
