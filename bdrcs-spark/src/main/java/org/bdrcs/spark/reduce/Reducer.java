package org.bdrcs.spark.reduce;

import java.util.List;
import org.bdrcs.spark.store.Entry;

/** Reduces entries to a summary, here or on a cluster. The result is the same. */
@FunctionalInterface
public interface Reducer {
  /** Reduces on the calling thread. */
  Reducer LOCAL =
      entries -> {
        Summary summary = new Summary();
        entries.forEach(summary::add);
        return summary;
      };

  Summary reduce(List<Entry> entries);
}
