package org.bdrcs.spark.sweep;

import org.bdrcs.spark.grid.GridPoint;
import org.bdrcs.spark.trial.TrialResult;

/** Receives the progress of a sweep, on the thread that runs it. */
public interface Monitor {
  /** A line for the user. Uploads send these from a thread of their own. */
  void note(String message);

  /** This many more trials are about to run. Successive halving calls it for each rung. */
  void planned(int trials);

  /** A trial has ended. The time left is NaN until it can be estimated. */
  void finished(GridPoint point, TrialResult result, double secondsLeft);
}
