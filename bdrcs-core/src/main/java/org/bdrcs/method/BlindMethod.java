package org.bdrcs.method;

/** A method that sees the blurred image, a kernel size and a border rule, and nothing else. */
public non-sealed interface BlindMethod extends Method {
  /** The restored image, of the blurred image's size, and the kernel that was found. */
  Restoration restore(Observation observation, Settings settings, Observer observer);
}
