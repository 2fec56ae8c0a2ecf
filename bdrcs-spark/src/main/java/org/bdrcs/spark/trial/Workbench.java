package org.bdrcs.spark.trial;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.bdrcs.base.Cancellation;
import org.bdrcs.base.DivergedException;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.method.Methods;
import org.bdrcs.method.Restoration;
import org.bdrcs.spark.config.BlurSpec;
import org.bdrcs.spark.config.Numbers;
import org.bdrcs.spark.config.Preparation;
import org.bdrcs.spark.dataset.Library;
import org.bdrcs.spark.grid.Job;
import org.bdrcs.spark.grid.Problem;
import org.bdrcs.spark.grid.Program;
import org.bdrcs.spark.grid.Solver;
import org.bdrcs.spark.grid.TrueKernels;
import org.jspecify.annotations.Nullable;

/** Runs trials. A trial is a pure function of its point; the caches only save time. Thread-safe. */
public final class Workbench {
  private static final int MAX_MESSAGE = 600;

  /**
   * A trial that has ended.
   *
   * @param exhibit null unless it succeeded
   * @param files null unless it succeeded and its job keeps images
   */
  public record Outcome(
      TrialResult result, @Nullable Exhibit exhibit, @Nullable RestoredFiles files) {}

  private record PreparedImage(String hash, Preparation prepare) {}

  private record Timed(Restoration restoration, double seconds) {}

  private final Library library;
  private final Restorer restorer;
  private final Cache<PreparedImage, Plane> images = new Cache<>(Workbench::bytes);
  private final Cache<Problem, Scorer> problems =
      new Cache<>(scorer -> 2 * bytes(scorer.instance().sharp()));

  public Workbench(Library library, Map<String, Program> programs, Methods methods) {
    this.library = library;
    this.restorer = new Restorer(methods, programs);
  }

  /**
   * Whatever goes wrong in the trial is in its result.
   *
   * @throws CancellationException if this thread is interrupted
   */
  public Outcome run(Job job) {
    long began = System.nanoTime();
    try {
      return attempt(job);
    } catch (TimeoutException late) {
      String message = "passed the time limit of " + Numbers.plain(job.timeLimit()) + " s";
      return new Outcome(TrialResult.failure(Status.TIMEOUT, since(began), message), null, null);
    } catch (ExecutionException | RuntimeException | OutOfMemoryError thrown) {
      Cancellation.check();
      Throwable cause =
          thrown instanceof ExecutionException && thrown.getCause() != null
              ? thrown.getCause()
              : thrown;
      Status status = cause instanceof DivergedException ? Status.DIVERGED : Status.FAILED;
      return new Outcome(TrialResult.failure(status, since(began), describe(cause)), null, null);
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

  private Outcome attempt(Job job) throws ExecutionException, TimeoutException {
    Problem problem = job.point().problem();
    Solver solver = job.point().solver();
    Scorer scorer = problems.get(problem, () -> new Scorer(instance(problem), problem.protocol()));
    Instance instance = scorer.instance();
    RoundLog log = new RoundLog();
    Timed timed =
        TimeLimit.call(
            job.timeLimit(),
            () -> {
              long began = System.nanoTime();
              return new Timed(restorer.restore(solver, instance, log), since(began));
            });
    Restoration restoration = timed.restoration();
    return new Outcome(
        new TrialResult(
            Status.OK,
            scorer.score(restoration, job.kernelScores()),
            timed.seconds(),
            solver.blind() ? restoration.verdict() : null,
            null),
        new Exhibit(
            middle(instance.sharp()),
            middle(instance.blurred()),
            middle(restoration.image()),
            instance.kernel(),
            restoration.kernel().orElse(null),
            log.rounds()),
        job.keepImages()
            ? new RestoredFiles(
                Picture.gray(restoration.image(), Depth.SIXTEEN_BIT),
                restoration.kernel().orElse(null))
            : null);
  }

  private Instance instance(Problem problem) {
    if (problem.blur().equals(BlurSpec.CAPTURED)) {
      return Instance.captured(problem, library.load(problem.imageHash()));
    }
    Plane sharp =
        images.get(
            new PreparedImage(problem.imageHash(), problem.prepare()),
            () -> prepared(library.load(problem.imageHash()).sharp(), problem.prepare()));
    return Instance.synthetic(problem, sharp, TrueKernels.of(problem.blur(), library.kernels()));
  }

  private static Plane prepared(Plane gray, Preparation prepare) {
    Plane image = gray;
    if (prepare.size() != null) {
      Region square = Region.centred(Size.square(gray.size().shorterSide()), gray.size());
      image = Resampler.BICUBIC.resize(gray.crop(square), Size.square(prepare.size()));
    }
    return image.mirrorPadded(prepare.pad());
  }

  private static Plane middle(Plane image) {
    Size part =
        new Size(
            Math.min(image.rows(), Exhibit.MAX_SIDE), Math.min(image.cols(), Exhibit.MAX_SIDE));
    return part.equals(image.size()) ? image : image.crop(Region.centred(part, image.size()));
  }

  private static long bytes(Plane plane) {
    return 1024 + (long) Double.BYTES * plane.samples().length;
  }

  private static double since(long began) {
    return (System.nanoTime() - began) / 1e9;
  }
}
