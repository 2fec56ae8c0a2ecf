package org.bdrcs.estimation;

import java.util.Optional;
import org.bdrcs.analysis.SpectralLikelihood;
import org.bdrcs.blur.Kernel;
import org.bdrcs.kernel.Centring;
import org.bdrcs.kernel.KernelFit;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.method.Observation;
import org.jspecify.annotations.Nullable;

/** A kernel and the image that it was found in, as they pass from stage to stage. */
public final class BlurEstimate {
  private final Observation observation;

  private final Kernel kernel;
  private final @Nullable KernelFit edges;
  private SpectralLikelihood.@Nullable Fit fit;

  private BlurEstimate(
      Observation observation,
      Kernel kernel,
      @Nullable KernelFit edges,
      SpectralLikelihood.@Nullable Fit fit) {
    this.observation = observation;

    this.kernel = kernel;
    this.edges = edges;
    this.fit = fit;
  }

  /** An estimator's result. */
  public BlurEstimate(Observation observation, Estimate estimate) {
    this(observation, estimate.kernel(), estimate.edges(), null);
  }

  /** This estimate with another kernel, and that kernel's spectral fit if it is at hand. */
  public BlurEstimate with(Kernel refined, SpectralLikelihood.@Nullable Fit itsFit) {
    return new BlurEstimate(observation, refined, edges, itsFit);
  }

  /** This estimate with its centroid at the origin, which changes no spectral fit. */
  public BlurEstimate recentred() {
    return with(Centring.recentred(kernel), fit);
  }

  public Observation observation() {
    return observation;
  }

  public Kernel kernel() {
    return kernel;
  }

  /** The least-squares term of the edges that the estimator selected, if it kept them. */
  public Optional<KernelFit> edges() {
    return Optional.ofNullable(edges);
  }

  /** How well the kernel explains the image's spectrum. */
  public SpectralLikelihood.Fit spectralFit() {
    if (fit == null) {
      SpectralLikelihood likelihood = observation.analysis().likelihood();
      fit = likelihood.fit(KernelShape.within(kernel.trimmed(), likelihood.largestKernel()));
    }
    return fit;
  }
}
