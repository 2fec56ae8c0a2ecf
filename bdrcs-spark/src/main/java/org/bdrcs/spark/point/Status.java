package org.bdrcs.spark.point;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How a point ended. */
public enum Status {
  OK,
  FAILED,
  DIVERGED,
  TIMEOUT;

  /** The word in the store and in {@code results.csv}. */
  @JsonValue
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
