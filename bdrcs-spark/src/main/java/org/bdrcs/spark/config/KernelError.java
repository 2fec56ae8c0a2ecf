package org.bdrcs.spark.config;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/**
 * How the kernel that a non-blind method is told differs from the true one. The changes are made in
 * this order.
 *
 * @param angle degrees added to a straight motion's angle
 * @param length pixels added to its length
 * @param blur the standard deviation, in pixels, of a Gaussian that widens the kernel
 * @param noise that of Gaussian noise on each tap, as a share of the largest. Negative taps become
 *     0.
 * @param uniform whether a camera path's central kernel stands for the whole frame
 */
public record KernelError(double angle, double length, double blur, double noise, boolean uniform)
    implements Serializable {
  public static final KernelError NONE = new KernelError(0, 0, 0, 0, false);

  private static final List<String> KEYS = List.of("angle", "length", "blur", "noise", "uniform");

  /** The narrowest Gaussian that {@link Kernels} makes. Its outer taps are 1e-87. */
  private static final double LEAST_BLUR = 0.05;

  static List<KernelError> read(Node item) {
    if (item.mapping() == null) {
      throw item.mustBe("a mapping such as {angle: [0, 2, 5]}, or none");
    }
    Map<String, String> none =
        Map.of("angle", "0", "length", "0", "blur", "0", "noise", "0", "uniform", "false");
    return LazyLists.map(
        Axis.combinations(item, KEYS, none),
        choice ->
            new KernelError(
                choice.require("angle").real(-180, 180),
                choice.require("length").real(-Kernels.MAX_SIDE, Kernels.MAX_SIDE),
                choice.require("blur").real(0, 50),
                choice.require("noise").real(0, 1),
                choice.require("uniform").flag()));
  }

  /**
   * The kernel that a method is told.
   *
   * @param seed of the noise
   * @throws InvalidInputException as {@link #size} does
   */
  public Kernel applyTo(Kernel truth, BlurSpec spec, long seed) {
    Kernel kernel = changesMotion() ? motion(spec) : truth;
    if (reach() > 0) {
      Plane roomy = kernel.inBox(widened(kernel.size())).toPlane();
      Kernel gaussian = Kernels.gaussian(2 * reach() + 1, blur);
      kernel = nonNegative(Blur.apply(roomy, gaussian, Boundary.CIRCULAR));
    }
    if (noise > 0) {
      double largest = Arrays.stream(kernel.taps()).max().orElseThrow();
      kernel = nonNegative(Blur.withNoise(kernel.toPlane(), noise * largest, seed));
    }
    return kernel;
  }

  /**
   * The size of that kernel.
   *
   * @throws InvalidInputException if the blur has no length or angle to change, or none is left
   */
  public Size size(Size truth, BlurSpec spec) {
    return widened(changesMotion() ? motion(spec).size() : truth);
  }

  private boolean changesMotion() {
    return angle != 0 || length != 0;
  }

  private Kernel motion(BlurSpec spec) {
    if (!spec.type().equals(BlurModel.MOTION.type())) {
      throw new InvalidInputException(
          "kernelError's angle and length need a blur of type motion; for "
              + (spec.equals(BlurSpec.CAPTURED) ? "pairs" : spec.label())
              + ", use its blur or noise");
    }
    double told = spec.parameter("length").orElseThrow() + length;
    if (told < 1) {
      throw new InvalidInputException(
          "kernelError's length of "
              + Numbers.plain(length)
              + " leaves less than a pixel of "
              + spec.label());
    }
    return Kernels.motion(told, (spec.parameter("angle").orElseThrow() + angle) % 360);
  }

  private int reach() {
    return blur < LEAST_BLUR ? 0 : (int) Math.ceil(3 * blur);
  }

  private Size widened(Size size) {
    return new Size(size.rows() + 2 * reach(), size.cols() + 2 * reach());
  }

  private static Kernel nonNegative(Plane taps) {
    return Kernel.of(taps.map(tap -> Math.max(0, tap)));
  }
}
