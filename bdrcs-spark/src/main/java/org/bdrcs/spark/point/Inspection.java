package org.bdrcs.spark.point;

import java.util.List;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.spark.grid.Point;
import org.jspecify.annotations.Nullable;

/**
 * One point, seen from close by. A number that does not apply is NaN.
 *
 * @param files null unless the point succeeded
 * @param errors the aligned error of the blurred image, and then of the result; none without a
 *     truth
 * @param trace from the blurred input to the result
 * @param kernels no blur, those of the method's stages, and the true one
 * @param reasons what the method said of its decisions
 */
public record Inspection(
    Point point,
    Instance instance,
    PointResult result,
    @Nullable RestoredFiles files,
    List<List<Plane>> errors,
    List<Iterate> trace,
    List<Candidate> kernels,
    List<String> reasons) {
  public static final String INPUT = "input";
  public static final String ROUND = "round";
  public static final String RESULT = "result";
  public static final String NO_BLUR = "no blur";
  public static final String TRUTH = "true";

  /**
   * A kernel at full size, judged with and without the truth.
   *
   * @param objective the {@link org.bdrcs.kernel.KernelScore}, which needs no truth; lower is
   *     better
   * @param isnr the aligned ISNR when the common last step undoes it
   */
  public record Candidate(
      String name, Kernel kernel, double similarity, double objective, double isnr) {}

  /**
   * The method's state at one time.
   *
   * @param stage {@link #INPUT}, {@link #ROUND}, the name of a stage, or {@link #RESULT}
   * @param iteration the number of rounds so far
   * @param scale the share of the full size at which the method worked
   * @param kernel at that size
   * @param objective a lifted solver's own, and for other blind methods that of a {@link Candidate}
   * @param misfit relative to the norm of the data
   * @param isnr aligned, of the method's own image if it has one, and else as for a {@link
   *     Candidate}
   * @param coefficients of the image, if the method is a lifted solver
   */
  public record Iterate(
      String stage,
      int iteration,
      double seconds,
      double scale,
      @Nullable Kernel kernel,
      double objective,
      double misfit,
      double isnr,
      double similarity,
      @Nullable Plane coefficients) {}

  /** Whether the objective in the trace is that of a lifted solver. */
  public boolean isLifted() {
    return trace.stream().anyMatch(each -> each.coefficients != null);
  }
}
