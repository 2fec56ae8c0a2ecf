package org.bdrcs.pipeline;

import java.util.function.UnaryOperator;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.method.Verdict;

/**
 * A kernel, and the deconvolution that undoes it in any part of a picture.
 *
 * @param filter restores a plane; thread-safe
 */
public record InverseFilter(Kernel kernel, Verdict verdict, UnaryOperator<Plane> filter) {
  static InverseFilter none(Verdict verdict) {
    return new InverseFilter(Kernel.identity(), verdict, UnaryOperator.identity());
  }
}
