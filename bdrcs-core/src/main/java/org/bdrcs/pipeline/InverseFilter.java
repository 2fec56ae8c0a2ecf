package org.bdrcs.pipeline;

import java.util.function.UnaryOperator;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.method.Verdict;

/**
 * A kernel, and the deconvolution that undoes it in any part of a picture. Thread-safe.
 *
 * @param luma restores a gray plane
 * @param chroma restores a colour difference
 */
public record InverseFilter(
    Kernel kernel, Verdict verdict, UnaryOperator<Plane> luma, UnaryOperator<Plane> chroma) {
  static InverseFilter none(Verdict verdict) {
    return new InverseFilter(
        Kernel.identity(), verdict, UnaryOperator.identity(), UnaryOperator.identity());
  }
}
