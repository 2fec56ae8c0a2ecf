package org.bdrcs.spark.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bdrcs.spark.reduce.Planted.blind;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.Preparation;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.point.Status;
import org.bdrcs.spark.store.Entry;
import org.junit.jupiter.api.Test;

class SummaryTest {
  @Test
  void anyOrderAndGroupingGivesTheSameBits() throws Exception {
    Random random = new Random(1);
    List<Entry> entries = new ArrayList<>();
    double sum = 0;
    for (int i = 0; i < 300; i++) {
      double score = random.nextGaussian() * Math.pow(10, random.nextInt(7) - 3);
      entries.add(Planted.ok(repetition(i), blind("a"), score));
      sum += score;
    }
    entries.add(Planted.failed(repetition(300), blind("a"), Status.TIMEOUT, "slow"));
    entries.add(Planted.missing(repetition(301), blind("a")));
    Tally expected = only(Reducer.LOCAL.reduce(entries));
    assertThat(expected.mean(Metric.ISNR)).isCloseTo(sum / 300, within(1e-10));
    assertThat(List.of(expected.done(), expected.failed(), expected.missing()))
        .containsExactly(300, 1, 1);

    for (int shuffle = 0; shuffle < 10; shuffle++) {
      Collections.shuffle(entries, random);
      Tally merged = new Tally();
      for (int from = 0, to; from < entries.size(); from = to) {
        to = Math.min(entries.size(), from + 1 + random.nextInt(1 + 10 * shuffle));
        Tally part = shipped(only(Reducer.LOCAL.reduce(entries.subList(from, to))));
        merged = random.nextBoolean() ? merged.addAll(part) : part.addAll(merged);
      }
      assertThat(merged).usingRecursiveComparison().isEqualTo(expected);
    }
  }

  @Test
  void aLoneResultHasTheMeanThatTwoOfItHave() {
    for (double score : new double[] {Math.PI, -Math.E, 1e-13, 1e300, Double.NEGATIVE_INFINITY}) {
      Tally one = Tally.of(Planted.ok(repetition(1), blind("a"), score).result());
      assertThat(one.mean(Metric.ISNR)).isEqualTo(Tally.total(List.of(one, one)).mean(Metric.ISNR));
    }
  }

  @Test
  void anInfiniteScoreIsShownButKeptOutOfStatistics() {
    Tally tally =
        only(
            Reducer.LOCAL.reduce(
                List.of(
                    Planted.ok(repetition(1), blind("a"), Double.POSITIVE_INFINITY),
                    Planted.ok(repetition(2), blind("a"), 3))));
    assertThat(tally.mean(Metric.ISNR)).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(tally.score(Metric.ISNR)).isNaN();
  }

  private static Case repetition(int number) {
    return Planted.testCase("x", "x", "hash", Preparation.NONE, Planted.motion(7, 30), number);
  }

  private static Tally only(Summary summary) {
    assertThat(summary.cases(blind("a"))).hasSize(1);
    return summary.get(blind("a"), repetition(1).withoutDraw());
  }

  private static Tally shipped(Tally tally) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(tally);
    }
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return (Tally) in.readObject();
    }
  }
}
