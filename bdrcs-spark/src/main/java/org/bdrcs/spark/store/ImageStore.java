package org.bdrcs.spark.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.bdrcs.spark.point.RestoredFiles;

/**
 * The restored images and kernels of {@code keepImages}. An image is named {@code METHOD/CASE},
 * which a changed config may give to another point, so an index holds the key behind each name.
 */
public final class ImageStore {
  /** An image whose line is lost to a crash is only written again, from its kept step. */
  private static final long SAVE_NANOS = 30_000_000_000L;

  private static final String INDEX = "images.index";

  private static final String FOLDER = "images/";
  private static final String IMAGE = ".png";
  private static final String KERNEL = ".kernel.csv";

  private final RunWriter writer;
  private final Map<String, String> stored = new TreeMap<>();
  private final Map<String, List<String>> names = new HashMap<>();
  private final Set<String> lacking = new HashSet<>();
  private long lastSave;

  /**
   * Opens the folder's restored images, and removes those that this plan replaces.
   *
   * @param planned the key of the point that each image is to show, by the image's name
   */
  public ImageStore(RunWriter writer, Map<String, String> planned) throws IOException {
    this.writer = writer;
    RunFolder run = writer.folder();
    if (!planned.isEmpty()) {
      stored.putAll(index(run));
    }
    Map<String, Set<String>> listings = new HashMap<>();
    for (Map.Entry<String, String> each : planned.entrySet()) {
      String name = each.getKey();
      int slash = name.lastIndexOf('/');
      String folder = FOLDER + name.substring(0, slash);
      Set<String> present = listings.get(folder);
      if (present == null) {
        present = Set.copyOf(run.names(folder));
        listings.put(folder, present);
      }
      String key = each.getValue();
      names.computeIfAbsent(key, absent -> new ArrayList<>()).add(name);
      if (key.equals(stored.get(name)) && present.contains(name.substring(slash + 1) + IMAGE)) {
        continue;
      }
      lacking.add(key);
      stored.remove(name);
      for (String file : List.of(IMAGE, KERNEL)) {
        if (present.contains(name.substring(slash + 1) + file)) {
          writer.now(() -> run.delete(FOLDER + name + file));
        }
      }
    }
    save();
  }

  /** The key behind each image that a folder keeps, by the image's name. */
  public static Map<String, String> index(RunFolder run) throws IOException {
    Map<String, String> keys = new TreeMap<>();
    if (run.has(INDEX)) {
      try (BufferedReader in = run.open(INDEX)) {
        in.lines()
            .map(line -> line.split(" ", 2))
            .filter(fields -> fields.length == 2)
            .forEach(fields -> keys.put(fields[1], fields[0]));
      }
    }
    return keys;
  }

  /** The path of an image in the run's folder. */
  public static String imageFile(String name) {
    return FOLDER + name + IMAGE;
  }

  /** The path of the blurred image that it was restored from, which all methods share. */
  public static String blurredFile(String name) {
    return "images.blurred/" + name.substring(name.lastIndexOf('/') + 1) + IMAGE;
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
    Map<String, byte[]> files = new HashMap<>(Map.of(imageFile(name), restored.png()));
    restored.kernelCsv().ifPresent(csv -> files.put(FOLDER + name + KERNEL, csv.getBytes(UTF_8)));
    return files;
  }

  /**
   * Notes that a point's files are whole. Until then, those that a crash tore are written again.
   */
  public void written(String key) throws IOException {
    names(key).forEach(name -> stored.put(name, key));
    lacking.remove(key);
    if (System.nanoTime() - lastSave > SAVE_NANOS) {
      save();
    }
  }

  /** Writes the index. */
  public void save() throws IOException {
    lastSave = System.nanoTime();
    if (!names.isEmpty()) {
      String index =
          stored.entrySet().stream()
              .map(each -> each.getValue() + " " + each.getKey() + "\n")
              .collect(joining());
      writer.later(() -> writer.folder().write(INDEX, index));
    }
  }
}
