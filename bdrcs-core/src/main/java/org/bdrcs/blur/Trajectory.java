package org.bdrcs.blur;

import org.bdrcs.base.Internal;
import org.bdrcs.image.Plane;

/** A blur as it builds up over an exposure, whose time runs from 0 to 1. Immutable. */
@Internal
public interface Trajectory {
  /** The blur of the whole exposure. */
  Kernel kernel();

  /** The part of the kernel's taps that is exposed between two times. */
  Plane during(double from, double to);

  /** The path of {@link Kernels#shake}. */
  static Trajectory shake(int side, long seed) {
    Kernels.require("the shake's size", side, 3, Kernels.MAX_SIDE);
    return new CameraShake(side | 1, seed);
  }

  /** The line of {@link Kernels#motion}, at constant speed in the direction of its angle. */
  static Trajectory motion(double length, double degrees) {
    record Line(Kernel kernel, double length, double radians) implements Trajectory {
      @Override
      public Plane during(double from, double to) {
        double cos = Math.cos(radians);
        double sin = Math.sin(radians);
        return Plane.generate(
            kernel.size(),
            (row, col) -> {
              // A tap is exposed while the line crosses the one pixel that starts here.
              int up = kernel.size().rows() / 2 - row;
              int right = col - kernel.size().cols() / 2;
              double along = right * cos + up * sin + (length - 1) / 2;
              double start = Math.max(0, Math.min(length - 1, along));
              double share = Math.min(to * length, start + 1) - Math.max(from * length, start);
              return Math.max(0, share) * kernel.get(row, col);
            });
      }
    }
    return new Line(Kernels.motion(length, degrees), length, Math.toRadians(degrees));
  }

  /** A blur that is the same at every moment, such as defocus. */
  static Trajectory constant(Kernel kernel) {
    record Constant(Kernel kernel) implements Trajectory {
      @Override
      public Plane during(double from, double to) {
        return kernel.toPlane().map(tap -> tap * (to - from));
      }
    }
    return new Constant(kernel);
  }
}
