package org.bdrcs.pipeline;

import java.util.List;
import java.util.stream.Stream;
import org.bdrcs.confidence.Confidence;
import org.bdrcs.confidence.GainModel;
import org.bdrcs.deconvolution.CameraDeconvolver;
import org.bdrcs.deconvolution.DctDeconvolver;
import org.bdrcs.deconvolution.Deconvolvers;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Restoration;
import org.bdrcs.method.Settings;
import org.bdrcs.refinement.KernelRefiner;
import org.bdrcs.refinement.SpectralRefiner;
import org.bdrcs.refinement.SupportDetection;

/** A blind method that is a {@link Pipeline}, with parameters that replace its later stages. */
public abstract class PipelineMethod extends DescribedMethod implements BlindMethod {
  private static final Parameter<String> REFINEMENT =
      Parameter.choice(
          "refinement",
          List.of("own", "none", "spectral", "support-detection"),
          "how the estimated kernel is improved");
  private static final Parameter<String> CONFIDENCE =
      Parameter.choice(
          "confidence",
          List.of("own", "none", "spectral"),
          "what decides whether the kernel is applied");
  private static final Parameter<String> DECONVOLVER =
      Parameter.choice(
          "deconvolver",
          List.of(
              "own",
              "dct",
              "tv",
              "tv-l1",
              "hyper-laplacian",
              "framelet",
              "local-prior",
              "robust-rl"),
          "the last, non-blind step");

  private final Parameter<Double> smoothing;

  /** {@code smoothing}, the weight of the method's own deconvolver, also scales that of another. */
  protected PipelineMethod(
      String name,
      String summary,
      String source,
      List<Parameter<?>> parameters,
      Parameter<Double> smoothing) {
    super(
        name,
        summary,
        source,
        Stream.concat(
                parameters.stream(), Stream.of(smoothing, REFINEMENT, CONFIDENCE, DECONVOLVER))
            .toList());
    this.smoothing = smoothing;
  }

  /** The method's own stages. */
  protected abstract Pipeline stages(Settings settings);

  /** The refinement that the settings name, for a method whose parameters do not bear on it. */
  protected KernelRefiner refiner(String name, Settings settings) {
    return switch (name) {
      case "spectral" -> new SpectralRefiner(true);
      case "support-detection" -> new SupportDetection(1);
      default -> KernelRefiner.NONE;
    };
  }

  /** The method's stages, but for those that the settings replace. */
  public final Pipeline pipeline(Settings settings) {
    Pipeline own = stages(settings);
    String refinement = settings.get(REFINEMENT);
    double factor = settings.get(smoothing) / smoothing.defaultValue();
    // Each stage has the defaults of the method that it comes from.
    return new Pipeline(
        own.estimator(),
        refinement.equals("own") ? own.refiner() : refiner(refinement, settings),
        switch (settings.get(CONFIDENCE)) {
          case "none" -> Confidence.NONE;
          case "spectral" -> GainModel.FITTED;
          default -> own.confidence();
        },
        switch (settings.get(DECONVOLVER)) {
          case "dct" -> new DctDeconvolver(factor);
          case "robust-rl" -> new CameraDeconvolver(factor);
          case "tv" -> Deconvolvers.totalVariation(6e-4 * factor);
          case "tv-l1" -> Deconvolvers.robustTotalVariation(8e-2 * factor);
          case "hyper-laplacian" -> Deconvolvers.hyperLaplacian(3.3e-4 * factor, 0.8);
          case "framelet" -> Deconvolvers.framelet(5e-4 * factor);
          case "local-prior" -> Deconvolvers.localPrior(1e-3 * factor, 20);
          default -> own.deconvolver();
        });
  }

  @Override
  public final Restoration restore(Observation observation, Settings settings, Observer observer) {
    InverseFilter inverse = pipeline(settings).prepare(observation, observer);
    return Restoration.of(inverse.apply(observation.blurred()), inverse.kernel())
        .withVerdict(inverse.assessment().verdict());
  }
}
