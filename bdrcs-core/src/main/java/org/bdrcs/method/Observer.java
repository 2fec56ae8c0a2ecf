package org.bdrcs.method;

import org.bdrcs.base.Internal;
import org.bdrcs.blur.Kernel;

/** Watches a method at work. It cannot change the result. */
public interface Observer {
  /** Watches nothing. */
  Observer NONE = new Observer() {};

  /** The share of the work that is done, from 0 to 1. */
  default void progress(double fraction) {}

  /**
   * The kernel after a round of estimation.
   *
   * @param residual the misfit of the method's model, relative to the norm of the data that it fits
   */
  default void round(Kernel kernel, double residual) {}

  /** The same, with more of the method's state. */
  @Internal
  default void round(Round round) {
    round(round.kernel(), round.residual());
  }

  /** The kernel that a stage passes on. */
  @Internal
  default void stage(String name, Kernel kernel) {}

  /** A sentence that says why the method decided as it did. */
  @Internal
  default void reason(String sentence) {}
}
