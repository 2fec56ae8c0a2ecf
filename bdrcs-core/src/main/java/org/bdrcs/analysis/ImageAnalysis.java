package org.bdrcs.analysis;

import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.jspecify.annotations.Nullable;

/**
 * What a blurred image tells by itself. Each part is computed once, from one periodogram, and every
 * later stage reads it here. Not thread-safe.
 */
public final class ImageAnalysis {
  private final Plane scene;
  private final Boundary boundary;
  private final ImageStatistics statistics;
  private final Periodogram periodogram;
  private final double noiseFloor;
  private final boolean compressed;
  private final double blockiness;
  private @Nullable Double periodicity;
  private @Nullable Cepstrum cepstrum;
  private @Nullable SpectralLikelihood likelihood;

  public ImageAnalysis(Plane blurred, Boundary boundary) {
    this.boundary = boundary;
    scene =
        SaturatedHighlights.in(blurred, boundary).map(SaturatedHighlights::scene).orElse(blurred);
    statistics = ImageStatistics.of(scene);
    periodogram = Periodogram.of(scene, Boundary.OPEN);
    noiseFloor = NoiseLevel.of(periodogram);
    compressed = boundary == Boundary.OPEN && Blockiness.isPresent(scene);
    blockiness = compressed ? Blockiness.of(scene) : 0;
  }

  /** The image without the trails of {@link SaturatedHighlights}, which all else describes. */
  public Plane scene() {
    return scene;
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

  /** 0 for noise, and above 1 for a wall or a fence. */
  public double periodicity() {
    if (periodicity == null) {
      periodicity = Periodicity.of(scene);
    }
    return periodicity;
  }

  /**
   * Computes now what would be computed on demand. Another thread may meanwhile read the scene, the
   * statistics and the noise.
   */
  public void complete() {
    likelihood().unblurred();
    cepstrum();
    periodicity();
  }

  public Cepstrum cepstrum() {
    if (cepstrum == null) {
      cepstrum = Cepstrum.of(periodogram, noiseFloor);
    }
    return cepstrum;
  }

  public SpectralLikelihood likelihood() {
    if (likelihood == null) {
      // A periodic image needs no window, which would fill its exact notches.
      Periodogram seen = boundary == Boundary.OPEN ? periodogram : Periodogram.of(scene, boundary);
      likelihood = new SpectralLikelihood(seen, boundary, noiseFloor);
    }
    return likelihood;
  }
}
