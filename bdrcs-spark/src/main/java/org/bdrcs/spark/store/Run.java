package org.bdrcs.spark.store;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bdrcs.spark.config.ScoreColumn;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.SampleImages;

/**
 * One run, or several merged, as its folders hold it now. Only the points of each folder's latest
 * config count: results of earlier grids stay in the store and out of sight.
 *
 * @param infos one a folder
 * @param entries every expected point once, in the configs' order
 * @param samples the folder of each point that has pictures, by the point's key
 */
public record Run(List<RunInfo> infos, List<Entry> entries, Map<String, RunFolder> samples) {

  /**
   * Reads these folders and merges them. A success in any of them counts for all.
   *
   * @throws org.bdrcs.base.InvalidInputException if one is not a run's folder
   */
  public static Run read(List<RunFolder> folders) throws IOException {
    List<RunInfo> infos = new ArrayList<>();
    List<Entry> entries = new ArrayList<>();
    for (RunFolder folder : folders) {
      boolean bare = Recovery.isNeeded(folder);
      infos.add(
          bare
              ? Recovery.info(folder)
              : folder.json(RunFolder.INFO, RunInfo.class, RunInfo::format));
      entries.addAll(
          bare
              ? Recovery.plan(folder)
              : folder.json(RunFolder.PLAN, PlanFile.class, PlanFile::format).entries());
    }
    if (folders.size() > 1) {
      Map<Point.Name, Entry> expected = new LinkedHashMap<>();
      entries.forEach(entry -> expected.merge(entry.point().name(), entry, Run::merged));
      entries.clear();
      entries.addAll(expected.values());
    }
    Map<String, RunFolder> samples = new HashMap<>();
    for (RunFolder folder : folders) {
      Map<String, PointResult> results =
          folder.results(Lists.transform(entries, entry -> entry.point().key()));
      entries.replaceAll(
          entry ->
              entry.withResult(
                  Stream.of(entry.result(), results.get(entry.point().key()))
                      .filter(Objects::nonNull)
                      .reduce(PointResult::latest)
                      .orElse(null)));
      folder.samples().forEach(key -> samples.put(key, folder));
    }
    return new Run(List.copyOf(infos), entries, samples);
  }

  /** Of merged runs, the first that has a {@code crossValidate} section sets it for all. */
  public RunInfo leadingInfo() {
    return infos.stream()
        .filter(each -> each.crossValidate() != null)
        .findFirst()
        .orElse(infos.get(0));
  }

  /** The plug-in scores. Of merged runs, the first that has a name says what it means. */
  public List<ScoreColumn> scores() {
    Map<String, ScoreColumn> byName = new LinkedHashMap<>();
    infos.forEach(
        info ->
            info.reporting().scores().forEach(score -> byName.putIfAbsent(score.name(), score)));
    return List.copyOf(byName.values());
  }

  /** A grid's title, or else its name. */
  public String gridTitle(String grid) {
    return infos.stream()
        .flatMap(info -> info.grids().stream())
        .filter(each -> each.name().equals(grid))
        .map(RunInfo.Grid::title)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(grid);
  }

  public boolean hasSamples(Entry entry) {
    return samples.containsKey(entry.point().key());
  }

  /** A point's pictures, if they were kept and can be read. */
  public Optional<SampleImages> sampleImages(String key) {
    return Optional.ofNullable(samples.get(key))
        .flatMap(folder -> folder.read(RunFolder.sampleFile(key)))
        .flatMap(SampleImagesFile::decode);
  }

  private static Entry merged(Entry first, Entry second) {
    List<String> grids =
        Stream.concat(first.grids().stream(), second.grids().stream()).distinct().toList();
    return new Entry(
        first.point(),
        grids,
        first.dropped() && second.dropped(),
        null,
        first.kernelScores() || second.kernelScores());
  }
}
