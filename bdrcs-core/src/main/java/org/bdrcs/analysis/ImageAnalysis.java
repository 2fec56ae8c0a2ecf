package org.bdrcs.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.ToneCurve;
import org.jspecify.annotations.Nullable;

/**
 * What a blurred image tells by itself. Each part is computed once, and every later stage reads it
 * here. Not thread-safe.
 */
public final class ImageAnalysis {
  /** The trails of highlights, and the image without the clipped ones. */
  private record Highlights(List<Kernel> trails, Plane scene) {}

  private final Plane image;
  private final Boundary boundary;
  private final ImageStatistics statistics;
  private final Periodogram periodogram;
  private final double noiseFloor;
  private final boolean compressed;
  private final double blockiness;
  private @Nullable Highlights highlights;
  private @Nullable Cepstrum cepstrum;
  private @Nullable Double periodicity;
  private final Map<ToneCurve, SpectralLikelihood> likelihoods = new HashMap<>();

  public ImageAnalysis(Plane blurred, Boundary boundary) {
    this.boundary = boundary;
    image = blurred;
    statistics = ImageStatistics.of(image);
    periodogram = Periodogram.of(image, Boundary.OPEN);
    noiseFloor = NoiseLevel.of(periodogram);
    compressed = Blockiness.isPresent(image);
    blockiness = compressed ? Blockiness.of(image) : 0;
  }

  public ImageStatistics statistics() {
    return statistics;
  }

  /** The standard deviation of the white noise. */
  public double noiseFloor() {
    return noiseFloor;
  }

  /** The standard deviation of the noise together with the error that JPEG left. */
  public double noise() {
    return Math.hypot(noiseFloor, blockiness);
  }

  /** Whether the image shows JPEG's blocks, as a camera's pictures do and raw data do not. */
  public boolean isCompressed() {
    return compressed;
  }

  /** How regular the scene is: 0 for noise, and more for a wall or a fence. */
  public double periodicity() {
    if (periodicity == null) {
      periodicity = Periodicity.of(image);
    }
    return periodicity;
  }

  /**
   * Computes now what would be computed on demand. Another thread may meanwhile read the statistics
   * and the noise.
   */
  public void complete(ToneCurve tone) {
    likelihood(ToneCurve.LINEAR);
    likelihood(tone);
    cepstrum();
    periodicity();
  }

  /** The kernels that the trails of highlights show. */
  public List<Kernel> trails() {
    return highlights().trails;
  }

  public Cepstrum cepstrum() {
    if (cepstrum == null) {
      cepstrum = Cepstrum.of(periodogram, noiseFloor);
    }
    return cepstrum;
  }

  /** The likelihood of the spectrum of the light behind this curve. */
  public SpectralLikelihood likelihood(ToneCurve tone) {
    return likelihoods.computeIfAbsent(tone, this::inLight);
  }

  private Highlights highlights() {
    if (highlights == null) {
      LightTrails found = new LightTrails(image);
      highlights = new Highlights(found.kernels(), found.paintedOver());
    }
    return highlights;
  }

  private SpectralLikelihood inLight(ToneCurve tone) {
    Plane light = tone.toLight(highlights().scene);
    Periodogram open = Periodogram.of(light, Boundary.OPEN);
    // A periodic image needs no window, which would fill its exact notches.
    return new SpectralLikelihood(
        boundary == Boundary.OPEN ? open : Periodogram.of(light, boundary), NoiseLevel.of(open));
  }
}
