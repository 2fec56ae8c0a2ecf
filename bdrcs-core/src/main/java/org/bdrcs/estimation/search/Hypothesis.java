package org.bdrcs.estimation.search;

import java.util.function.UnaryOperator;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelCorrelation;

/** A kernel, and the model of edges under which it is improved. */
record Hypothesis(Kernel kernel, EdgeModel edges) {
  /** Two kernels with this correlation or more converge to one result, so only one is kept. */
  private static final double SAME = 0.92;

  /** This start at a finer level. No blur stays no blur. */
  Hypothesis mapped(UnaryOperator<Kernel> magnify) {
    return kernel.size().area() == 1 ? this : new Hypothesis(magnify.apply(kernel), edges);
  }

  boolean resembles(Hypothesis other) {
    return KernelCorrelation.peak(kernel, other.kernel) >= SAME;
  }
}
