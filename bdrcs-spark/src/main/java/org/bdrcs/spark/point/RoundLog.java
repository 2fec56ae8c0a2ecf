package org.bdrcs.spark.point;

import java.util.ArrayList;
import java.util.List;
import org.bdrcs.blur.Kernel;
import org.bdrcs.method.Observer;
import org.jspecify.annotations.Nullable;

/** Keeps an evenly spread few of a method's rounds, however many there are. */
final class RoundLog implements Observer {
  private final List<SampleImages.Round> kept = new ArrayList<>();
  private SampleImages.@Nullable Round last;
  private int stride = 1;

  @Override
  public synchronized void round(Kernel kernel, double residual) {
    if (last != null && (last.number() - 1) % stride == 0) {
      kept.add(last);
    }
    if (kept.size() == SampleImages.MAX_ROUNDS) {
      stride *= 2;
      kept.removeIf(round -> (round.number() - 1) % stride != 0);
    }
    last = new SampleImages.Round(last == null ? 1 : last.number() + 1, kernel, residual);
  }

  synchronized List<SampleImages.Round> rounds() {
    List<SampleImages.Round> rounds = new ArrayList<>(kept);
    if (last != null) {
      rounds.add(last);
    }
    return rounds;
  }
}
