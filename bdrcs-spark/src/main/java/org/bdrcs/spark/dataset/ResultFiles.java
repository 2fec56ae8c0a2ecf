package org.bdrcs.spark.dataset;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a folder of results holds for one case.
 *
 * @param image null if there is none to score
 * @param fault why there is none
 */
public record ResultFiles(@Nullable HashedFile image, @Nullable HashedFile kernel, String fault)
    implements Serializable {

  /** Changes whenever the score may. */
  public String hash() {
    return Hashes.of(
        List.of(
            image == null ? fault : image.hash() + image.decoded(),
            kernel == null ? "" : kernel.hash()));
  }
}
