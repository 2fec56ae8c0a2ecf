package org.bdrcs.analysis;

import java.util.function.ToDoubleFunction;
import org.bdrcs.base.Cancellation;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.kernel.TextureModel;

/**
 * How well a kernel's magnitudes explain an image's periodogram, under a {@link TextureModel} of
 * the whole image. Thread-safe.
 */
public final class SpectralLikelihood {
  /** A kernel with its cost, which is lower where it is more likely, and the model's leak. */
  public record Fit(Kernel kernel, double cost, double leak) {}

  private static final int STEPS = 8;

  // The fit takes few steps, so it starts from values that are typical under a good kernel.
  private static final double FIRST_TEXTURE = 10;
  private static final double FIRST_LEAK = 3e-4;

  /** The least power, relative to the image's. It keeps exact notches from outweighing all else. */
  private static final double PEDESTAL = 1e-3;

  /** Above this, in cycles per pixel, demosaicing and compression have coloured the noise. */
  private static final double HIGHEST = 0.3;

  private final Fft fft;
  private final float[] power;
  private final float[] floor;
  private final double unblurred;

  SpectralLikelihood(Periodogram periodogram, double noise) {
    fft = periodogram.fft();
    float[] squares = fft.squaredFrequencies();
    float[] seen = periodogram.power();
    // At unit contrast, floats hold any image.
    double scale = squares.length / (Floats.dot(seen, squares) + 1e-30);
    double white = noise * noise * scale + PEDESTAL;
    power = Floats.generate(seen.length, bin -> (seen[bin] * scale + PEDESTAL) * squares[bin]);
    floor = Floats.generate(seen.length, bin -> white * squares[bin] + 1e-12);
    unblurred = fit(Kernel.identity()).cost();
  }

  public Fit fit(Kernel kernel) {
    TextureModel model = model(kernel);
    return new Fit(kernel, model.cost(power), model.leak());
  }

  /** How much more likely a fit is than no blur, in nats a frequency. */
  public double evidence(Fit fit) {
    return unblurred - fit.cost();
  }

  /** The cost of kernels near this one, with the rest of its model held. Not thread-safe. */
  public ToDoubleFunction<Kernel> near(Kernel kernel) {
    TextureModel model = model(kernel);
    return other -> {
      model.setGain(gain(other));
      return model.cost(power);
    };
  }

  private TextureModel model(Kernel kernel) {
    TextureModel model = new TextureModel(fft, floor, FIRST_TEXTURE, FIRST_LEAK, HIGHEST);
    model.setGain(gain(kernel));
    model.fit(power, STEPS);
    return model;
  }

  private float[] gain(Kernel kernel) {
    Cancellation.check();
    return fft.forwardBox(kernel.taps(), kernel.size()).power();
  }
}
