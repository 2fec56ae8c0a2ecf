package org.bdrcs.metrics;

/**
 * A number that says how good a restored image is.
 *
 * <p>A score registers by naming its class in {@code META-INF/services/org.bdrcs.metrics.Score},
 * and a sweep's config asks for it by name under {@code scores}. It keeps no state between calls,
 * and gives the same value for the same images.
 */
public interface Score {
  /** The name of its column: a letter, and then letters, digits or underscores. */
  String name();

  /** Whether a larger value means a better image. */
  boolean higherIsBetter();

  /** Whether it reads the sharp image. One that does not can also judge real photographs. */
  default boolean needsReference() {
    return true;
  }

  /** The score, or NaN if it does not apply, as when it judges a kernel and there is none. */
  double of(ScoreInput input);
}
