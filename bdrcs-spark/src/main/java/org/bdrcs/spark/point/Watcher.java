package org.bdrcs.spark.point;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.bdrcs.blur.Kernel;
import org.bdrcs.method.ForwardingObserver;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Round;
import org.jspecify.annotations.Nullable;

/** Notes what a method reports, and when. It has no access to the truth. */
final class Watcher extends ForwardingObserver {
  /**
   * Something that the method reported.
   *
   * @param seconds since the start, without the time that this took
   */
  record Event(
      String stage, int rounds, double seconds, Round round, Round.@Nullable Lifted state) {}

  private final List<Event> events = new ArrayList<>();
  private final List<String> reasons = new ArrayList<>();
  private long began = System.nanoTime();
  private long paused;
  private int rounds;

  Watcher() {
    super(Observer.NONE);
  }

  /** Starts the clock. */
  synchronized void start() {
    began = System.nanoTime();
  }

  @Override
  public synchronized void round(Round round) {
    rounds++;
    note(Inspection.ROUND, round);
  }

  @Override
  public synchronized void stage(String name, Kernel kernel) {
    note(name, new Round(kernel, Double.NaN, 1, null));
  }

  @Override
  public synchronized void reason(String sentence) {
    reasons.add(sentence);
  }

  private void note(String stage, Round round) {
    long now = System.nanoTime();
    Supplier<Round.Lifted> lifted = round.lifted();
    events.add(
        new Event(
            stage,
            rounds,
            (now - began - paused) / 1e9,
            new Round(round.kernel(), round.residual(), round.scale(), null),
            lifted == null ? null : lifted.get()));
    paused += System.nanoTime() - now;
  }

  synchronized List<Event> events() {
    return List.copyOf(events);
  }

  synchronized List<String> reasons() {
    return List.copyOf(reasons);
  }

  synchronized int rounds() {
    return rounds;
  }

  synchronized double pausedSeconds() {
    return paused / 1e9;
  }
}
