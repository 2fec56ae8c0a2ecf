package org.bdrcs.spark.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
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
   * Where a stored result counts.
   *
   * @param first the first entry of its tally
   */
  private record Place(String key, int first, boolean kernelScores) implements Serializable {}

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
  private static List<Place> places(List<Entry> entries, Summary summary) {
    Map<Tally, Integer> firsts = new IdentityHashMap<>();
    List<Place> places = new ArrayList<>();
    for (int row = 0; row < entries.size(); row++) {
      Entry entry = entries.get(row);
      if (entry.result() == null) {
        summary.add(entry);
      } else {
        int first = Objects.requireNonNullElse(firsts.putIfAbsent(summary.tally(entry), row), row);
        places.add(new Place(entry.point().key(), first, entry.kernelScores()));
      }
    }
    return places;
  }

  /** One partition at a time, so that the driver never holds a second copy of all results. */
  private Iterator<Tuple2<Integer, Tally>> tallies(List<Place> places) {
    JavaSparkContext spark = cluster.spark("summing up the results");
    int tasks = 1 + places.size() / KEYS_PER_TASK;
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
        .keyBy(Place::key)
        .join(stored, tasks)
        .values()
        .mapToPair(
            pair ->
                new Tuple2<>(
                    pair._1().first,
                    Tally.of(pair._1().kernelScores ? pair._2() : pair._2().withoutKernelScores())))
        .reduceByKey(Tally::addAll, tasks)
        .toLocalIterator();
  }
}
