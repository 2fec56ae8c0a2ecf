package org.bdrcs.spark.point;

import com.google.common.cache.LoadingCache;
import com.google.common.util.concurrent.ExecutionError;
import com.google.common.util.concurrent.UncheckedExecutionException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.bdrcs.base.Cancellation;
import org.bdrcs.base.DivergedException;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.method.Methods;
import org.bdrcs.spark.config.Numbers;
import org.bdrcs.spark.dataset.HashedFile;
import org.bdrcs.spark.dataset.InputData;
import org.bdrcs.spark.dataset.ResultFiles;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.ExternalProgram;
import org.bdrcs.spark.grid.PlannedPoint;
import org.jspecify.annotations.Nullable;

/** Runs points. A point is a pure function of its point; the caches only save time. Thread-safe. */
public final class PointRunner {
  private static final int MAX_MESSAGE = 600;
  private static final Set<Class<?>> WRAPPERS =
      Set.of(ExecutionException.class, UncheckedExecutionException.class, ExecutionError.class);

  /**
   * A point that has ended.
   *
   * @param samples null unless it succeeded
   * @param files null unless it succeeded and its point keeps images
   */
  public record Outcome(
      PointResult result, @Nullable SampleImages samples, @Nullable RestoredFiles files) {}

  private record Timed(Restored restored, double seconds) {}

  private final InputData data;

  private final Restorer restorer;
  private final LoadingCache<Case, Scorer> scorers;

  public PointRunner(InputData data, Map<String, ExternalProgram> programs, Methods methods) {
    this.data = data;
    Instances instances = new Instances(data);
    this.scorers =
        Instances.cache(
            testCase -> new Scorer(instances.of(testCase)),
            scorer -> 3 * Planes.bytes(scorer.instance().sharp()));
    this.restorer = new Restorer(methods, programs);
  }

  /**
   * Whatever goes wrong in the point is in its result.
   *
   * @throws InvalidInputException if a file system failed, which says nothing of the method
   * @throws CancellationException if this thread is interrupted
   */
  public Outcome run(PlannedPoint planned) {
    long began = System.nanoTime();
    try {
      return attempt(planned);
    } catch (TimeoutException late) {
      String message = "passed the time limit of " + Numbers.plain(planned.timeLimit()) + " s";
      return new Outcome(PointResult.failure(Status.TIMEOUT, since(began), message), null, null);
    } catch (ExecutionException
        | IOException
        | RuntimeException
        | OutOfMemoryError
        | ExecutionError thrown) {
      Cancellation.check();
      Throwable cause = thrown;
      while (WRAPPERS.contains(cause.getClass()) && cause.getCause() != null) {
        cause = cause.getCause();
      }
      if (cause instanceof InvalidInputException unread && Storage.mayPass(unread)) {
        throw unread;
      }
      Status status = cause instanceof DivergedException ? Status.DIVERGED : Status.FAILED;
      double seconds = planned.results() == null ? since(began) : Double.NaN;
      return new Outcome(PointResult.failure(status, seconds, describe(cause)), null, null);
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

  private Outcome attempt(PlannedPoint planned)
      throws ExecutionException, IOException, TimeoutException {
    Scorer scorer = scorers.get(planned.point().testCase());
    Instance instance = scorer.instance();
    RoundLog log = new RoundLog();
    Timed timed =
        planned.results() != null
            ? new Timed(read(planned.results(), instance), Double.NaN)
            : TimeLimit.call(
                planned.timeLimit(),
                () -> {
                  long began = System.nanoTime();
                  return new Timed(
                      restorer.restore(planned.point().setting(), instance, log), since(began));
                });
    Restored restored = timed.restored();
    return new Outcome(
        new PointResult(
            Status.OK,
            scorer.score(restored, planned.kernelScores()),
            timed.seconds(),
            restored.verdict(),
            null),
        new SampleImages(
            middle(instance.sharp()),
            middle(instance.blurred()),
            middle(restored.image()),
            instance.kernel(),
            restored.kernel(),
            log.rounds()),
        planned.keepImages() ? new RestoredFiles(restored, instance) : null);
  }

  private Restored read(ResultFiles files, Instance instance) throws IOException {
    HashedFile image = files.image();
    HashedFile kernel = files.kernel();
    if (image == null) {
      throw new IOException(files.fault());
    }
    List<Plane> planes = instance.decode(data.content(image), image.location());
    Kernel estimate =
        kernel == null ? null : KernelFiles.read(data.content(kernel), kernel.location());
    return new Restored(planes, estimate, null).checked(instance);
  }

  private static Plane middle(List<Plane> image) {
    Size whole = image.get(0).size();
    Size part =
        new Size(
            Math.min(whole.rows(), SampleImages.MAX_SIDE),
            Math.min(whole.cols(), SampleImages.MAX_SIDE));
    return Planes.luminance(Planes.map(image, plane -> plane.crop(Region.centred(part, whole))));
  }

  private static double since(long began) {
    return (System.nanoTime() - began) / 1e9;
  }
}
