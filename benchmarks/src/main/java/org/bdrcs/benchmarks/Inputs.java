package org.bdrcs.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Random;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.fft.Fft;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.Methods;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Restoration;
import org.bdrcs.method.Settings;
import org.bdrcs.wavelet.Haar;

/** What the benchmarks work on. */
final class Inputs {
  static final Size BOX = Size.square(25);
  static final Kernel KERNEL = Kernels.motion(15, 30);

  private static final int PHOTO_SIDE = 256;

  private Inputs() {}

  /** Chooses the back end of this JVM. Call it before anything is transformed. */
  static void useBackend(String name) {
    System.setProperty("bdrcs.backend", name);
    if (!Fft.backend().startsWith(name)) {
      throw new IllegalStateException("this JVM already uses " + Fft.backend() + "; drop -f 0");
    }
  }

  static double[] random(int length) {
    return new Random(length).doubles(length).toArray();
  }

  /** A blurred photograph. Large ones repeat it, so that a pixel is as hard at every size. */
  static Plane blurred(int side, Boundary boundary) {
    try (InputStream in = Inputs.class.getResourceAsStream("/camera.png")) {
      Plane photo = PictureFiles.read(in.readAllBytes(), "camera.png").channelMean();
      Plane sharp =
          Resampler.BICUBIC
              .resize(photo, Size.square(PHOTO_SIDE))
              .mirrorPadded(0, 0, Size.square(side));
      return Blur.apply(sharp, KERNEL, boundary);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The Haar functions whose coefficients in an image pass a share of the largest. */
  static Haar container(Plane image, double share) {
    return Haar.of(image.size(), 6).strongIn(image.samples(), share);
  }

  /** A blind solve of a circular blur. As in the paper, its methods get the tight box. */
  static Restoration solve(String name, Map<String, ?> settings, Plane blurred, Kernel truth) {
    BlindMethod method = (BlindMethod) Methods.load().named(name);
    Size box = name.equals("bdrcs-plus") ? BOX : truth.size();
    return method.restore(
        Observation.of(blurred, box, Boundary.CIRCULAR),
        Settings.of(method, settings),
        Observer.NONE);
  }
}
