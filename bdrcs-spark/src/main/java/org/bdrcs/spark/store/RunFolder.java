package org.bdrcs.spark.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.point.PointResult;

/** The files in which a sweep keeps its state. Reading is safe while a sweep writes. */
public record RunFolder(Path path) {
  static final String RESULTS = "results.jsonl";
  static final String PART_PREFIX = "results.part-";
  static final String LOCK = ".lock";
  static final String SAMPLES = "exhibits";

  private static final String SAMPLE_SUFFIX = ".json.gz";

  Path resultsFile() {
    return path.resolve(RESULTS);
  }

  Path planFile() {
    return path.resolve("plan.json");
  }

  Path infoFile() {
    return path.resolve("run.json");
  }

  Path sampleFile(String key) {
    return path.resolve(SAMPLES).resolve(key + SAMPLE_SUFFIX);
  }

  /** The latest result of each of these keys that has one. */
  public Map<String, PointResult> results(Collection<String> keys) throws IOException {
    // Entered first, so that the map holds the caller's strings and no copies of them.
    Map<String, PointResult> results = new HashMap<>();
    keys.forEach(key -> results.put(key, null));
    ResultLine.read(
        resultFiles(),
        (line, text) -> {
          if (results.containsKey(line.key())) {
            results.merge(line.key(), line.result(), PointResult::latest);
          }
        });
    results.values().removeIf(Objects::isNull);
    return results;
  }

  /** The store, then any parts that a sweep into a Hadoop URI has not yet joined to it. */
  List<Path> resultFiles() throws IOException {
    return names(path).stream().filter(RunFolder::holdsResults).map(path::resolve).toList();
  }

  /** The names in a folder, in order. None if there is no such folder. */
  static List<String> names(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> String.valueOf(file.getFileName())).sorted().toList();
    }
  }

  static boolean holdsResults(String fileName) {
    return fileName.equals(RESULTS) || fileName.startsWith(PART_PREFIX);
  }

  /** Refuses a folder in which a sweep would overwrite files that are not its own. */
  static void requireOurs(String folder, Collection<String> fileNames) {
    if (fileNames.stream().anyMatch(name -> holdsResults(name) || name.equals(LOCK))) {
      return;
    }
    for (String name :
        List.of("run.json", "plan.json", "results.csv", "report.html", "tables.md", "tables.tex")) {
      if (fileNames.contains(name)) {
        throw new InvalidInputException(
            folder + " holds a " + name + " that no sweep wrote; choose another --out");
      }
    }
  }

  /** The file of each point whose sample images are kept, by the point's key. */
  public Map<String, Path> samples() throws IOException {
    return names(path.resolve(SAMPLES)).stream()
        .filter(name -> name.endsWith(SAMPLE_SUFFIX))
        .map(name -> name.substring(0, name.length() - SAMPLE_SUFFIX.length()))
        .collect(Collectors.toMap(key -> key, this::sampleFile));
  }

  RunInfo info() throws IOException {
    RunInfo info = read(infoFile(), RunInfo.class);
    Json.requireKnownFormat(info.format(), infoFile());
    return info;
  }

  List<Entry> plan() throws IOException {
    PlanFile plan = read(planFile(), PlanFile.class);
    Json.requireKnownFormat(plan.format(), planFile());
    return plan.entries();
  }

  private <T> T read(Path file, Class<T> type) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new InvalidInputException(
          path + " has no " + file.getFileName() + "; name a folder that a sweep wrote");
    }
    try {
      return Json.read(file, type);
    } catch (JsonProcessingException damaged) {
      throw new InvalidInputException(
          file + " is damaged; run the sweep again, which rewrites it and keeps every result",
          damaged);
    }
  }
}
