package org.bdrcs.estimation;

import java.util.Optional;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.analysis.SpectralLikelihood;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.VaryingBlur;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.image.ToneCurve;
import org.bdrcs.kernel.Centring;
import org.bdrcs.kernel.KernelFit;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.kernel.MarginalLikelihood;
import org.bdrcs.method.Observation;
import org.bdrcs.solver.BlurOperator;
import org.bdrcs.solver.FilterFlow;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;
import org.bdrcs.solver.PeriodicGrid;
import org.jspecify.annotations.Nullable;

/** A blur and the image that it was found in, as they pass from stage to stage. */
public final class BlurEstimate {
  /** The caution for an estimate that no stage has assessed. */
  public static final double USUAL_CAUTION = 0.3;

  private static final double LEAST_SMOOTHING = 0.004;
  private static final int MARGIN_STEPS = 4;

  private final Observation observation;
  private final @Nullable KernelFit edges;

  // Not final, but set only on a new copy before it is returned, so an estimate never changes.
  private Kernel kernel;
  private Kernel runnerUp = Kernel.identity();
  private ToneCurve tone = ToneCurve.LINEAR;
  private @Nullable VaryingBlur varying;
  private double caution = USUAL_CAUTION;

  private SpectralLikelihood.@Nullable Fit fit;
  private @Nullable Plane preview;

  /** An estimator's result. */
  public BlurEstimate(Observation observation, Estimate estimate) {
    this.observation = observation;
    kernel = estimate.kernel();
    edges = estimate.edges();
  }

  /** This estimate with another kernel, and that kernel's spectral fit if it is at hand. */
  public BlurEstimate with(Kernel refined, SpectralLikelihood.@Nullable Fit itsFit) {
    BlurEstimate copy = copy();
    copy.kernel = refined;
    copy.varying = null;
    copy.fit = itsFit;
    return copy;
  }

  public BlurEstimate withRunnerUp(Kernel second) {
    BlurEstimate copy = copy();
    copy.runnerUp = second;
    return copy;
  }

  public BlurEstimate withTone(ToneCurve curve) {
    BlurEstimate copy = copy();
    copy.tone = curve;
    copy.fit = null;
    return copy;
  }

  /** This estimate with a camera's path, and its kernel in the middle of the image. */
  public BlurEstimate withVarying(VaryingBlur blur) {
    BlurEstimate copy = with(blur.kernelIn(Region.whole(observation.blurred().size())), null);
    copy.varying = blur;
    return copy;
  }

  /** This estimate for a region of the picture, counted from the observed image's corner. */
  public BlurEstimate in(Region region) {
    if (varying == null) {
      return this;
    }
    BlurEstimate copy = withCaution(caution);
    copy.varying = varying.in(region);
    return copy;
  }

  public BlurEstimate withCaution(double share) {
    BlurEstimate copy = copy();
    copy.caution = share;
    copy.preview = preview;
    return copy;
  }

  /** This estimate with its centroid at the origin, which changes no spectral fit. */
  public BlurEstimate recentred() {
    return varying == null ? with(Centring.recentred(kernel), fit) : this;
  }

  public Observation observation() {
    return observation;
  }

  /** The kernel in the middle of the image. */
  public Kernel kernel() {
    return kernel;
  }

  /** The next best kernel that the estimator saw, or no blur. */
  public Kernel runnerUp() {
    return runnerUp;
  }

  /** The curve that turns the image into the light in which it was blurred. */
  public ToneCurve tone() {
    return tone;
  }

  /** The camera's path, if one kernel does not hold for the whole frame. */
  public Optional<VaryingBlur> varying() {
    return Optional.ofNullable(varying);
  }

  /** The least size that holds the kernel of every part of the picture. */
  public Size largestKernel() {
    return varying == null ? kernel.trimmed().size() : varying.largestKernel();
  }

  /** This blur on a grid whose margin holds the {@link #largestKernel}. */
  public BlurOperator operator(PeriodicGrid grid) {
    return varying == null
        ? BlurOperator.uniform(grid, kernel.trimmed())
        : new FilterFlow(grid, varying);
  }

  /**
   * An image restored with this blur, moved to where a centred kernel would have put it. A path is
   * centred already.
   */
  public Plane aligned(Plane restored) {
    return varying == null ? Centring.aligned(restored, kernel, observation.boundary()) : restored;
  }

  /** From 0, for a kernel that is surely exact, to 1 for one that may do no good. */
  public double caution() {
    return caution;
  }

  /** The least-squares term of the edges that the estimator selected, if it kept them. */
  public Optional<KernelFit> edges() {
    return Optional.ofNullable(edges);
  }

  /** The likelihood of kernels of the size of {@code start}, in a region's linear light. */
  public MarginalLikelihood likelihood(Region region, Kernel start) {
    Plane stored = observation.blurred().crop(region);
    double noise = observation.analysis().noise() * tone.slope(stored.mean());
    return new MarginalLikelihood(tone.toLight(stored), observation.boundary(), noise, start);
  }

  /** How well the kernel explains the image's spectrum. */
  public SpectralLikelihood.Fit spectralFit() {
    if (fit == null) {
      fit = spectrum().fit(KernelShape.within(kernel.trimmed(), observation.blurred().size()));
    }
    return fit;
  }

  /** The likelihood of the image's spectrum, in linear light. */
  public SpectralLikelihood spectrum() {
    return observation.analysis().likelihood(tone);
  }

  /** How much more likely that spectrum is with the kernel than with none, in nats a frequency. */
  public double evidence() {
    return spectrum().evidence(spectralFit());
  }

  /** A quick restoration of the stored values, which minimises ‖k ∗ x − y‖² + β ‖∇x‖². */
  public Plane preview() {
    if (preview == null) {
      ImageAnalysis analysis = observation.analysis();
      double beta =
          LEAST_SMOOTHING + Math.pow(analysis.noise() / analysis.statistics().contrast(), 2) / 4;
      FourierSolver solver =
          new FourierSolver(observation.blurred(), kernel.trimmed(), observation.boundary());
      solver.settleMargin(beta, MARGIN_STEPS);
      solver.solveNearEdges(new Gradients(solver.grid().size()), beta);
      preview = solver.result();
    }
    return preview;
  }

  private BlurEstimate copy() {
    BlurEstimate copy = new BlurEstimate(observation, new Estimate(kernel, null, edges));
    copy.runnerUp = runnerUp;
    copy.tone = tone;
    copy.varying = varying;
    copy.caution = caution;
    copy.fit = fit;
    return copy;
  }
}
