package org.bdrcs.spark.config;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What is done to an image before it is blurred.
 *
 * @param size the side to which its central square is resized, or null to keep it whole
 * @param pad the width of the mirrored padding that is then added
 */
public record Preparation(@Nullable Integer size, int pad) implements Serializable {
  public static final Preparation NONE = new Preparation(null, 0);
}
