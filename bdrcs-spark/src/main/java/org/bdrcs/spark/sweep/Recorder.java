package org.bdrcs.spark.sweep;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.bdrcs.spark.dataset.HashedFile;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.point.Job;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.ImageStore;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunWriter;

/** Tells tasks what the run's folder wants of their points, and stores what they bring back. */
final class Recorder {
  /** A sample of a kept image, at most: 16 bits as PNG, and 64 as the exact step. */
  private static final int BYTES_PER_SAMPLE = 10;

  private final Job job;
  private final RunWriter writer;
  private final PlanResults results;
  private final SampleSelector samples;
  private final ImageStore images;
  private final Monitor monitor;
  private final boolean failFast;
  private final BooleanSupplier interrupted;
  private boolean anyFailed;

  Recorder(
      Plan plan,
      Job job,
      RunWriter writer,
      PlanResults results,
      Monitor monitor,
      boolean failFast,
      BooleanSupplier interrupted)
      throws IOException {
    this.job = job;
    this.writer = writer;
    this.results = results;
    samples = new SampleSelector(plan, writer, results);
    images = new ImageStore(writer, ImageNames.of(plan));
    this.monitor = monitor;
    this.failFast = failFast;
    this.interrupted = interrupted;
  }

  boolean wantsToStop() {
    return interrupted.getAsBoolean() || (failFast && anyFailed);
  }

  /** The keys of finished points whose pictures or kept images are wanted, and are not there. */
  Set<String> lacking(Run run, Reducer reducer) throws IOException {
    Set<String> keys = new HashSet<>(samples.lacking(run, reducer));
    run.entries().stream()
        .filter(Entry::ok)
        .map(entry -> entry.point().key())
        .filter(images::lacks)
        .forEach(keys::add);
    return keys;
  }

  Task.Wishes wishes(List<PlannedPoint> points) {
    Task.Wishes wishes =
        new Task.Wishes(new HashSet<>(), new HashMap<>(), new HashMap<>(), failFast);
    for (PlannedPoint planned : points) {
      if (samples.shows(planned.key())) {
        wishes.shown().add(planned.key());
      }
      wishes.thresholds().computeIfAbsent(planned.point().setting().label(), samples::threshold);
      if (job.keepsImages()) {
        wishes.imageNames().put(planned.key(), images.names(planned.key()));
      }
    }
    return wishes;
  }

  /** The locations of these points' inputs, and of the kept steps that they could use. */
  Stream<String> files(List<PlannedPoint> points, boolean inputs, boolean steps) {

    return Stream.concat(
            inputs
                ? points.stream().flatMap(job::inputs).map(HashedFile::location)
                : Stream.empty(),
            steps
                ? points.stream().flatMap(job::shortcuts).map(writer.folder()::file)
                : Stream.empty())
        .distinct();
  }

  /** The most that a task brings back of kept images, if it cannot write them. */
  long carriedBytes(Task task) {
    if (!job.keepsImages()) {
      return 0;
    }
    LongSummaryStatistics groups =
        task.groups().stream()
            .mapToLong(
                group ->
                    (group.get(0).point().testCase().inColour() ? 3L : 1L)
                        * BYTES_PER_SAMPLE
                        * group.get(0).size().area()
                        * group.size())
            .summaryStatistics();
    return Math.min(groups.getSum(), Task.MOST_CARRIED_BYTES + groups.getMax());
  }

  /** Results come first, so that they are kept even if their files cannot be. */
  void record(List<PlannedPoint> points, Task.Result arrived) throws IOException {
    List<PlannedPoint> done = points.subList(0, arrived.results().size());
    for (int i = 0; i < done.size(); i++) {
      record(done.get(i), arrived.results().get(i));
    }
    for (Map.Entry<String, byte[]> file : arrived.unwritten().entrySet()) {
      writer.now(() -> writer.folder().write(file.getKey(), file.getValue()));
    }
    for (int i = 0; i < done.size(); i++) {
      byte[] pictures = arrived.samples().get(done.get(i).key());
      if (pictures != null) {
        samples.offer(done.get(i).point(), arrived.results().get(i), pictures);
      }
      if (arrived.results().get(i).ok()) {
        images.written(done.get(i).key());
      }
    }
  }

  void record(PlannedPoint planned, PointResult result) throws IOException {
    // Ctrl-C also kills external programs, which must not be stored as their failure.
    if (result.ok() || !interrupted.getAsBoolean()) {
      anyFailed |= !result.ok();
      boolean replaces = results.get(planned) != null;
      if (results.record(planned, result)) {
        writer.add(planned.point(), result, replaces);
      }
      monitor.finished(planned.point(), result);
    }
  }

  void finish() throws IOException {
    images.save();
  }

  void sync() throws IOException {
    writer.sync();
  }
}
