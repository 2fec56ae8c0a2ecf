package org.bdrcs.spark.cli;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;

/** Notes and warnings on the standard error, each in one line and once. */
final class Notices {
  private final PrintWriter err;
  private final Set<String> told = new HashSet<>();

  Notices(CommandSpec command) {
    err = command.commandLine().getErr();
  }

  void note(String text) {
    tell("note: " + text);
  }

  void warn(String text) {
    tell("warning: " + text);
  }

  /** A line that starts with its kind. */
  void tell(String line) {
    if (told.add(line)) {
      err.println("bdrcs: " + Failures.oneLine(line));
    }
  }
}
