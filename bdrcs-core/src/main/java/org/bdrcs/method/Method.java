package org.bdrcs.method;

import java.util.List;

/**
 * A deblurring method: a {@link BlindMethod} or a {@link NonBlindMethod}.
 *
 * <p>A method registers by naming its class in {@code META-INF/services/org.bdrcs.method.Method}.
 * It keeps no state between calls, runs on the calling thread, gives the same result for the same
 * input, and ends with a {@link java.util.concurrent.CancellationException} when that thread is
 * interrupted.
 */
public sealed interface Method permits BlindMethod, NonBlindMethod {
  /** The lower-case name that users type. */
  String name();

  /** What the method does, in one line. */
  String summary();

  /** Where the algorithm is published. */
  default String source() {
    return "";
  }

  /** Sweeps notice changed code by themselves. Raise this if results change for another reason. */
  default int revision() {
    return 1;
  }

  /** The one declaration that configs, {@code --set}, help and validation all read. */
  default List<Parameter<?>> parameters() {
    return List.of();
  }
}
