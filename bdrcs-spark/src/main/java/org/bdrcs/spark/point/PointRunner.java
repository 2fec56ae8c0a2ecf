package org.bdrcs.spark.point;

import com.google.common.cache.Cache;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.bdrcs.base.Cancellation;
import org.bdrcs.base.DivergedException;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.method.Methods;
import org.bdrcs.method.Observer;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.Numbers;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.PlannedPoint;
import org.jspecify.annotations.Nullable;

/**
 * Runs points: case → blur estimate → restoration → scores. A result is a pure function of its
 * point, and sharing a step only saves time. Thread-safe.
 */
public final class PointRunner implements AutoCloseable {
  /** The most heap that it holds on to between tasks. */
  public static final long CACHE_BYTES = 2 * Caches.BYTES;

  /** There is room for a short traceback. */
  private static final int MAX_MESSAGE = 1500;

  /**
   * A point that has ended.
   *
   * @param samples makes its pictures; null unless it succeeded
   * @param files null unless it succeeded
   * @param steps files to keep, by their names in the run's folder
   */
  public record Outcome(
      PointResult result,
      @Nullable Supplier<SampleImages> samples,
      @Nullable RestoredFiles files,
      Map<String, byte[]> steps) {}

  /** A case's pixels, with what scoring them shares. */
  private record Prepared(Scorer scorer, KernelScorer kernels) {}

  private final Job job;
  private final Methods methods;
  private final Instances instances;
  private final PythonWorkers python = new PythonWorkers();
  private final PluginScorer plugins;
  private final Cache<Case, Prepared> cases =
      Caches.weighing(prepared -> 3 * Planes.bytes(prepared.scorer().instance().blurred()));

  /** The class loader is the one that has the plug-ins. */
  public PointRunner(Job job, ClassLoader loader) {
    this.job = job;
    methods = Methods.load(loader);
    plugins = new PluginScorer(job, loader, python);
    instances = new Instances(job.data());
  }

  /** {@code gpus} are the addresses of those that Spark gave the task. */
  public Sequence start(TaskFiles files, List<String> gpus) {
    return new Sequence(files, gpus, Observer.NONE);
  }

  /** Runs one point while watching its method. What it saw is held against the truth afterwards. */
  public Inspection inspect(PlannedPoint planned, TaskFiles files) {
    return new Inspector(
            planned,
            instances.of(planned.point().testCase(), files::input),
            (each, watcher) -> {
              Sequence sequence = new Sequence(files, List.of(), watcher);
              sequence.prepare(each.point().testCase().withoutKernelError());
              watcher.start();
              return sequence.run(each, false);
            })
        .inspect();
  }

  /** Ends its Python workers. */
  @Override
  public void close() {
    python.close();
  }

  /**
   * The points of one task, each of which shares what it can with the one before. Not thread-safe.
   */
  public final class Sequence {
    private final TaskFiles files;
    private final List<String> gpus;
    private final Restorations restorations;
    private @Nullable Prepared current;

    private Sequence(TaskFiles files, List<String> gpus, Observer watcher) {
      this.gpus = gpus;
      this.files = files;
      restorations = new Restorations(job, methods, python, files, gpus, watcher);
    }

    /**
     * Whatever goes wrong in the point is in its result.
     *
     * @param pictured whether the report is likely to show its pictures
     * @throws InvalidInputException if a file system failed, which says nothing of the method
     * @throws TaskFiles.OutOfReachException as the files do, of this task or of one that it waited
     *     for
     * @throws CancellationException if this thread is interrupted
     */
    public Outcome run(PlannedPoint planned, boolean pictured) {
      long began = System.nanoTime();
      Map<String, byte[]> steps = new HashMap<>();
      try {
        return attempt(planned, pictured, steps);
      } catch (TaskFiles.OutOfReachException askForIt) {
        throw askForIt;
      } catch (TimeoutException late) {
        String message = "passed the time limit of " + Numbers.plain(planned.timeLimit()) + " s";
        return new Outcome(
            PointResult.failure(Status.TIMEOUT, planned.timeLimit(), message), null, null, steps);
      } catch (ExecutionException | IOException | RuntimeException | OutOfMemoryError thrown) {
        Cancellation.check();
        Throwable cause =
            thrown instanceof ExecutionException
                ? Objects.requireNonNull(thrown.getCause())
                : thrown;
        if (cause instanceof InvalidInputException unread && Storage.mayPass(unread)) {
          throw unread;
        }
        Status status = cause instanceof DivergedException ? Status.DIVERGED : Status.FAILED;
        double seconds = planned.results() == null ? (System.nanoTime() - began) / 1e9 : Double.NaN;
        return new Outcome(
            PointResult.failure(status, seconds, describe(cause)), null, null, steps);
      }
    }

    private Outcome attempt(PlannedPoint planned, boolean pictured, Map<String, byte[]> steps)
        throws ExecutionException, IOException, TimeoutException {
      Case testCase = planned.point().testCase();
      Prepared prepared = prepare(testCase.withoutKernelError());
      Instance instance = prepared.scorer().instance().of(testCase);
      Step step = restorations.restore(planned, instance, pictured, steps);
      Restored restored = step.restored();
      Map<Metric, Double> scores = prepared.scorer().score(restored);
      scores.putAll(plugins.score(prepared.scorer(), restored, gpus, planned.timeLimit()));
      String kernelScoreCode = null;
      if (planned.kernelScores() && restored.kernel() != null) {
        scores.putAll(prepared.kernels().score(restored.kernel()));
        kernelScoreCode = job.keys().kernelScoreCode();
      }
      return new Outcome(
          new PointResult(
              Status.OK,
              scores,
              step.seconds(),
              restored.verdict(),
              null,
              Platform.current(),
              kernelScoreCode),
          () ->
              new SampleImages(
                  middle(instance.reference()),
                  middle(instance.blurred()),
                  middle(restored.image()),
                  instance.kernel(),
                  restored.kernel(),
                  step.rounds()),
          new RestoredFiles(restored, instance),
          steps);
    }

    /** A task holds its own case, which may be too large for the cache. */
    private Prepared prepare(Case testCase) {
      if (current == null || !current.scorer().instance().testCase().equals(testCase)) {
        // The last case's memory is needed for this one.
        current = null;
        current =
            Caches.get(
                cases,
                testCase,
                () -> {
                  Scorer scorer = new Scorer(instances.of(testCase, files::input));
                  return new Prepared(scorer, new KernelScorer(scorer));
                });
      }
      return current;
    }
  }

  /** One line for users: our own messages as they are, anything else with its type and place. */
  public static String describe(Throwable cause) {
    boolean ours =
        cause instanceof InvalidInputException
            || cause instanceof DivergedException
            || cause.getClass() == IOException.class;
    StackTraceElement[] stack = cause.getStackTrace();
    String message =
        (ours
                ? String.valueOf(cause.getMessage())
                : cause + (stack.length > 0 ? " at " + stack[0] : ""))
            .replaceAll("[\\s\\p{Cntrl}]+", " ");
    return message.length() > MAX_MESSAGE ? message.substring(0, MAX_MESSAGE) + "..." : message;
  }

  private static Plane middle(List<Plane> image) {
    Size whole = image.get(0).size();
    Size part =
        new Size(
            Math.min(whole.rows(), SampleImages.MAX_SIDE),
            Math.min(whole.cols(), SampleImages.MAX_SIDE));
    return Planes.luminance(Planes.map(image, plane -> plane.crop(Region.centred(part, whole))));
  }
}
