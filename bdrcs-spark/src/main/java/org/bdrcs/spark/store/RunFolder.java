package org.bdrcs.spark.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.trial.TrialResult;

/** The files in which a sweep keeps its state. Reading is safe while a sweep writes. */
public record RunFolder(Path path) {
  static final String RESULTS = "results.jsonl";
  static final String PART_PREFIX = "results.part-";
  static final String LOCK = ".lock";
  static final String EXHIBITS = "exhibits";

  private static final String EXHIBIT_SUFFIX = ".json.gz";

  Path resultsFile() {
    return path.resolve(RESULTS);
  }

  Path planFile() {
    return path.resolve("plan.json");
  }

  Path infoFile() {
    return path.resolve("run.json");
  }

  Path exhibitFolder() {
    return path.resolve(EXHIBITS);
  }

  Path exhibitFile(String key) {
    return exhibitFolder().resolve(key + EXHIBIT_SUFFIX);
  }

  /** The latest result of each of these keys that has one. */
  public Map<String, TrialResult> results(Set<String> keys) throws IOException {
    Map<String, TrialResult> results = new HashMap<>();
    for (Path file : resultFiles()) {
      ResultLines.read(
          file,
          (line, text) -> {
            if (keys.contains(line.key())) {
              results.merge(line.key(), line.result(), ResultLines::latest);
            }
          });
    }
    return results;
  }

  /** The store, then any parts that a sweep into a Hadoop URI has not yet joined to it. */
  List<Path> resultFiles() throws IOException {
    if (!Files.isDirectory(path)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(path)) {
      return files
          .filter(file -> holdsResults(String.valueOf(file.getFileName())))
          .sorted()
          .toList();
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

  /** The keys of the points whose pictures are kept. */
  public Set<String> exhibitKeys() throws IOException {
    if (!Files.isDirectory(exhibitFolder())) {
      return Set.of();
    }
    try (Stream<Path> files = Files.list(exhibitFolder())) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.endsWith(EXHIBIT_SUFFIX))
          .map(name -> name.substring(0, name.length() - EXHIBIT_SUFFIX.length()))
          .collect(Collectors.toSet());
    }
  }

  /** The run that this folder holds, for a sweep that has its entries at hand. */
  public Run withEntries(RunInfo info, List<Entry> entries) throws IOException {
    Set<String> stored = exhibitKeys();
    Map<String, Path> exhibits = new HashMap<>();
    entries.stream()
        .map(entry -> entry.point().key())
        .filter(stored::contains)
        .forEach(key -> exhibits.put(key, exhibitFile(key)));
    return new Run(List.of(info), entries, exhibits);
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
