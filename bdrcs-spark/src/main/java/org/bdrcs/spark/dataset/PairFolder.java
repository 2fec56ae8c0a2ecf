package org.bdrcs.spark.dataset;

import com.google.common.base.Strings;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.spark.config.Located;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.PairConfig;

/**
 * Finds pairs as the field's data sets lay them out. Each is known by its path without what names
 * its side, so that {@code scene1/blur/blur_7.png} and {@code scene1/gt/gt_7.png} are the pair
 * {@code scene1/7}. The folders of that path are its kind.
 */
final class PairFolder {
  /** The names of each side's folders. The first group that a data set has is taken. */
  private static final List<String> BLURRED =
      List.of("blur|blurred", "blurry", "input", "lq", "blur_gamma");

  private static final List<String> SHARP = List.of("sharp", "gt", "target", "groundtruth");
  private static final String SIDES = String.join("|", BLURRED) + "|" + String.join("|", SHARP);
  private static final Pattern AFFIX =
      Pattern.compile("(?i)(?<=^|/)(" + SIDES + ")[_-](?=[^/]+$)|(?<=[^/])[_-](" + SIDES + ")$");
  private static final Pattern SPACES = Pattern.compile("[\\h\\uFEFF]+");

  private final Storage storage;
  private final Consumer<String> warnings;

  PairFolder(Storage storage, Consumer<String> warnings) {
    this.storage = storage;
    this.warnings = warnings;
  }

  /** Whether a word of a path names the blurred side. */
  static boolean namesBlurredSide(String word) {
    return word.matches("(?i)" + String.join("|", BLURRED));
  }

  /** The pairs below a folder. */
  Map<String, PairConfig> under(Located<String> folder) {
    Map<String, String> files = storage.filesOf(folder.value(), PictureFiles::hasPictureExtension);
    Map<String, String> blurred = firstSide(BLURRED, files);
    if (blurred.isEmpty()) {
      throw new InvalidInputException(
          folder.value()
              + " holds no pairs; it needs folders blur and sharp, with images of the same names."
              + " For other folders, write {sharp: FOLDER, blurred: FOLDER}");
    }
    Map<String, String> sharp = firstSide(SHARP, files);
    Set<String> others = new HashSet<>(files.values());
    others.removeAll(new HashSet<>(blurred.values()));
    others.removeAll(new HashSet<>(sharp.values()));
    for (String name : BLURRED) {
      List<String> left = side(name, files).values().stream().filter(others::contains).toList();
      if (!left.isEmpty()) {
        warnings.accept(
            ("%s image(s) in the folders %s are left out, such as %s; to use them, write"
                    + " {sharp: %4$s/**/sharp, blurred: %4$s/**/%2$s}")
                .formatted(left.size(), name, left.get(0), Locations.fileName(folder.value())));
      }
    }
    PairConfig unlabelled =
        new PairConfig(folder.at(), null, folder.value(), null, null, null, null, null);
    return matched(unlabelled, sharp, blurred);
  }

  /** Whether a mapping names folders or globs, and not the files of one pair. */
  boolean standsForMany(PairConfig pair) {
    return storage.isFolder(pair.blurred())
        || (Glob.isPattern(pair.blurred()) && storage.length(pair.blurred()).isEmpty());
  }

  /** The pairs of such a mapping. */
  Map<String, PairConfig> between(PairConfig folders) {
    if (folders.name() != null) {
      throw new InvalidInputException(
          "a name is for one pair, and these are folders; leave it out");
    }
    return matched(
        folders,
        folders.sharp() == null ? Map.of() : images(folders.sharp()),
        images(folders.blurred()));
  }

  /**
   * The pairs of a list in RealBlur's form, which has on each line the path of a sharp image, a
   * space and that of its blurred one. Empty if the text is no such list.
   */
  Map<String, PairConfig> listed(String text, Located<String> list) {
    List<List<String>> rows =
        text.lines()
            .map(line -> SPACES.splitAsStream(line).filter(word -> !word.isEmpty()).toList())
            .filter(row -> !row.isEmpty() && !row.get(0).startsWith("#"))
            .toList();
    if (!rows.stream()
        .allMatch(
            row -> row.size() == 2 && row.stream().allMatch(PictureFiles::hasPictureExtension))) {
      return Map.of();
    }
    Map<String, PairConfig> pairs = new LinkedHashMap<>();
    for (List<String> row : rows) {
      List<String> files =
          row.stream()
              .map(path -> Locations.resolve(Locations.parent(list.value()), path))
              .toList();
      int blurred = namesBlurredSide(Locations.fileName(Locations.parent(files.get(0)))) ? 0 : 1;
      String name =
          bare(withoutSide(String.join("|", BLURRED), row.get(blurred).replace('\\', '/')));
      PairConfig pair =
          new PairConfig(
              list.at(), files.get(1 - blurred), files.get(blurred), null, null, null, null, null);
      PairConfig twin = pairs.put(name, pair);
      if (twin != null && !twin.equals(pair)) {
        throw new InvalidInputException(
            twin.blurred() + " and " + pair.blurred() + " stand for the same image; keep one");
      }
    }
    return withoutCommonFolders(pairs);
  }

  /** It keeps the folder in which each pair lies, which may be its scene. */
  private static Map<String, PairConfig> withoutCommonFolders(Map<String, PairConfig> pairs) {
    String common =
        pairs.keySet().stream()
            .map(name -> name.replaceFirst("([^/]*/)?[^/]*$", ""))
            .reduce(Strings::commonPrefix)
            .orElse("");
    Map<String, PairConfig> shortened = new LinkedHashMap<>();
    pairs.forEach((name, pair) -> shortened.put(name.substring(common.lastIndexOf('/') + 1), pair));
    return shortened;
  }

  private Map<String, String> images(String pattern) {
    Map<String, String> images = new TreeMap<>();
    storage
        .filesOf(pattern, PictureFiles::hasPictureExtension)
        .forEach((path, location) -> add(withoutExtension(path), location, images));
    if (images.isEmpty()) {
      throw new InvalidInputException(
          "found no image at " + pattern + "; paths are relative to the config's folder");
    }
    return images;
  }

  private static Map<String, String> firstSide(List<String> names, Map<String, String> files) {
    return names.stream()
        .map(name -> side(name, files))
        .filter(side -> !side.isEmpty())
        .findFirst()
        .orElse(Map.of());
  }

  /** The images below folders of a name, by their paths without it. */
  private static Map<String, String> side(String name, Map<String, String> files) {
    // In sharp/blur/1.png, the inner folder says the side.
    Pattern inner = Pattern.compile("(?i)(.*/)?(" + name + "|blur|blurred|sharp)/.+");
    Map<String, String> images = new TreeMap<>();
    files.forEach(
        (path, location) -> {
          Matcher parts = inner.matcher(path);
          if (parts.matches() && parts.group(2).matches("(?i)" + name)) {
            add(withoutSide(name, path), location, images);
          }
        });
    return images;
  }

  private static String withoutSide(String name, String path) {
    return withoutExtension(path).replaceFirst("(?i)^(.*/)?(?:" + name + ")/", "$1");
  }

  private static String withoutExtension(String path) {
    return path.replaceFirst("\\.[^./]+$", "");
  }

  private static String bare(String name) {
    return AFFIX.matcher(name).replaceFirst("");
  }

  private static void add(String name, String location, Map<String, String> images) {
    String twin = images.put(name, location);
    if (twin != null) {
      throw new InvalidInputException(
          twin + " and " + location + " stand for the same image; keep one");
    }
  }

  /** Without any sharp image, the blurred ones stand alone. */
  private Map<String, PairConfig> matched(
      PairConfig labels, Map<String, String> sharp, Map<String, String> blurred) {
    boolean sameNames = sharp.isEmpty() || blurred.keySet().stream().anyMatch(sharp::containsKey);
    Map<String, String> truths = new TreeMap<>();
    sharp.forEach((name, location) -> add(sameNames ? name : bare(name), location, truths));
    Map<String, PairConfig> pairs = new LinkedHashMap<>();
    blurred.forEach(
        (path, location) -> {
          String name = sameNames ? path : bare(path);
          String truth = truths.remove(name);
          if (truth == null && !sharp.isEmpty()) {
            throw new InvalidInputException(
                location
                    + " has no image of its name in the folder sharp; add it, or remove this one");
          }
          pairs.put(
              name,
              labels.withFiles(
                  truth, location, name.contains("/") ? Locations.parent(name) : null));
        });
    truths.values().stream()
        .findFirst()
        .ifPresent(
            first ->
                warnings.accept(
                    truths.size()
                        + " sharp image(s) have no blurred one and are left out, such as "
                        + first));
    return pairs;
  }
}
