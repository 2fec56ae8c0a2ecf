package org.bdrcs.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final StringWriter err = new StringWriter();
  private long nanos;

  @Test
  void aLogGetsAFewPlainLinesWithTheTimeLeft() {
    try (Progress progress = start("sweep", 25, false)) {
      advance(progress, 25);
    }
    assertThat(err.toString().lines())
        .containsExactly(
            "sweep: 40% (10/25), 15 s left",
            "sweep: 80% (20/25), 5.0 s left", "sweep: 100% (25/25) in 25 s");
  }

  @Test
  void aTerminalGetsOneLineThatNeverWrapsAndIsErasedForAWarning() {
    try (Progress progress = start("long name ".repeat(20), 200, true)) {
      advance(progress, 100);
      progress.println("careful");
    }
    assertThat(err.toString()).contains("[##########----------] 50% (100/200), 1 min 40 s left");
    assertThat(err.toString()).contains(" \rcareful").endsWith(" \r");
    assertThat(err.toString().lines()).allMatch(line -> line.length() < 80);
  }

  @Test
  void theFirstStepsGiveNoTimeLeft() {
    try (Progress progress = start("sweep", 200, true)) {
      advance(progress, 19);
      assertThat(err.toString()).contains("19/200").doesNotContain("left");
    }
  }

  @Test
  void aGivenTimeLeftReplacesTheExtrapolation() {
    try (Progress progress = start("sweep", 25, false)) {
      progress.setSecondsLeft(Double.NaN);
      advance(progress, 10);
      progress.setSecondsLeft(90);
      advance(progress, 10);
    }
    assertThat(err.toString().lines())
        .containsExactly("sweep: 40% (10/25)", "sweep: 80% (20/25), 1 min 30 s left");
  }

  @Test
  void workThatStopsEarlyLeavesNoLine() {
    try (Progress progress = start("sweep", 25, false)) {
      advance(progress, 2);
    }
    assertThat(err.toString()).isEmpty();
  }

  private Progress start(String label, long total, boolean terminal) {
    return new Progress(new PrintWriter(err), label, total, terminal, () -> nanos);
  }

  private void advance(Progress progress, int steps) {
    for (int i = 0; i < steps; i++) {
      nanos += Duration.ofSeconds(1).toNanos();
      progress.step();
    }
  }
}
