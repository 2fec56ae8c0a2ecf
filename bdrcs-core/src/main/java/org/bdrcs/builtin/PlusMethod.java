package org.bdrcs.builtin;

import java.util.List;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.confidence.Confidence;
import org.bdrcs.confidence.GainModel;
import org.bdrcs.deconvolution.AutomaticDeconvolver;
import org.bdrcs.estimation.search.KernelSearch;
import org.bdrcs.estimation.search.Proposer;
import org.bdrcs.estimation.search.SearchSettings;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.Pipeline;
import org.bdrcs.pipeline.PipelineMethod;
import org.bdrcs.refinement.CameraRefiner;
import org.bdrcs.refinement.KernelRefiner;
import org.bdrcs.refinement.SpectralRefiner;

/** Our method for photographs. docs/bdrcs-plus.md states it, and each stage has one class. */
public final class PlusMethod extends PipelineMethod {
  private static final String NO_EFFECT = "accepted for older configs, and has no effect";

  /** These set the lifted kernel step, which the marginal likelihood has replaced. */
  private static final List<Parameter<?>> RETIRED =
      List.of(
          Parameter.real("lambda", 0.1, 0, 100, NO_EFFECT),
          Parameter.integer("rank", 1, 1, 32, NO_EFFECT),
          Parameter.real("sigma", 250, 1e-3, 1e9, NO_EFFECT),
          Parameter.integer("iterations", 9, 1, 10_000, NO_EFFECT),
          Parameter.choice("kernelStep", List.of("lifted", "least-squares"), NO_EFFECT));

  private static final Parameter<Integer> ROUNDS =
      Parameter.integer("rounds", 1, 1, 1000, "rounds at full size; small scales get five more");
  private static final Parameter<Double> FIRST_L0_WEIGHT =
      Parameter.real(
          "firstEdgeCost", 1.5e-3, 1e-8, 1, "weight of the l0 prior in a scale's first round");
  private static final Parameter<Double> LAST_L0_WEIGHT =
      Parameter.real(
          "lastEdgeCost", 5e-4, 1e-8, 1, "weight of the l0 prior in a scale's last round");
  private static final Parameter<Double> PRUNE =
      Parameter.real(
          "prune",
          0.05,
          0,
          1,
          "taps below this share of the largest are dropped; fewer at large scales");
  private static final Parameter<Boolean> POLISH =
      Parameter.flag("polish", true, "refine the kernel by its marginal likelihood");
  private static final Parameter<Boolean> LINE =
      Parameter.flag(
          "line", true, "let the refinement try a straight line too, and keep it if more likely");
  private static final Parameter<Double> GAMMA =
      Parameter.real(
          "gamma", 0, 0, 5, "exponent from stored values to light: 1 is linear, 0 finds it");
  private static final Parameter<Boolean> ROLL =
      Parameter.flag(
          "roll", true, "seek the path of a turning camera, whose blur varies over the frame");
  private static final Parameter<Boolean> JUDGE =
      Parameter.flag(
          "judge", true, "hold back when the image is sharp or the estimate is doubtful");
  private static final Parameter<Double> SMOOTHING =
      Parameter.real("smoothing", 1, 0.01, 100, "factor on the noise that the last step assumes");
  private static final Parameter<String> WITHOUT =
      Parameter.choice(
          "without",
          List.of("nothing", "polished", "restart", "runners-up", "trails", "symmetry"),
          "a part to leave out, for an ablation");

  /** Below this, light is so nearly constant that rounding is all that is left. */
  private static final double LEAST_GAMMA = 0.2;

  public PlusMethod() {
    super(
        "bdrcs-plus",
        "Our extension of BD-RCS, and the default for photographs",
        "This project; see docs/bdrcs-plus.md",
        Stream.concat(
                Stream.of(
                    ROUNDS,
                    FIRST_L0_WEIGHT,
                    LAST_L0_WEIGHT,
                    PRUNE,
                    POLISH,
                    LINE,
                    GAMMA,
                    ROLL,
                    JUDGE,
                    WITHOUT),
                RETIRED.stream())
            .toList(),
        SMOOTHING);
  }

  @Override
  protected Pipeline stages(Settings settings) {
    double gamma = settings.get(GAMMA);
    if (gamma > 0 && gamma < LEAST_GAMMA) {
      throw new InvalidInputException(
          "gamma must be 0, to find it, or from " + LEAST_GAMMA + " to 5, not " + gamma);
    }
    return new Pipeline(
        new KernelSearch(
            new SearchSettings(
                settings.get(ROUNDS),
                settings.get(FIRST_L0_WEIGHT),
                settings.get(LAST_L0_WEIGHT),
                settings.get(PRUNE),
                gamma,
                Stream.of(Proposer.values())
                    .filter(proposer -> has(settings, proposer.label()))
                    .toList(),
                has(settings, "trails"))),
        refiner(settings.get(POLISH) ? "spectral" : "none", settings),
        settings.get(JUDGE) ? GainModel.FITTED : Confidence.NONE,
        new AutomaticDeconvolver(settings.get(SMOOTHING)));
  }

  private static boolean has(Settings settings, String part) {
    return !settings.get(WITHOUT).equals(part);
  }

  @Override
  public List<Parameter<?>> retiredParameters() {
    return RETIRED;
  }

  @Override
  public List<Parameter<?>> laterParameters() {
    return Stream.concat(super.laterParameters().stream(), Stream.of(JUDGE)).toList();
  }

  /** Whichever refinement runs, it works in the light that gamma gives and may find a path. */
  @Override
  protected KernelRefiner refiner(String name, Settings settings) {
    KernelRefiner kernels =
        name.equals("spectral")
            ? new SpectralRefiner(settings.get(LINE), has(settings, "symmetry"))
            : super.refiner(name, settings);
    return new CameraRefiner(
        kernels, settings.get(GAMMA), !name.equals("none") && settings.get(ROLL));
  }
}
