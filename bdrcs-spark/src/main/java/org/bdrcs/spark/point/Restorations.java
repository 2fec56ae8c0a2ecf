package org.bdrcs.spark.point;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.method.Methods;
import org.bdrcs.method.Observer;
import org.bdrcs.spark.grid.ExternalProgram;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.grid.Program;
import org.bdrcs.spark.grid.PythonFunction;
import org.bdrcs.spark.grid.Setting;
import org.jspecify.annotations.Nullable;

/**
 * Runs the middle steps of points, blur estimate → restoration, one point after another. It
 * remembers the last estimate, so points that share one must follow each other. Not thread-safe.
 */
final class Restorations {
  /** A quicker estimate is not worth a file. */
  private static final double LEAST_KEPT_SECONDS = 0.1;

  private record Timed<T>(T value, double seconds) {}

  private interface Work<T> {
    T with(Restorer restorer) throws IOException, InterruptedException;
  }

  /** An estimate of one case, which succeeded or failed, with what its method's observer saw. */
  private static final class Estimate {
    final RoundLog log;

    /** The kernel of the latest setting. It holds a prepared filter, so no others are kept. */
    @Nullable Timed<Restorer.Found> found;

    String kernelKey = "";
    @Nullable Timed<Function<Setting, Restorer.Found>> outcome;
    @Nullable ExecutionException failure;
    double passedLimit;

    Estimate(Observer watcher) {
      log = new RoundLog(watcher);
    }
  }

  private final Job job;
  private final Methods methods;
  private final TaskFiles files;
  private final PythonWorkers python;
  private final List<String> gpus;
  private List<Object> lastInputs = List.of();
  private final Observer watcher;
  private Estimate last = new Estimate(Observer.NONE);

  Restorations(
      Job job,
      Methods methods,
      PythonWorkers python,
      TaskFiles files,
      List<String> gpus,
      Observer watcher) {
    this.watcher = watcher;
    this.python = python;
    this.gpus = gpus;
    this.job = job;
    this.methods = methods;
    this.files = files;
  }

  /**
   * A point's restoration. Its time includes that of each step, whichever point ran it.
   *
   * @param pictured whether the method's rounds are worth keeping
   * @param keep gets the files that should be kept, by their names in the run's folder
   */
  Step restore(PlannedPoint planned, Instance instance, boolean pictured, Map<String, byte[]> keep)
      throws ExecutionException, IOException, TimeoutException {
    if (planned.results() != null) {
      return new Step(
          ResultReader.read(planned.results(), instance, files::input), Double.NaN, List.of());
    }
    Optional<String> name = job.imageFile(planned);
    Optional<Step> kept = read(name, instance);
    if (kept.isPresent()) {
      return kept.get();
    }
    Step step = solve(planned, instance, pictured, keep);
    step.restored().checked(instance);
    write(name, step, pictured, keep);
    return step;
  }

  private Step solve(
      PlannedPoint planned, Instance instance, boolean pictured, Map<String, byte[]> keep)
      throws ExecutionException, IOException, TimeoutException {
    Setting setting = planned.point().setting();
    if (!setting.blind()) {
      Step nothing = new Step(new Restored(List.of(), null, null), 0, List.of());
      return after(
          nothing,
          run(planned, setting, instance, 0, restorer -> restorer.undoToldBlur(setting, instance)));
    }
    List<Object> inputs = List.of(planned.point().testCase(), planned.steps().estimate());
    if (!inputs.equals(lastInputs)) {
      lastInputs = inputs;
      last = new Estimate(watcher);
    }
    Setting finish = setting.finish();
    Optional<Step> kept =
        finish == null || last.outcome != null
            ? Optional.empty()
            : read(job.kernelFile(planned), instance);
    Step blur = kept.isPresent() ? kept.get() : estimate(planned, instance, pictured, keep);
    if (finish == null) {
      return after(
          blur,
          timed(planned, blur.seconds(), Objects.requireNonNull(last.found).value().image()::get));
    }
    Kernel kernel = blur.restored().kernel();
    if (kernel == null) {
      throw new IOException(setting.method() + " gave no kernel to finish");
    }
    return after(
        blur,
        run(
            planned,
            finish,
            instance,
            blur.seconds(),
            restorer -> restorer.deconvolve(finish, instance, kernel)));
  }

  /** The kernel and the verdict under this point's setting. */
  private Step estimate(
      PlannedPoint planned, Instance instance, boolean pictured, Map<String, byte[]> keep)
      throws ExecutionException, IOException, TimeoutException {
    Setting setting = planned.point().setting();
    Timed<Restorer.Found> found =
        last.kernelKey.equals(planned.steps().kernel()) ? last.found : null;
    boolean isNew = found == null;
    if (found == null) {
      Timed<Function<Setting, Restorer.Found>> shared = shared(planned, instance);
      found = timed(planned, shared.seconds(), () -> shared.value().apply(setting));
      last.found = found;
      last.kernelKey = planned.steps().kernel();
    }
    Step step =
        new Step(
            new Restored(List.of(), found.value().kernel(), found.value().verdict()),
            found.seconds(),
            last.log.rounds());
    if (isNew && found.value().kernel() != null && found.seconds() >= LEAST_KEPT_SECONDS) {
      write(job.kernelFile(planned), step, pictured, keep);
    }
    return step;
  }

  /** A failure is shared too, unless this point allows more time than the one that ran out. */
  private Timed<Function<Setting, Restorer.Found>> shared(PlannedPoint planned, Instance instance)
      throws ExecutionException, IOException, TimeoutException {
    Estimate estimate = last;
    if (estimate.failure != null) {
      throw estimate.failure;
    }
    if (estimate.outcome == null) {
      if (planned.timeLimit() <= estimate.passedLimit) {
        throw new TimeoutException();
      }
      Setting setting = planned.point().setting();
      try {
        estimate.outcome =
            run(
                planned,
                setting,
                instance,
                0,
                restorer -> restorer.estimate(setting, instance, estimate.log));
      } catch (ExecutionException failure) {
        estimate.failure = failure;
        throw failure;
      } catch (TimeoutException late) {
        estimate.passedLimit = planned.timeLimit();
        throw late;
      }
    }
    return estimate.outcome;
  }

  private static Step after(Step before, Timed<List<Plane>> image) {
    Restored blur = before.restored();
    return new Step(
        new Restored(image.value(), blur.kernel(), blur.verdict()),
        image.seconds(),
        before.rounds());
  }

  /** Does work in what is left of a point's time, and adds its seconds to those already spent. */
  private static <T> Timed<T> timed(PlannedPoint planned, double spent, Callable<T> work)
      throws ExecutionException, TimeoutException {
    return TimeLimit.call(
        planned.timeLimit() - spent,
        () -> {
          long began = System.nanoTime();
          T value = work.call();
          return new Timed<>(value, spent + (System.nanoTime() - began) / 1e9);
        });
  }

  /** Waiting for a Python worker, and its start, are no part of the time. */
  private <T> Timed<T> run(
      PlannedPoint planned, Setting setting, Instance instance, double spent, Work<T> work)
      throws ExecutionException, IOException, TimeoutException {
    try (Restorer restorer = restorer(setting, instance, planned.timeLimit())) {
      return timed(planned, spent, () -> work.with(restorer));
    }
  }

  /** {@code StepCode} makes the same choice for the keys. */
  private Restorer restorer(Setting setting, Instance instance, double timeLimit)
      throws ExecutionException, IOException {
    Program program = job.programs().get(setting.revision());
    if (program instanceof PythonFunction function) {
      return new PythonRestorer(function, python.lease(function, gpus, timeLimit));
    }
    if (program instanceof ExternalProgram external) {
      return new ProgramRestorer(external, gpus);
    }
    return instance.testCase().inColour() ? new ColourRestorer(methods) : new GrayRestorer(methods);
  }

  private Optional<Step> read(Optional<String> name, Instance instance) {
    return name.flatMap(files::kept).flatMap(file -> Step.decode(file, instance.size()));
  }

  private static void write(
      Optional<String> name, Step step, boolean pictured, Map<String, byte[]> keep)
      throws IOException {
    if (name.isPresent()) {
      keep.put(
          name.get(),
          new Step(step.restored(), step.seconds(), pictured ? step.rounds() : List.of()).encode());
    }
  }
}
