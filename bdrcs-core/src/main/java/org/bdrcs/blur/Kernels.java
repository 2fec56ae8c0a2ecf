package org.bdrcs.blur;

import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/** Models of blur. Each throws {@link InvalidInputException} for an argument out of range. */
public final class Kernels {
  /** The longest side that a kernel may have, in pixels. */
  public static final int MAX_SIDE = 1001;

  private Kernels() {}

  /**
   * Uniform motion along a line, with the values of MATLAB's {@code fspecial('motion')}: a tap is
   * one minus its distance from the path.
   *
   * @param degrees counter-clockwise from the horizontal
   */
  public static Kernel motion(double length, double degrees) {
    require("the motion length", length, 1, MAX_SIDE - 2);
    require("the motion angle", degrees, -360, 360);
    double half = (length - 1) / 2;
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    int down = (int) (half * Math.abs(sin) + 1 - 1e-9);
    int right = (int) (half * Math.abs(cos) + 1 - 1e-9);
    return Kernel.of(
        Plane.generate(
            new Size(2 * down + 1, 2 * right + 1),
            (row, col) -> {
              double y = down - row;
              double x = col - right;
              double across = Math.abs(y * cos - x * sin);
              double pastEnd = Math.abs(x * cos + y * sin) - half;
              double distance = Math.hypot(x, y) >= half ? Math.hypot(across, pastEnd) : across;
              // Rounding in the sine would otherwise leave taps of 1e-16 beside the path.
              return distance < 1 - 1e-12 ? 1 - distance : 0;
            }));
  }

  /** exp(−d² / 2σ²), where d is the distance from the middle of a square of this side. */
  public static Kernel gaussian(int side, double sigma) {
    require("the Gaussian's size", side, 1, MAX_SIDE);
    require("the Gaussian's sigma", sigma, 0.05, MAX_SIDE);
    double middle = (side - 1) / 2.0;
    return Kernel.of(
        Plane.generate(
            Size.square(side),
            (row, col) ->
                Math.exp(-Math.pow(Math.hypot(row - middle, col - middle) / sigma, 2) / 2)));
  }

  /** Defocus: a tap is the area that its pixel shares with a disk, as in MATLAB. */
  public static Kernel disk(double radius) {
    require("the disk's radius", radius, 0.05, MAX_SIDE / 2);
    int reach = (int) Math.ceil(radius - 0.5);
    return Kernel.of(
        Plane.generate(
            Size.square(2 * reach + 1),
            (row, col) -> {
              double y = row - reach;
              double x = col - reach;
              double area =
                  cornerArea(x + 0.5, y + 0.5, radius)
                      - cornerArea(x - 0.5, y + 0.5, radius)
                      - cornerArea(x + 0.5, y - 0.5, radius)
                      + cornerArea(x - 0.5, y - 0.5, radius);
              return area > 1e-9 ? area : 0;
            }));
  }

  /**
   * Random camera shake that just fits a square of this side (made odd), with its centroid at the
   * origin. The same seed always gives the same kernel.
   */
  public static Kernel shake(int side, long seed) {
    return Trajectory.shake(side, seed).kernel();
  }

  /** The signed area of the disk within the rectangle from its centre to (x, y). */
  private static double cornerArea(double x, double y, double radius) {
    double width = Math.min(Math.abs(x), radius);
    double height = Math.min(Math.abs(y), radius);
    double flat = Math.min(width, Math.sqrt(radius * radius - height * height));
    double area = flat * height + underArc(width, radius) - underArc(flat, radius);
    return Math.signum(x) * Math.signum(y) * area;
  }

  private static double underArc(double x, double radius) {
    return (x * Math.sqrt(radius * radius - x * x) + radius * radius * Math.asin(x / radius)) / 2;
  }

  static void require(String what, double value, double min, int max) {
    if (!(value >= min && value <= max)) {
      throw new InvalidInputException(
          (what + " must be from " + min + " to " + max + ", not " + value)
              .replaceAll("\\.0\\b", ""));
    }
  }
}
