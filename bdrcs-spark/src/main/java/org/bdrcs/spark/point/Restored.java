package org.bdrcs.spark.point;

import java.io.IOException;
import java.util.List;
import org.bdrcs.base.DivergedException;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.method.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * What a setting made of an instance.
 *
 * @param image one plane or three
 * @param kernel the estimate, if there is one
 * @param verdict what a blind method made of that estimate
 */
record Restored(List<Plane> image, @Nullable Kernel kernel, @Nullable Verdict verdict) {

  /** This result, if it is finite and has the blurred image's size. */
  Restored checked(Instance instance) throws IOException {
    for (Plane plane : image) {
      if (!plane.size().equals(instance.size())) {
        throw new IOException(
            "the restored image is %s, but the blurred one is %s"
                .formatted(plane.size(), instance.size()));
      }
      if (!plane.isFinite()) {
        throw new DivergedException("the restored image has values that are not finite");
      }
    }
    return this;
  }
}
