package org.bdrcs.spark.grid;

import java.io.Serializable;

/** Code of the user's that runs in a process of its own, and only with their leave. */
public sealed interface Program extends Serializable permits ExternalProgram, PythonFunction {
  /** That of its method or score. */
  String name();

  /** Covers its name, how it is called, and the files that it is known to use. */
  String revision();

  /** What is run, for a user who must decide whether to trust it. */
  String command();

  UserFiles files();

  default boolean seesCaseName() {
    return false;
  }

  boolean seesKernelSize();
}
