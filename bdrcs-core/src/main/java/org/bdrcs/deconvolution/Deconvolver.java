package org.bdrcs.deconvolution;

import java.util.List;
import java.util.function.UnaryOperator;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.image.Plane;

/** Undoes an estimated blur. Implementations are immutable. */
public interface Deconvolver {
  /**
   * The thread-safe function that restores any plane with this blur and noise, such as a tile of a
   * photograph. Its result lies where a kernel with its centroid at the origin would put it.
   */
  UnaryOperator<Plane> prepare(BlurEstimate estimate);

  /** Whether this undoes a blur that varies over the frame. Others are applied tile by tile. */
  default boolean followsPaths() {
    return false;
  }

  /** As {@link #prepare}, for one gray or three RGB channels. */
  default UnaryOperator<List<Plane>> prepareForColour(BlurEstimate estimate) {
    UnaryOperator<Plane> filter = prepare(estimate);
    return OpponentColours.filter(filter, filter);
  }
}
