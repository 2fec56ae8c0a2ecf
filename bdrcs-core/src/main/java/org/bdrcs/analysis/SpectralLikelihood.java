package org.bdrcs.analysis;

import java.util.Arrays;
import org.bdrcs.base.Cancellation;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Size;
import org.jspecify.annotations.Nullable;

/**
 * Whittle's (1953) likelihood of a kernel k, given the periodogram P of the blurred image: the cost
 * is the mean over frequencies of log V + P / V, where V = S (|K|² + leak) + floor. S is the sharp
 * image's smooth spectrum, the leak is what the kernel's errors let through its notches, and the
 * floor is noise. It sees only the kernel's magnitudes. A workspace; not thread-safe.
 */
public final class SpectralLikelihood {
  /** A kernel with the S, leak and floor that suit it. A lower cost is more likely. */
  public static final class Fit {
    private Kernel kernel;
    private final double[] spectrum;
    private double leak;
    private double floor;
    private double cost;

    /** The share of the frequencies at which the image stands above the noise. */
    private double signalShare;

    private double chance;

    private Fit(Kernel kernel, double[] spectrum, double leak, double floor) {
      this.kernel = kernel;
      this.spectrum = spectrum;
      this.leak = leak;
      this.floor = floor;
    }

    public Kernel kernel() {
      return kernel;
    }

    public double cost() {
      return cost;
    }

    public double leak() {
      return leak;
    }

    /**
     * How much more likely this is than another fit, beyond chance, per frequency above the noise.
     */
    public double evidenceOver(Fit other) {
      return (other.cost - cost - chance) / Math.max(1e-3, signalShare);
    }

    /** A fit of another kernel that starts from this one's S, leak and floor. */
    public Fit startFor(Kernel other) {
      return new Fit(other, spectrum.clone(), leak, floor);
    }
  }

  /** Below this frequency, in cycles per pixel, no smooth S describes a scene. */
  private static final double LOWEST = 0.015;

  private static final double LOW_BAND = 0.06;

  /** Above this, a camera's demosaicing and compression have coloured the noise. */
  private static final double HIGHEST_IN_A_PHOTO = 0.3;

  private static final double OPEN_PEDESTAL = 1e-4;
  private static final double CIRCULAR_PEDESTAL = 1e-5;
  private static final int NUISANCE_STEPS = 8;
  private static final double FIRST_LEAK = 1e-3;
  private static final double LEAST_LEAK = 1e-8;

  private final ObservedGain observedGain;
  private final SharpSpectrum family;
  private final float[] power;
  private final float[] weights;
  private final float[] sharp;
  private final float[] gain;
  private final float[] precision;
  private final float[] share;
  private final float[] work;
  private final float[] slope;
  private final float[] curvature;
  private final Size image;
  private final double noise;
  private final double level;
  private final double independentBins;
  private final double leastPedestal;
  private @Nullable Fit unblurred;

  SpectralLikelihood(Periodogram periodogram, Boundary boundary, double noise) {
    this.noise = noise;
    image = periodogram.image();
    Fft fft = periodogram.fft();
    observedGain = new ObservedGain(periodogram, boundary);
    power = periodogram.power();
    family = new SharpSpectrum(fft);
    weights = fft.multiplicities();
    double highest = boundary == Boundary.OPEN ? HIGHEST_IN_A_PHOTO : 1;
    double lowPower = 0;
    int lowBins = 0;
    for (int bin = 0; bin < power.length; bin++) {
      double frequency = family.frequency(bin);
      weights[bin] = frequency > LOWEST && frequency < highest ? weights[bin] : 0;
      if (frequency > LOWEST && frequency < Math.max(LOW_BAND, 2.0 / image.shorterSide())) {
        lowPower += power[bin] * frequency * frequency;
        lowBins++;
      }
    }
    independentBins = Floats.sum(weights) / 2 * image.area() / fft.size().area();
    Floats.scale(weights, 1 / Floats.sum(weights));
    level = Math.max(1e-25, lowPower / lowBins);
    leastPedestal = boundary == Boundary.OPEN ? OPEN_PEDESTAL : CIRCULAR_PEDESTAL;
    sharp = new float[power.length];
    gain = new float[power.length];
    precision = new float[power.length];
    share = new float[power.length];
    work = new float[power.length];
    slope = new float[power.length];
    curvature = new float[power.length];
  }

  /** The fit of a kernel as it is. */
  public Fit fit(Kernel kernel) {
    Fit fit =
        new Fit(kernel, SharpSpectrum.powerLaw(level), FIRST_LEAK, noise * noise + 1e-8 * level);
    select(fit, kernel);
    for (int step = 0; step < NUISANCE_STEPS; step++) {
      fitNuisances(fit, leastPedestal);
    }
    return scored(fit);
  }

  /** The fit of no blur at all. */
  public Fit unblurred() {
    if (unblurred == null) {
      unblurred = fit(Kernel.identity());
    }
    return unblurred;
  }

  /** The largest kernel that can be fitted: its autocorrelation must fit in the image. */
  public Size largestKernel() {
    return new Size((image.rows() / 2 - 1) | 1, (image.cols() / 2 - 1) | 1);
  }

  public ObservedGain observedGain() {
    return observedGain;
  }

  /**
   * The least power, relative to the image's, that is added to both P and V. A higher pedestal
   * fills the notches, which smooths the cost.
   */
  public double leastPedestal() {
    return leastPedestal;
  }

  /** Gives the fit this kernel, and makes it the one that the steps below work on. */
  public void select(Fit fit, Kernel kernel) {
    fit.kernel = kernel;
    family.evaluate(fit.spectrum, sharp);
    observedGain.evaluate(kernel, gain);
  }

  /** One step of Fisher scoring on the selected fit's S, leak and floor. */
  public void fitNuisances(Fit fit, double pedestal) {
    differentiate(fit, pedestal);
    Floats.multiply(sharp, precision, share);
    double leakStep = step(share, fit.leak);
    double floorStep = step(precision, fit.floor);
    float leak = (float) fit.leak;
    for (int i = 0; i < slope.length; i++) {
      float signalShare = share[i] * (gain[i] + leak);
      slope[i] *= signalShare;
      curvature[i] *= signalShare * signalShare;
    }
    family.descend(fit.spectrum, slope, curvature);
    family.evaluate(fit.spectrum, sharp);
    // The three overlap in what they explain, so full steps on all at once would overshoot.
    fit.leak = Math.max(LEAST_LEAK, fit.leak * Math.exp(-leakStep));
    fit.floor *= Math.exp(-0.7 * floorStep);
  }

  /** Overwrites the arrays with the cost's first and second derivatives by each bin's |K|². */
  public void differentiateByGain(Fit fit, double pedestal, float[] first, float[] second) {
    differentiate(fit, pedestal);
    for (int i = 0; i < first.length; i++) {
      float chain = sharp[i] * precision[i];
      first[i] = slope[i] * chain;
      second[i] = curvature[i] * chain * chain;
    }
  }

  /** The selected fit, with its cost worked out. */
  public Fit scored(Fit fit) {
    double pedestal = leastPedestal * level;
    fit.cost = 0;
    fit.signalShare = 0;
    // Akaike: a free parameter is worth one nat.
    fit.chance = Arrays.stream(fit.kernel.taps()).filter(tap -> tap > 0).count() / independentBins;
    for (int i = 0; i < power.length; i++) {
      if (weights[i] > 0) {
        double signal = sharp[i] * (gain[i] + fit.leak);
        double variance = signal + fit.floor + pedestal;
        fit.cost += weights[i] * (Math.log(variance) + (power[i] + pedestal) / variance);
        fit.signalShare += weights[i] * Math.pow(signal / variance, 2);
      }
    }
    return fit;
  }

  /** Derivatives by log V. The curvature is the mean of the expected and the observed one. */
  private void differentiate(Fit fit, double relativePedestal) {
    Cancellation.check();
    float pedestal = (float) (relativePedestal * level);
    float leak = (float) fit.leak;
    float floor = (float) fit.floor + pedestal;
    for (int i = 0; i < precision.length; i++) {
      precision[i] = 1 / (sharp[i] * (gain[i] + leak) + floor);
    }
    for (int i = 0; i < precision.length; i++) {
      float ratio = (power[i] + pedestal) * precision[i];
      slope[i] = weights[i] * (1 - ratio);
      curvature[i] = weights[i] * (1 + ratio) * 0.5f;
    }
  }

  /** Newton's step, of at most 1, on the logarithm of a part of V that is factor · parts of it. */
  private double step(float[] parts, double factor) {
    float single = (float) factor;
    for (int i = 0; i < work.length; i++) {
      work[i] = single * parts[i] * curvature[i];
    }
    double step = Floats.dot(slope, parts) / (Floats.dot(work, parts) + Double.MIN_NORMAL);
    return Math.max(-1, Math.min(1, step));
  }
}
