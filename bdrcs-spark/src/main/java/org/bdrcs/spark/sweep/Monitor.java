package org.bdrcs.spark.sweep;

import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.point.PointResult;

/** Receives the progress of a sweep, on the thread that runs it. */
public interface Monitor {
  /** A line for the user. Uploads send these from a thread of their own. */
  void note(String message);

  /** This many more points are about to run. Successive halving calls it for each rung. */
  void planned(int points);

  void finished(Point point, PointResult result);

  /** The time that the planned points will yet take; NaN until it can be estimated. */
  void secondsLeft(double seconds);
}
