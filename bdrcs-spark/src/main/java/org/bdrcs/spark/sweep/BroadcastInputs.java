package org.bdrcs.spark.sweep;

import java.io.Serializable;
import java.util.HashMap;
import org.bdrcs.method.Methods;
import org.bdrcs.spark.dataset.InputData;
import org.bdrcs.spark.grid.ExternalProgram;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.point.PointRunner;
import org.jspecify.annotations.Nullable;

/** The broadcast value. Each executor gets it once, and its tasks share one runner. */
final class BroadcastInputs implements Serializable {
  private static final long serialVersionUID = 1;

  private final InputData data;
  private final HashMap<String, ExternalProgram> programs;
  private transient @Nullable PointRunner runner;

  BroadcastInputs(Plan plan) {
    data = plan.data();
    programs = new HashMap<>(plan.programs());
  }

  synchronized PointRunner runner() {
    if (runner == null) {
      // A task's class loader is the one that has the plug-ins.
      Methods methods = Methods.load(Thread.currentThread().getContextClassLoader());
      runner = new PointRunner(data, programs, methods);
    }
    return runner;
  }
}
