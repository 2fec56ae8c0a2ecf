package org.bdrcs.spark.grid;

import java.io.Serializable;
import org.bdrcs.spark.config.KernelError;
import org.jspecify.annotations.Nullable;

/**
 * The input of one point.
 *
 * @param key a hash of all that decides the result. Names do not, so two points that differ in an
 *     image's name or a method's label alone share a key, and are computed once.
 */
public record Point(String key, Case testCase, Setting setting) implements Serializable {
  /** What tells the rows of a run apart, though they may share a result. */
  public record Name(String key, String image, String label, @Nullable KernelError kernelError) {}

  public Name name() {
    return new Name(key, testCase.image(), setting.label(), testCase.kernelError());
  }
}
