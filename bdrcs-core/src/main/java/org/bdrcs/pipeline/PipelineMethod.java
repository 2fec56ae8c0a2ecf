package org.bdrcs.pipeline;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bdrcs.base.Cancellation;
import org.bdrcs.confidence.Assessment;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Restoration;
import org.bdrcs.method.Settings;
import org.bdrcs.method.Verdict;
import org.bdrcs.refinement.KernelRefiner;

/** A blind method that is a {@link Pipeline}, with parameters that replace its later stages. */
public abstract class PipelineMethod extends DescribedMethod implements BlindMethod {
  private static final Parameter<String> REFINEMENT =
      Parameter.choice("refinement", NamedStages.REFINERS, "how the estimated kernel is improved");
  private static final Parameter<String> CONFIDENCE =
      Parameter.choice(
          "confidence", NamedStages.CONFIDENCES, "what decides whether the kernel is applied");
  private static final Parameter<String> DECONVOLVER =
      Parameter.choice("deconvolver", NamedStages.DECONVOLVERS, "the last, non-blind step");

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
    return NamedStages.refiner(name);
  }

  /** The parameters that a release offered, and that no longer act. */
  public List<Parameter<?>> retiredParameters() {
    return List.of();
  }

  /** The parameters that have no say in how the blur is estimated and refined. */
  public List<Parameter<?>> laterParameters() {
    return Stream.concat(
            Stream.of(smoothing, CONFIDENCE, DECONVOLVER), retiredParameters().stream())
        .toList();
  }

  /** Whether these values name any of the {@link NamedStages}. */
  public static boolean replacesStages(Map<String, ?> values) {
    return Stream.of(REFINEMENT, CONFIDENCE, DECONVOLVER)
        .anyMatch(stage -> !NamedStages.OWN.equals(values.get(stage.name())));
  }

  /** The method's stages, but for those that the settings replace. */
  public final Pipeline pipeline(Settings settings) {
    Pipeline own = stages(settings);
    String refinement = settings.get(REFINEMENT);
    double factor = settings.get(smoothing) / smoothing.defaultValue();
    return new Pipeline(
        own.estimator(),
        refinement.equals(NamedStages.OWN) ? own.refiner() : refiner(refinement, settings),
        NamedStages.confidence(settings.get(CONFIDENCE), own.confidence()),
        NamedStages.deconvolver(settings.get(DECONVOLVER), factor, own.deconvolver()));
  }

  /**
   * Estimates the blur once. The result gives its inverse for any settings that differ from these
   * only in the {@link #laterParameters}, and is not thread-safe.
   */
  public final Function<Settings, InverseFilter> estimate(
      Observation observation, Settings settings, Observer observer) {
    Pipeline first = pipeline(settings);
    Cancellation.check();
    if (!Pipeline.canShowBlur(observation)) {
      observer.reason("The image is too small or too flat to show a blur.");
      return later ->
          InverseFilter.none(
              new Assessment(Verdict.UNTRUSTED, OptionalDouble.of(0), 1, 0, List.of()));
    }
    BlurEstimate estimate = first.estimate(observation, observer);
    return later -> {
      InverseFilter inverse = pipeline(later).inverse(estimate);
      inverse.assessment().reasons().forEach(observer::reason);
      return inverse;
    };
  }

  @Override
  public final Restoration restore(Observation observation, Settings settings, Observer observer) {
    InverseFilter inverse = estimate(observation, settings, observer).apply(settings);
    return Restoration.of(inverse.apply(observation.blurred()), inverse.kernel())
        .withVerdict(inverse.assessment().verdict());
  }
}
