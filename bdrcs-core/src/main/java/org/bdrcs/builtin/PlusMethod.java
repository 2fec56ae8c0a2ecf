package org.bdrcs.builtin;

import java.util.List;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.confidence.Confidence;
import org.bdrcs.confidence.GainModel;
import org.bdrcs.deconvolution.AutomaticDeconvolver;
import org.bdrcs.estimation.lifted.LiftedEstimator;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.Pipeline;
import org.bdrcs.pipeline.PipelineMethod;
import org.bdrcs.refinement.CameraRefiner;
import org.bdrcs.refinement.KernelRefiner;
import org.bdrcs.refinement.SpectralRefiner;

/** BD-RCS+, which estimates the two supports of the paper's lifted matrix in turn. */
public final class PlusMethod extends PipelineMethod {
  private static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", 0.1, 0, 100, "weight of row sparsity; more gives thinner kernels");
  private static final Parameter<Integer> RANK =
      Parameter.integer("rank", 1, 1, 32, "columns r of the lifted matrix's factors");
  private static final Parameter<Double> SIGMA =
      Parameter.real("sigma", 250, 1e-3, 1e9, "weight of the fit; noise lowers it");
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer(
          "iterations", 9, 1, 10_000, "L-BFGS steps in the last round; others get half");
  private static final Parameter<Integer> ROUNDS =
      Parameter.integer(
          "rounds",
          1,
          1,
          1000,
          "rounds at a large image's finest scale; small scales get five more");
  private static final Parameter<Double> FIRST_EDGE_COST =
      Parameter.real(
          "firstEdgeCost", 3e-3, 1e-8, 1, "weight of the l0 prior in a scale's first round");
  private static final Parameter<Double> LAST_EDGE_COST =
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
      Parameter.flag("roll", true, "let the refinement find a turn of the camera about its axis");
  private static final Parameter<Boolean> JUDGE =
      Parameter.flag(
          "judge", true, "hold back when the image is sharp or the estimate is doubtful");
  private static final Parameter<Double> SMOOTHING =
      Parameter.real("smoothing", 1, 0.01, 100, "factor on the noise that the last step assumes");
  private static final Parameter<String> KERNEL_STEP =
      Parameter.choice(
          "kernelStep",
          List.of("lifted", "least-squares"),
          "at full size, the paper's step or a plain non-negative fit");

  /** Below this, light is so nearly constant that rounding is all that is left. */
  private static final double LEAST_GAMMA = 0.2;

  public PlusMethod() {
    super(
        "bdrcs-plus",
        "Our extension of BD-RCS, and the default for photographs",
        "This project; see docs/bdrcs-plus.md",
        List.of(
            LAMBDA,
            RANK,
            SIGMA,
            ITERATIONS,
            ROUNDS,
            FIRST_EDGE_COST,
            LAST_EDGE_COST,
            PRUNE,
            KERNEL_STEP,
            POLISH,
            LINE,
            GAMMA,
            ROLL,
            JUDGE),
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
        new LiftedEstimator(
            settings.get(LAMBDA),
            settings.get(RANK),
            settings.get(SIGMA),
            settings.get(ITERATIONS),
            settings.get(ROUNDS),
            settings.get(FIRST_EDGE_COST),
            settings.get(LAST_EDGE_COST),
            settings.get(PRUNE),
            settings.get(KERNEL_STEP).equals("lifted"),
            gamma),
        refiner(settings.get(POLISH) ? "spectral" : "none", settings),
        settings.get(JUDGE) ? GainModel.FITTED : Confidence.NONE,
        new AutomaticDeconvolver(settings.get(SMOOTHING)));
  }

  @Override
  public List<Parameter<?>> laterParameters() {
    return Stream.concat(super.laterParameters().stream(), Stream.of(JUDGE)).toList();
  }

  /** Whichever refinement runs, it works in the light that gamma gives and may find a roll. */
  @Override
  protected KernelRefiner refiner(String name, Settings settings) {
    KernelRefiner kernels =
        name.equals("spectral")
            ? new SpectralRefiner(settings.get(LINE))
            : super.refiner(name, settings);
    return new CameraRefiner(
        kernels, settings.get(GAMMA), !name.equals("none") && settings.get(ROLL));
  }
}
