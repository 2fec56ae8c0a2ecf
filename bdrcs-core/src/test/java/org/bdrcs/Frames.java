package org.bdrcs;

import java.util.function.BiPredicate;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;

/** A small scene, and what the tests of faulty frames do with it. */
final class Frames {
  static final Plane SCENE =
      Bundled.picture("camera.png").plane(0).crop(new Region(80, 180, Size.square(128)));

  private Frames() {}

  static Plane exposed(Plane scene, Kernel kernel, double noise) {
    return Blur.withNoise(Blur.apply(scene, kernel, Boundary.OPEN), noise, 1);
  }

  static Deblurred undone(Plane frame, Kernel kernel) {
    return Deblurrer.create().withKernel(kernel).deblur(Picture.gray(frame, Depth.FLOAT));
  }

  static Plane with(double value, BiPredicate<Integer, Integer> where, Plane frame) {
    return Plane.generate(
        frame.size(), (row, col) -> where.test(row, col) ? value : frame.get(row, col));
  }

  /** Over the pixels that are not bad. */
  static double psnr(Plane scene, Plane result, BiPredicate<Integer, Integer> bad) {
    Plane errors =
        Plane.generate(
            scene.size(), (row, col) -> Math.pow(scene.get(row, col) - result.get(row, col), 2));
    return -10 * Math.log10(with(0, bad, errors).mean() / with(0, bad, scene.map(any -> 1)).mean());
  }
}
