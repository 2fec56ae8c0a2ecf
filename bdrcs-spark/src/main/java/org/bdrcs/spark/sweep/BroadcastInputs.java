package org.bdrcs.spark.sweep;

import java.io.Serializable;
import java.util.HashMap;
import org.bdrcs.method.Methods;
import org.bdrcs.spark.dataset.Library;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.Program;
import org.bdrcs.spark.trial.Workbench;
import org.jspecify.annotations.Nullable;

/** The broadcast value. Each executor gets it once, and its tasks share one workbench. */
final class BroadcastInputs implements Serializable {
  private static final long serialVersionUID = 1;

  private final Library library;
  private final HashMap<String, Program> programs;
  private transient @Nullable Workbench workbench;

  BroadcastInputs(Plan plan) {
    library = plan.library();
    programs = new HashMap<>(plan.programs());
  }

  synchronized Workbench workbench() {
    if (workbench == null) {
      // A task's class loader is the one that has the plug-ins.
      Methods methods = Methods.load(Thread.currentThread().getContextClassLoader());
      workbench = new Workbench(library, programs, methods);
    }
    return workbench;
  }
}
