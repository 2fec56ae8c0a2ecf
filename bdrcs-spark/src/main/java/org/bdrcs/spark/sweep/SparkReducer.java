package org.bdrcs.spark.sweep;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.ImmutableLongArray;
import com.google.common.primitives.Ints;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.reduce.Tally;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.ResultSplit;
import org.bdrcs.spark.store.RunWriter;
import scala.Tuple2;

/**
 * The reducer as a Spark job. Executors read the stored results, join them to the plan by their
 * keys, and reduce them to a tally for each setting on each case. The driver sends only keys.
 */
record SparkReducer(Cluster cluster, RunWriter writer) implements Reducer {
  private static final int KEYS_PER_TASK = 20_000;

  /**
   * Where some stored results count, packed as numbers.
   *
   * @param keys two for each result
   * @param firsts the first entry of each result's tally
   */
  private record Places(ImmutableLongArray keys, ImmutableIntArray firsts, BitSet kernelScores)
      implements Serializable {
    Iterator<Tuple2<String, Tuple2<Integer, Boolean>>> byKey() {
      return IntStream.range(0, firsts.length())
          .mapToObj(
              i ->
                  new Tuple2<>(
                      Point.keyOf(keys.get(2 * i), keys.get(2 * i + 1)),
                      new Tuple2<>(firsts.get(i), kernelScores.get(i))))
          .iterator();
    }
  }

  /** It reduces on the driver if any result is out of the executors' reach. */
  @Override
  public Summary reduce(List<Entry> entries) {
    Summary summary = new Summary();
    int expected = (int) entries.stream().filter(entry -> entry.result() != null).count();
    try {
      for (var parts = tallies(places(entries, summary)); parts.hasNext(); ) {
        Tuple2<Integer, Tally> part = parts.next();
        summary.add(entries.get(part._1()), part._2());
        expected -= part._2().expected();
      }
    } catch (Exception failure) { // Scala throws checked exceptions without declaring them.
      throw Cluster.failed("the results are stored, but Spark could not sum them up", failure);
    }
    return expected == 0 ? summary : Reducer.LOCAL.reduce(entries);
  }

  /** The places of the entries that have results. The others go straight into the summary. */
  private static List<Places> places(List<Entry> entries, Summary summary) {
    entries.stream().filter(entry -> entry.result() == null).forEach(summary::add);
    int[] rows =
        IntStream.range(0, entries.size())
            .filter(row -> entries.get(row).result() != null)
            .toArray();
    IdentityHashMap<Tally, Integer> firsts = new IdentityHashMap<>();
    List<Places> all = new ArrayList<>();
    for (List<Integer> some : Lists.partition(Ints.asList(rows), KEYS_PER_TASK)) {
      ImmutableLongArray.Builder keys = ImmutableLongArray.builder(2 * some.size());
      ImmutableIntArray.Builder tallies = ImmutableIntArray.builder(some.size());
      BitSet kernelScores = new BitSet();
      for (int i = 0; i < some.size(); i++) {
        Integer row = some.get(i);
        Entry entry = entries.get(row);
        keys.add(entry.point().high()).add(entry.point().low());
        tallies.add(firsts.computeIfAbsent(summary.tally(entry), absent -> row));
        kernelScores.set(i, entry.kernelScores());
      }
      all.add(new Places(keys.build(), tallies.build(), kernelScores));
    }
    return all;
  }

  /** One partition at a time, so that the driver never holds a second copy of all results. */
  private Iterator<Tuple2<Integer, Tally>> tallies(List<Places> places) {
    JavaSparkContext spark = cluster.spark("summing up the results");
    int tasks = Math.max(1, places.size());
    List<ResultSplit> splits = ResultSplit.of(writer.folder());
    // The closure must not hold this object.
    String token = writer.token();
    JavaPairRDD<String, PointResult> stored =
        spark
            .parallelize(splits, Math.max(1, splits.size()))
            .filter(split -> split.folder().has(token))
            .flatMap(split -> split.results().entrySet().iterator())
            .mapToPair(line -> new Tuple2<>(line.getKey(), line.getValue()));
    return spark
        .parallelize(places, tasks)
        .flatMapToPair(Places::byKey)
        .join(stored, tasks)
        .values()
        .mapToPair(
            pair ->
                new Tuple2<>(
                    pair._1()._1(),
                    Tally.of(pair._1()._2() ? pair._2() : pair._2().withoutKernelScores())))
        .reduceByKey(Tally::addAll, tasks)
        .toLocalIterator();
  }
}
