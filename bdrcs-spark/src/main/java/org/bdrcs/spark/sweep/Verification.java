package org.bdrcs.spark.sweep;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Sets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;
import org.bdrcs.base.Parallel;
import org.bdrcs.image.Plane;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.metrics.Channels;
import org.bdrcs.metrics.Scores;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.Reporting;
import org.bdrcs.spark.config.ScoreColumn;
import org.bdrcs.spark.grid.Footprint;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.PointRunner;
import org.bdrcs.spark.point.RestoredFiles;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.ImageStore;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.store.RunInfo;
import org.jspecify.annotations.Nullable;

/** Computes a run's points again, and compares them with what it stores. */
public final class Verification {
  /**
   * A stored point that was not met again.
   *
   * @param causes what is known to have changed since; none if nothing has
   */
  public record Difference(Entry entry, String what, List<String> causes) {}

  private final Replay replay;
  private final RunFolder folder;
  private final RunInfo info;
  private final double tolerance;
  private final Map<String, List<String>> imageNames = new HashMap<>();

  public Verification(Replay replay, RunFolder folder, RunInfo info, double tolerance)
      throws IOException {
    this.replay = replay;
    this.folder = folder;
    this.info = info;
    this.tolerance = tolerance;
    ImageStore.index(folder)
        .forEach(
            (name, key) -> imageNames.computeIfAbsent(key, absent -> new ArrayList<>()).add(name));
  }

  /**
   * So many of these points, dealt evenly among the methods and otherwise by their keys, which are
   * as good as random. One more stands for each input that is gone or changed.
   */
  public List<Entry> sample(List<Entry> all, int count) {
    Map<String, Integer> dealt = new HashMap<>();
    Set<Entry> chosen =
        all.stream()
            .sorted(Comparator.comparing(entry -> entry.point().key()))
            .map(
                entry ->
                    Map.entry(entry, dealt.merge(entry.point().setting().label(), 1, Integer::sum)))
            .sorted(Map.Entry.comparingByValue())
            .limit(count)
            .map(Map.Entry::getKey)
            .collect(Collectors.toCollection(Sets::newIdentityHashSet));
    Set<String> covered = new HashSet<>();
    Predicate<Entry> suspect =
        entry ->
            replay
                .find(entry.point())
                .map(
                    now ->
                        replay.causes(entry, now, info).stream()
                            .filter(cause -> cause.startsWith("inputs"))
                            .anyMatch(covered::add))
                .orElseGet(() -> covered.add(entry.point().testCase().image()));
    return all.stream().filter(suspect.or(chosen::contains)).toList();
  }

  /** Runs as many cases at once as the cores and the heap allow. */
  public List<Difference> run(List<Entry> entries, Runnable afterEach) {
    long bytes = replay.plan().points().stream().mapToLong(Footprint::of).max().orElse(1);
    long room = Math.max(1, (Memory.available() - PointRunner.CACHE_BYTES) / bytes);
    int threads = (int) Math.min(room, Runtime.getRuntime().availableProcessors());
    Map<Object, List<Entry>> groups =
        entries.stream()
            .collect(
                groupingBy(
                    entry -> List.of(entry.point().testCase(), entry.point().setting().method()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return Parallel.map(List.copyOf(groups.values()), threads, group -> compare(group, afterEach))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<Difference> compare(List<Entry> group, Runnable afterEach) {
    Function<PlannedPoint, PointRunner.Outcome> sequence = replay.sequence();
    List<Difference> differences = new ArrayList<>();
    for (Entry entry : group) {
      PlannedPoint now = replay.find(entry.point()).orElse(null);
      if (now == null) {
        differences.add(
            new Difference(
                entry,
                "it cannot run again",
                List.of(
                    "inputs: " + entry.point().testCase().image() + " or its blur is lacking")));
      } else {
        difference(entry, sequence.apply(now))
            .ifPresent(
                what ->
                    differences.add(new Difference(entry, what, replay.causes(entry, now, info))));
      }
      afterEach.run();
    }
    return differences;
  }

  private Optional<String> difference(Entry entry, PointRunner.Outcome outcome) {
    PointResult now = outcome.result();
    RestoredFiles files = outcome.files();
    if (files == null) {
      return Optional.of("it now ends as " + now.status().word() + ": " + now.message());
    }
    PointResult stored = Objects.requireNonNull(entry.result());
    return scores(stored, now, info.reporting(), tolerance)
        .or(
            () ->
                imageNames.getOrDefault(entry.point().key(), List.of()).stream()
                    .flatMap(name -> ImageStore.files(name, files).entrySet().stream())
                    .filter(
                        file ->
                            folder
                                .read(file.getKey())
                                .filter(kept -> !isAlike(file.getKey(), kept, file.getValue()))
                                .isPresent())
                    .map(file -> "the kept file " + file.getKey() + " is not its result")
                    .findFirst());
  }

  /**
   * In words, the stored score that is furthest from being met again, if any is beyond the
   * tolerance.
   */
  public static Optional<String> scores(
      PointResult stored, PointResult now, Reporting reporting, double tolerance) {
    Map<String, Double> again = new HashMap<>();
    now.scores().forEach((metric, score) -> again.put(metric.column(), score));
    ToDoubleFunction<Map.Entry<Metric, Double>> gap =
        score -> {
          Double other = again.get(score.getKey().column());
          return other == null
              ? Double.POSITIVE_INFINITY
              : other.equals(score.getValue()) ? 0 : Math.abs(other - score.getValue());
        };
    // A plug-in that the config no longer lists is in no report.
    Set<String> listed = reporting.scores().stream().map(ScoreColumn::code).collect(toSet());
    return stored.scores().entrySet().stream()
        .filter(score -> !score.getKey().isPlugin() || listed.contains(score.getKey().code()))
        .filter(score -> gap.applyAsDouble(score) > tolerance)
        .max(Comparator.comparingDouble(gap))
        .map(
            score ->
                "%s is %s, and was stored as %s"
                    .formatted(
                        score.getKey(),
                        shown(again.get(score.getKey().column())),
                        shown(score.getValue())))
        .or(
            () ->
                Optional.of(
                        "its verdict is "
                            + now.verdict()
                            + ", and was stored as "
                            + stored.verdict())
                    .map(text -> text.toLowerCase(Locale.ROOT))
                    .filter(text -> stored.verdict() != null && stored.verdict() != now.verdict()));
  }

  private static String shown(@Nullable Double score) {
    return score == null ? "absent" : String.format(Locale.ROOT, "%.7f", score);
  }

  /** Samples count, and not how they were compressed. */
  private boolean isAlike(String name, byte[] kept, byte[] now) {
    if (Arrays.equals(kept, now)) {
      return true;
    }
    try {
      List<Plane> before = planes(name, kept);
      List<Plane> after = planes(name, now);
      return before.size() == after.size()
          && IntStream.range(0, before.size())
              .allMatch(
                  i -> Math.pow(10, -Scores.psnr(before.get(i), after.get(i)) / 20) <= tolerance);
    } catch (InvalidInputException damagedOrOfAnotherSize) {
      return false;
    }
  }

  private static List<Plane> planes(String name, byte[] file) {
    return name.endsWith(".csv")
        ? List.of(KernelFiles.readMatrix(file, name))
        : Channels.RGB.of(PictureFiles.read(file, name));
  }
}
