package org.bdrcs.spark.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.dataset.FileTree;
import org.bdrcs.spark.point.RestoredFiles;

/**
 * The restored images and kernels of {@code keepImages}. An image is named {@code METHOD/CASE},
 * which a changed config may give to another point, so an index holds the key behind each name.
 */
public final class ImageStore {
  static final String INDEX = "images.index";

  private static final String FOLDER = "images/";
  private static final String IMAGE = ".png";
  private static final String KERNEL = ".kernel.csv";

  private final Path index;
  private final Map<String, List<String>> names = new HashMap<>();
  private final Set<String> lacking = new HashSet<>();

  ImageStore(FileTree files, String location, Path index, Map<String, String> planned)
      throws IOException {
    this.index = index;
    Map<String, String> stored = read(index);
    Map<String, Set<String>> listings = new HashMap<>();
    for (Map.Entry<String, String> each : planned.entrySet()) {
      String name = each.getKey();
      int slash = name.lastIndexOf('/');
      String folder = Locations.child(location, FOLDER + name.substring(0, slash));
      Set<String> present = listings.get(folder);
      if (present == null) {
        present = Set.copyOf(files.fileNames(folder));
        listings.put(folder, present);
      }
      String key = each.getValue();
      names.computeIfAbsent(key, absent -> new ArrayList<>()).add(name);
      if (key.equals(stored.get(name)) && present.contains(name.substring(slash + 1) + IMAGE)) {
        continue;
      }
      lacking.add(key);
      if (stored.remove(name) != null) {
        files.delete(Locations.child(location, FOLDER + name + IMAGE));
        files.delete(Locations.child(location, FOLDER + name + KERNEL));
      }
    }
    if (!planned.isEmpty()) {
      AtomicFiles.write(
          index,
          stored.entrySet().stream()
              .map(each -> line(each.getValue(), each.getKey()))
              .collect(joining()));
    }
  }

  /** Whether the point with this key should have an image, and has none. */
  public boolean lacks(String key) {
    return lacking.contains(key);
  }

  /** The names under which a point's image is kept. */
  public List<String> names(String key) {
    return names.getOrDefault(key, List.of());
  }

  /** The files of an image of this name, by their paths in the run's folder. */
  public static Map<String, byte[]> files(String name, RestoredFiles restored) {
    Map<String, byte[]> files = new HashMap<>(Map.of(FOLDER + name + IMAGE, restored.png()));
    restored.kernelCsv().ifPresent(csv -> files.put(FOLDER + name + KERNEL, csv.getBytes(UTF_8)));
    return files;
  }

  /**
   * Notes that a point's files are whole. Until then, those that a crash tore are written again.
   */
  public void written(String key) throws IOException {
    for (String name : names(key)) {
      Files.writeString(index, line(key, name), StandardOpenOption.APPEND);
    }
    lacking.remove(key);
  }

  private static String line(String key, String name) {
    return key + " " + name + "\n";
  }

  private static Map<String, String> read(Path index) throws IOException {
    Map<String, String> keys = new TreeMap<>();
    if (Files.exists(index)) {
      try (BufferedReader in = Json.open(index)) {
        in.lines()
            .map(line -> Json.withoutMarks(line).split(" ", 2))
            .filter(fields -> fields.length == 2)
            .forEach(fields -> keys.put(fields[1], fields[0]));
      }
    }
    return keys;
  }
}
