package org.bdrcs.blur;

import org.bdrcs.image.Plane;

/** Motion at constant speed: a tap is exposed while the camera crosses its pixel of the line. */
record LinearMotion(Kernel kernel, double length, double radians) implements Trajectory {
  @Override
  public Plane during(double from, double to) {
    double cos = Math.cos(radians);
    double sin = Math.sin(radians);
    return Plane.generate(
        kernel.size(),
        (row, col) -> {
          int up = kernel.size().rows() / 2 - row;
          int right = col - kernel.size().cols() / 2;
          double along = right * cos + up * sin + (length - 1) / 2;
          double start = Math.max(0, Math.min(length - 1, along));
          double share = Math.min(to * length, start + 1) - Math.max(from * length, start);
          return Math.max(0, share) * kernel.get(row, col);
        });
  }
}
