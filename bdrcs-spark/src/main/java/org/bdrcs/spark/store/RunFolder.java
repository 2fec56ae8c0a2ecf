package org.bdrcs.spark.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.BufferedReader;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.dataset.FileTree;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.point.PointResult;

/**
 * A run's folder, at a path or a Hadoop URI. Files go by their paths within it. Reading is safe
 * while a sweep writes.
 */
public record RunFolder(String location, Storage storage) implements Serializable {
  static final String RESULTS = "results.jsonl";
  static final String PART_PREFIX = "results.part-";
  static final String PLAN = "plan.json";
  static final String INFO = "run.json";
  static final String LOCK = ".lock";
  private static final String SAMPLES = "exhibits";
  private static final String SAMPLE_SUFFIX = ".json.gz";
  private static final int READS = 5;

  public static RunFolder of(Path path) {
    return new RunFolder(path.toString(), Storage.ofThisProcess());
  }

  public boolean isRemote() {
    return Locations.isUri(location);
  }

  /** The location of one of its files. */
  public String file(String name) {
    return Locations.child(location, name);
  }

  /** The names of the files in a sub-folder, in order. The run's own folder is "". */
  public List<String> names(String folder) throws IOException {
    return files().fileNames(file(folder));
  }

  /** Whether the file is there, as far as this machine can tell. */
  public boolean has(String name) {
    try {
      return files().find(file(name)).isPresent();
    } catch (IOException unreachable) {
      return false;
    }
  }

  /** A file's bytes, if it can be read. */
  public Optional<byte[]> read(String name) {
    try {
      return Optional.of(files().read(file(name)));
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  /** Writes a file. A failure is an {@link UncheckedIOException} that names it. */
  public void write(String name, AtomicFiles.Content content) {
    try {
      files().write(file(name), content);
    } catch (IOException failure) {
      throw new UncheckedIOException(
          file(name) + ": could not be written: " + reason(failure), failure);
    }
  }

  public void write(String name, byte[] content) {
    write(name, out -> out.write(content));
  }

  public void write(String name, String text) {
    write(name, text.getBytes(UTF_8));
  }

  public void delete(String name) throws IOException {
    files().delete(file(name));
  }

  /** What the latest sweep recorded, if there was one and it can be read. */
  public Optional<RunInfo> info() {
    try (BufferedReader in = open(INFO)) {
      RunInfo info = Json.MAPPER.readValue(in, RunInfo.class);
      Json.requireKnownFormat(info.format(), file(INFO));
      return Optional.of(info);
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }

  /** The latest result of each of these keys that has one. */
  public Map<String, PointResult> results(Collection<String> keys) throws IOException {
    // One map serves as the set of wanted keys too, as there may be millions.
    Map<String, PointResult> results = new HashMap<>();
    keys.forEach(key -> results.put(key, null));
    for (int reads = 1; ; reads++) {
      try {
        ResultLine.read(
            this,
            resultFiles(),
            (line, text) -> {
              if (results.containsKey(line.key())) {
                results.merge(line.key(), line.result(), PointResult::latest);
              }
            });
        results.values().removeIf(Objects::isNull);
        return results;
      } catch (FileNotFoundException joinedMeanwhile) {
        if (reads == READS) {
          throw joinedMeanwhile;
        }
      }
    }
  }

  /** The store, then any parts that a sweep into a Hadoop URI has not yet joined to it. */
  List<String> resultFiles() throws IOException {
    return names("").stream()
        .filter(name -> name.equals(RESULTS) || name.startsWith(PART_PREFIX))
        .toList();
  }

  /** Refuses a folder in which a sweep would overwrite files that are not its own. */
  void requireOurs() throws IOException {
    List<String> names = names("");
    for (String name :
        List.of(
            INFO, PLAN, "inputs.json", "results.csv", "report.html", "tables.md", "tables.tex")) {
      if (names.contains(name) && !names.contains(LOCK) && resultFiles().isEmpty()) {
        throw new InvalidInputException(
            location + " holds a " + name + " that no sweep wrote; choose another --out");
      }
    }
  }

  /** The keys of the points whose sample images are kept. */
  Set<String> samples() throws IOException {
    return names(SAMPLES).stream()
        .filter(name -> name.endsWith(SAMPLE_SUFFIX))
        .map(name -> name.substring(0, name.length() - SAMPLE_SUFFIX.length()))
        .collect(toSet());
  }

  /** The name of the file with a point's sample images. */
  public static String sampleFile(String key) {
    return SAMPLES + "/" + key + SAMPLE_SUFFIX;
  }

  /** A file as text, in UTF-8 unless an editor has saved it with another byte-order mark. */
  public BufferedReader open(String name) throws IOException {
    return Json.text(files().open(file(name), 0));
  }

  /** The content of {@code run.json} or {@code plan.json}. */
  <T> T json(String name, Class<T> type, ToIntFunction<T> format) throws IOException {
    if (!has(name)) {
      throw new InvalidInputException(
          location + " has no " + name + "; name a folder that a sweep wrote");
    }
    try (BufferedReader in = open(name)) {
      T content = Json.MAPPER.readValue(in, type);
      Json.requireKnownFormat(format.applyAsInt(content), file(name));
      return content;
    } catch (JsonProcessingException damaged) {
      throw new InvalidInputException(
          file(name) + " is damaged; run the sweep again, which rewrites it and keeps every result",
          damaged);
    }
  }

  /** Hadoop puts the server's stack trace into a message. */
  public static String reason(Exception failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }

  FileTree files() {
    return storage.tree(location);
  }
}
