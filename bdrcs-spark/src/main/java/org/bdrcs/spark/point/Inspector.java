package org.bdrcs.spark.point;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.PathBlur;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.KernelScore;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.method.Round;
import org.bdrcs.metrics.ImageScorer;
import org.bdrcs.metrics.Scores;
import org.bdrcs.solver.NormalisedImage;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.grid.Setting;
import org.jspecify.annotations.Nullable;

/** Runs a point under a {@link Watcher}, and only then holds what that saw against the truth. */
final class Inspector {
  /** Each costs a deconvolution. */
  private static final int MOST_ROUNDS = 40;

  /** A quicker point runs twice, so that its times are not those of Java's compiler. */
  private static final double WARM_SECONDS = 10;

  private static final String BUDGET = "iterations";

  private final PlannedPoint planned;
  private final BiFunction<PlannedPoint, Watcher, PointRunner.Outcome> runner;
  private final Instance instance;
  private final Plane luminance;
  private final ImageScorer images;
  private final NormalisedImage normalised;
  private final double errorBefore;

  Inspector(
      PlannedPoint planned,
      Instance instance,
      BiFunction<PlannedPoint, Watcher, PointRunner.Outcome> runner) {
    this.planned = planned;
    this.instance = instance;
    this.runner = runner;
    luminance = Planes.luminance(instance.blurred());
    images =
        new ImageScorer(instance.testCase().protocol(), instance.reference(), instance.blurred());
    normalised = NormalisedImage.of(luminance, instance.boundary());
    errorBefore = instance.sharp().isEmpty() ? Double.NaN : images.alignedMse(instance.blurred());
  }

  Inspection inspect() {
    Watcher watcher = new Watcher();
    PointRunner.Outcome outcome = runner.apply(planned, watcher);
    if (outcome.result().ok() && outcome.result().seconds() < WARM_SECONDS) {
      watcher = new Watcher();
      outcome = runner.apply(planned, watcher);
    }
    RestoredFiles files = outcome.files();
    List<Watcher.Event> events = watcher.events();
    List<Inspection.Iterate> trace = new ArrayList<>();
    trace.add(
        new Inspection.Iterate(
            Inspection.INPUT,
            0,
            0,
            1,
            null,
            Double.NaN,
            Double.NaN,
            isnr(instance.blurred()),
            Double.NaN,
            null));
    int stride = 1 + watcher.rounds() / MOST_ROUNDS;
    int last = watcher.rounds();
    events.stream()
        .filter(event -> event.rounds() == last || (event.rounds() - 1) % stride == 0)
        .map(this::iterate)
        .forEach(trace::add);
    int iterations = last;
    if (files != null) {
      if (events.isEmpty() && planned.point().setting().value(BUDGET) instanceof Number budget) {
        iterations = budget.intValue();
        trace.addAll(withSmallerBudgets(budget));
      }
      trace.add(
          finished(
              Inspection.RESULT,
              iterations,
              outcome.result().seconds() - watcher.pausedSeconds(),
              files));
    }
    List<List<Plane>> errors =
        files == null || instance.sharp().isEmpty()
            ? List.of()
            : List.of(images.alignedError(instance.blurred()), images.alignedError(files.image()));
    return new Inspection(
        planned.point(),
        instance,
        outcome.result(),
        files,
        errors,
        trace,
        candidates(events, files),
        watcher.reasons());
  }

  /**
   * As Benchopt does for a solver that cannot be watched: it runs again, for twice as long each
   * time.
   */
  private List<Inspection.Iterate> withSmallerBudgets(Number budget) {
    List<Inspection.Iterate> trace = new ArrayList<>();
    for (int count = 1; count < budget.intValue(); count *= 2) {
      Setting setting = planned.point().setting();
      Map<String, Object> parameters = new HashMap<>(setting.parameters());
      parameters.put(BUDGET, count);
      Setting shorter =
          new Setting(
              setting.label(),
              setting.method(),
              setting.revision(),
              parameters,
              setting.kernelSize(),
              setting.finish());
      PointRunner.Outcome outcome = runner.apply(planned.withSetting(shorter), new Watcher());
      if (outcome.files() != null) {
        trace.add(finished(Inspection.ROUND, count, outcome.result().seconds(), outcome.files()));
      }
    }
    return trace;
  }

  private Inspection.Iterate finished(
      String stage, int iteration, double seconds, RestoredFiles files) {
    Kernel kernel = planned.point().setting().blind() ? null : instance.toldKernel();
    double misfit = Double.NaN;
    if (kernel != null) {
      Plane result = Planes.luminance(files.image());
      CameraPath path = instance.toldPath();
      Plane again =
          path == null
              ? Blur.apply(result, kernel, instance.boundary())
              : PathBlur.apply(result, path);
      misfit = Math.pow(10, -Scores.snr(luminance, again) / 20);
    }
    return new Inspection.Iterate(
        stage,
        iteration,
        seconds,
        1,
        null,
        Double.NaN,
        misfit,
        isnr(files.image()),
        files.kernel().map(this::similarity).orElse(Double.NaN),
        null);
  }

  private Inspection.Iterate iterate(Watcher.Event event) {
    Round round = event.round();
    Round.Lifted state = event.state();
    Kernel whole = atFullSize(round);
    boolean ownImage =
        state != null
            && state.image().size().equals(instance.size())
            && instance.blurred().size() == 1;
    return new Inspection.Iterate(
        event.stage(),
        event.rounds(),
        event.seconds(),
        round.scale(),
        round.kernel(),
        state == null ? KernelScore.of(normalised, whole) : state.objective(),
        round.residual(),
        state != null && ownImage ? isnr(List.of(state.image())) : isnr(whole),
        similarity(whole),
        state == null ? null : state.coefficients());
  }

  private List<Inspection.Candidate> candidates(
      List<Watcher.Event> events, @Nullable RestoredFiles files) {
    Map<String, Kernel> kernels = new LinkedHashMap<>();
    for (Watcher.Event event : events) {
      if (!event.stage().equals(Inspection.ROUND)
          && !kernels.containsValue(event.round().kernel().trimmed())) {
        kernels.put(event.stage(), event.round().kernel().trimmed());
      }
    }
    if (kernels.isEmpty() && files != null) {
      files.kernel().ifPresent(kernel -> kernels.put("estimated", kernel.trimmed()));
    }
    if (instance.testCase().kernelError() != null && !planned.point().setting().blind()) {
      kernels.put("told", instance.toldKernel().trimmed());
    }
    if (instance.kernel() != null) {
      kernels.put(Inspection.TRUTH, instance.kernel().trimmed());
    }
    List<Inspection.Candidate> candidates = new ArrayList<>();
    Kernel none = Kernel.identity();
    candidates.add(
        new Inspection.Candidate(
            Inspection.NO_BLUR,
            none,
            similarity(none),
            KernelScore.of(normalised, none),
            isnr(instance.blurred())));
    kernels.forEach(
        (name, kernel) -> {
          Kernel fitting = KernelShape.within(kernel, instance.size());
          candidates.add(
              new Inspection.Candidate(
                  name,
                  kernel,
                  similarity(kernel),
                  KernelScore.of(normalised, fitting),
                  isnr(fitting)));
        });
    return candidates;
  }

  private Kernel atFullSize(Round round) {
    Kernel kernel = round.kernel().trimmed();
    if (round.scale() < 1) {
      Size size =
          new Size(kernel.size().rows() + 2, kernel.size().cols() + 2)
              .scaled(1 / round.scale())
              .odd();
      kernel = KernelShape.magnified(kernel, 1 / round.scale(), size, Resampler.BILINEAR).trimmed();
    }
    return KernelShape.within(kernel, instance.size());
  }

  private double similarity(Kernel kernel) {
    return instance.kernel() == null
        ? Double.NaN
        : Scores.kernelSimilarity(instance.kernel(), kernel);
  }

  private double isnr(Kernel kernel) {
    return instance.sharp().isEmpty() ? Double.NaN : isnr(KernelScorer.undo(kernel, instance));
  }

  private double isnr(List<Plane> image) {
    return instance.sharp().isEmpty()
        ? Double.NaN
        : 10 * Math.log10(errorBefore / images.alignedMse(image));
  }
}
