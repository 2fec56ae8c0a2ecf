package org.bdrcs.spark.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.bdrcs.io.AtomicFiles;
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

  private final Destination destination;
  private final Path index;
  private final Map<String, List<String>> names = new HashMap<>();
  private final Set<String> lacking = new HashSet<>();

  ImageStore(Destination destination, Path index, Map<String, String> planned) throws IOException {
    this.destination = destination;
    this.index = index;
    Map<String, String> stored = read(index);
    Map<String, Set<String>> listings = new HashMap<>();
    for (Map.Entry<String, String> each : planned.entrySet()) {
      String name = each.getKey();
      int slash = name.lastIndexOf('/');
      String folder = FOLDER + name.substring(0, slash);
      Set<String> files = listings.get(folder);
      if (files == null) {
        files = Set.copyOf(destination.list(folder));
        listings.put(folder, files);
      }
      String key = each.getValue();
      names.computeIfAbsent(key, absent -> new ArrayList<>()).add(name);
      if (key.equals(stored.get(name)) && files.contains(name.substring(slash + 1) + IMAGE)) {
        continue;
      }
      lacking.add(key);
      if (stored.remove(name) != null) {
        destination.delete(FOLDER + name + IMAGE);
        destination.delete(FOLDER + name + KERNEL);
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

  /** Writes a point's image under each of its names, with its kernel if it has one. */
  public void put(String key, RestoredFiles files) throws IOException {
    for (String name : names.getOrDefault(key, List.of())) {
      destination.submit(files.png().length, () -> write(key, name, files));
    }
    lacking.remove(key);
  }

  private void write(String key, String name, RestoredFiles files) throws IOException {
    destination.write(FOLDER + name + IMAGE, files.png());
    if (files.kernelCsv().isPresent()) {
      destination.write(FOLDER + name + KERNEL, files.kernelCsv().get().getBytes(UTF_8));
    }
    // The line comes last, so files that a crash tore are written again.
    try (OutputStream out = new FileOutputStream(index.toFile(), true)) {
      out.write(line(key, name).getBytes(UTF_8));
    }
  }

  private static String line(String key, String name) {
    return key + " " + name + "\n";
  }

  private static Map<String, String> read(Path index) throws IOException {
    Map<String, String> keys = new TreeMap<>();
    if (Files.exists(index)) {
      Json.text(index)
          .lines()
          .map(line -> line.split(" ", 2))
          .filter(fields -> fields.length == 2)
          .forEach(fields -> keys.put(fields[1], fields[0]));
    }
    return keys;
  }
}
