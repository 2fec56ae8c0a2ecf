package org.bdrcs.fft;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.bdrcs.image.Size;

/**
 * Gets the vector loops compiled while a command still reads its options and its picture. Until
 * then they run a hundred times slower, and take the cores that the compiler needs.
 */
public final class WarmUp {
  /** These have every radix of {@link Fft#fastLength}, and a whole and a narrow strip. */
  private static final Size[] SIZES = {new Size(8 * 5, 6), new Size(4 * 5, 3), new Size(1, 2)};

  private static final int ELEMENTS = 100;
  private static final int ROUNDS = 100;
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(2);

  private WarmUp() {}

  /** Returns at once. The work is done on a daemon thread. */
  public static void start() {
    Thread thread = new Thread(WarmUp::run, "bdrcs-warm-up");
    thread.setDaemon(true);
    // Whatever fails here, such as an unknown back end, fails again in the command, which reports
    // it.
    thread.setUncaughtExceptionHandler((failed, cause) -> {});
    thread.start();
  }

  private static void run() {
    float[] floats = new float[ELEMENTS];
    double[] doubles = new double[ELEMENTS];
    for (int round = 0; round < ROUNDS; round++) {
      for (Size size : SIZES) {
        Fft fft = Fft.of(size);
        Spectrum spectrum = fft.forward(new float[size.area()]);
        spectrum.setProduct(spectrum, spectrum);
        spectrum.addProduct(spectrum, spectrum);
        fft.inverse(spectrum);
      }
      Floats.difference(floats, 1, round % 2 == 0, floats);
      Floats.add(floats, 0, floats, 0, ELEMENTS);
      Floats.dot(floats, floats);
      Doubles.dot(doubles, doubles);
      LockSupport.parkNanos(PAUSE);
    }
  }
}
