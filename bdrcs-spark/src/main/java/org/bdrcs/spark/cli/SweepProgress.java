package org.bdrcs.spark.cli;

import java.io.PrintWriter;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.sweep.Monitor;
import org.jspecify.annotations.Nullable;

/** Shows a sweep on standard error: a bar, notes, and the first failures. */
final class SweepProgress implements Monitor, AutoCloseable {
  private static final int FAILURES_SHOWN = 10;

  private final PrintWriter err;
  private @Nullable Progress bar;
  private long points;
  private int failures;
  private String firstFailure = "";

  SweepProgress(PrintWriter err) {
    this.err = err;
  }

  @Override
  public synchronized void note(String message) {
    String line = "bdrcs: " + Failures.oneLine(message);
    if (bar == null) {
      err.println(line);
      err.flush();
    } else {
      bar.println(line);
    }
  }

  @Override
  public synchronized void planned(int more) {
    points += more;
    if (bar == null) {
      bar = Progress.start(err, "sweep", points);
    }
    bar.setTotal(points);
  }

  @Override
  public synchronized void finished(Point point, PointResult result) {
    if (!result.ok() && ++failures <= FAILURES_SHOWN) {
      String line =
          result.status().word()
              + ": "
              + point.setting().label()
              + " on "
              + point.testCase().image()
              + ", "
              + point.testCase().blur().label()
              + ": "
              + result.message();
      firstFailure = failures == 1 ? line : firstFailure;
      note(line);
    }
    if (bar != null) {
      bar.note(failures == 0 ? "" : failures + " failed");

      bar.step();
    }
  }

  @Override
  public synchronized void secondsLeft(double seconds) {
    if (bar != null) {
      bar.setSecondsLeft(seconds);
    }
  }

  @Override
  public synchronized void close() {
    endBar();
  }

  /** Ends the bar, so that tables can follow. Notes still work. */
  synchronized void endBar() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }

  synchronized boolean anyFailed() {
    return failures > 0;
  }

  /** The count of the points that failed, and the first of them. */
  synchronized String failures() {
    return failures + " point(s) failed (" + firstFailure + ")";
  }
}
