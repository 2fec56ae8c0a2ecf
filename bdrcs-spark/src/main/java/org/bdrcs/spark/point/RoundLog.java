package org.bdrcs.spark.point;

import java.util.ArrayList;
import java.util.List;
import org.bdrcs.method.ForwardingObserver;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Round;
import org.jspecify.annotations.Nullable;

/** Keeps an evenly spread few of a method's rounds, however many there are. */
final class RoundLog extends ForwardingObserver {
  private final List<SampleImages.Round> kept = new ArrayList<>();
  private SampleImages.@Nullable Round last;
  private int stride = 1;

  RoundLog(Observer next) {
    super(next);
  }

  @Override
  public synchronized void round(Round latest) {
    super.round(latest);
    if (last != null && (last.number() - 1) % stride == 0) {
      kept.add(last);
    }
    if (kept.size() == SampleImages.MAX_ROUNDS) {
      stride *= 2;
      kept.removeIf(round -> (round.number() - 1) % stride != 0);
    }
    last =
        new SampleImages.Round(
            last == null ? 1 : last.number() + 1, latest.kernel(), latest.residual());
  }

  synchronized List<SampleImages.Round> rounds() {
    List<SampleImages.Round> rounds = new ArrayList<>(kept);
    if (last != null) {
      rounds.add(last);
    }
    return rounds;
  }
}
