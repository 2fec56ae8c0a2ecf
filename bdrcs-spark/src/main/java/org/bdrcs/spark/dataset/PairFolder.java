package org.bdrcs.spark.dataset;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.config.Located;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.PairConfig;

/**
 * Finds pairs laid out as in the GoPro set: each image below a folder {@code blur} (or {@code
 * blurred}) has its truth at the same place below {@code sharp}, whatever the extension.
 */
final class PairFolder {
  private static final Pattern SIDE =
      Pattern.compile("(?i)(.*/)?(blur|blurred|sharp)/(.+)\\.[^./]+");

  private PairFolder() {}

  /** The pairs, by their paths without that folder. The rest of a path's folders are its kind. */
  static Map<String, PairConfig> find(
      Located<String> folder, Storage storage, Consumer<String> warnings) {
    Map<String, String> sharp = new TreeMap<>();
    Map<String, String> blurred = new TreeMap<>();
    for (String path : storage.imagesUnder(folder.value())) {
      Matcher parts = SIDE.matcher(path);
      if (parts.matches()) {
        String name = Objects.requireNonNullElse(parts.group(1), "") + parts.group(3);
        String location = Locations.child(folder.value(), path);
        String twin =
            (parts.group(2).equalsIgnoreCase("sharp") ? sharp : blurred).put(name, location);
        if (twin != null) {
          throw new InvalidInputException(
              twin + " and " + location + " stand for the same image; keep one");
        }
      }
    }
    if (blurred.isEmpty()) {
      throw new InvalidInputException(
          folder.value()
              + " holds no pairs; it needs folders blur and sharp, with images of the same names");
    }
    Map<String, PairConfig> pairs = new LinkedHashMap<>();
    blurred.forEach(
        (name, location) -> {
          String truth = sharp.remove(name);
          if (truth == null) {
            throw new InvalidInputException(
                location
                    + " has no image of its name in the folder sharp; add it, or remove this one");
          }
          String kind = name.contains("/") ? Locations.parent(name) : null;
          pairs.put(
              name, new PairConfig(folder.at(), truth, location, null, null, null, kind, null));
        });
    sharp.values().stream()
        .findFirst()
        .ifPresent(
            first ->
                warnings.accept(
                    sharp.size()
                        + " sharp image(s) have no blurred one and are left out, such as "
                        + first));
    return pairs;
  }
}
