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
    return new LinearMotion(Kernels.motion(length, degrees), length, Math.toRadians(degrees));
  }

  /** A blur that is the same at every moment, such as defocus. */
  static Trajectory constant(Kernel kernel) {
    return new Trajectory() {
      @Override
      public Kernel kernel() {
        return kernel;
      }

      @Override
      public Plane during(double from, double to) {
        return kernel.toPlane().map(tap -> tap * (to - from));
      }
    };
  }
}
