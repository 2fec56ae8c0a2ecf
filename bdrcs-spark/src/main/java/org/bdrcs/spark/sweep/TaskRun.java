package org.bdrcs.spark.sweep;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.dataset.HashedFile;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.PointRunner;
import org.bdrcs.spark.point.SampleImages;
import org.bdrcs.spark.point.TaskFiles;
import org.bdrcs.spark.ranking.WorstPoint;
import org.bdrcs.spark.store.ImageStore;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.store.SampleImagesFile;

/** One task on its executor, which reads and writes by itself whatever it can reach. */
final class TaskRun implements TaskFiles {
  private record Candidate(String key, double score, SampleImages samples) {}

  private final Task task;
  private final RunFolder folder;
  private final Map<String, byte[]> samples = new HashMap<>();
  private final Map<String, List<Candidate>> worst = new HashMap<>();
  private final Map<String, byte[]> unwritten = new HashMap<>();
  private final Set<String> keptInputs = new HashSet<>();
  private boolean reachesFolder;

  TaskRun(Task task, RunFolder folder, boolean reachesFolder) {
    this.task = task;
    this.folder = folder;
    this.reachesFolder = reachesFolder;
  }

  Task.Result run(PointRunner runner, List<String> gpus, boolean waited) {
    PointRunner.Sequence sequence = runner.start(this, gpus);
    List<PointResult> results = new ArrayList<>();
    List<Double> seconds = new ArrayList<>();
    boolean asksForInputs = false;
    long began = System.nanoTime();
    for (List<PlannedPoint> group : task.groups()) {
      long start = System.nanoTime();
      List<PointResult> done;
      try {
        done = group.stream().map(planned -> run(sequence, planned)).toList();
      } catch (OutOfReachException unread) {
        asksForInputs = true;
        break;
      }
      results.addAll(done);
      seconds.add((System.nanoTime() - start) / 1e9);
      if ((System.nanoTime() - began) / 1e9 > task.seconds()
          || unwritten.values().stream().mapToLong(file -> file.length).sum()
              > Task.MOST_CARRIED_BYTES
          || (task.wishes().failFast() && !done.stream().allMatch(PointResult::ok))) {
        break;
      }
    }
    worst.values().stream()
        .flatMap(List::stream)
        .forEach(each -> samples.put(each.key, SampleImagesFile.encode(each.samples)));
    return new Task.Result(
        task.id(), results, seconds, samples, unwritten, reachesFolder, asksForInputs, waited);
  }

  private PointResult run(PointRunner.Sequence sequence, PlannedPoint planned) {
    String key = planned.key();
    boolean shown = task.wishes().shown().contains(key);
    PointRunner.Outcome outcome = sequence.run(planned, shown);
    outcome.steps().forEach(this::keep);
    if (outcome.files() != null) {
      for (String name : task.wishes().imageNames().getOrDefault(key, List.of())) {
        ImageStore.files(name, outcome.files()).forEach(this::keep);
        if (keptInputs.add(ImageStore.blurredFile(name))) {
          keep(ImageStore.blurredFile(name), outcome.files().blurredPng());
        }
      }
    }
    String label = planned.point().setting().label();
    double score = WorstPoint.score(outcome.result());
    if (outcome.samples() != null && shown) {
      samples.put(key, SampleImagesFile.encode(outcome.samples().get()));
    } else if (outcome.samples() != null
        && score < task.wishes().thresholds().getOrDefault(label, score)) {
      List<Candidate> ofMethod = worst.computeIfAbsent(label, absent -> new ArrayList<>());
      ofMethod.add(new Candidate(key, score, outcome.samples().get()));
      ofMethod.sort(Comparator.comparingDouble(Candidate::score));
      ofMethod.subList(Math.min(ofMethod.size(), SampleSelector.WORST), ofMethod.size()).clear();
    }
    return outcome.result();
  }

  /** The driver gets what cannot be written here. It waits out an outage, or says what is wrong. */
  private void keep(String name, byte[] content) {
    try {
      if (reachesFolder) {
        folder.write(name, content);
        return;
      }
    } catch (UncheckedIOException | InvalidInputException failure) {
      reachesFolder = false;
    }
    unwritten.put(name, content);
  }

  @Override
  public byte[] input(HashedFile file) {
    try {
      return file.checked(folder.storage().read(file.location()));
    } catch (InvalidInputException outOfReach) {
      Supplier<byte[]> sent = task.sent().get(file.location());
      if (sent != null) {
        return file.checked(sent.get());
      }
      throw task.mayAsk() && !Storage.mayPass(outOfReach)
          ? new OutOfReachException(outOfReach)
          : outOfReach;
    }
  }

  @Override
  public Optional<byte[]> kept(String name) {
    return reachesFolder
        ? folder.read(name)
        : Optional.ofNullable(task.sent().get(folder.file(name))).map(Supplier::get);
  }
}
