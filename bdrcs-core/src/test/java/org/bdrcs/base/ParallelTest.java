package org.bdrcs.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ParallelTest {
  @Test
  void aTaskBesideAnotherRunsOnlyOnASpareThreadAndIsAwaited() {
    AtomicInteger runs = new AtomicInteger();
    assertThat(Parallel.beside(runs::incrementAndGet, 1, () -> "alone")).isEqualTo("alone");
    assertThat(runs).hasValue(0);
    assertThat(Parallel.beside(runs::incrementAndGet, 2, () -> "both")).isEqualTo("both");
    assertThat(runs).hasValue(1);
  }

  @Test
  void itsFailureReachesTheCaller() {
    Runnable failing =
        () -> {
          throw new DivergedException("beside");
        };
    assertThatThrownBy(() -> Parallel.beside(failing, 2, () -> 1))
        .isInstanceOf(DivergedException.class);
  }
}
