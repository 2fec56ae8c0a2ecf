package org.bdrcs.spark.dataset;

import static java.util.stream.Collectors.groupingBy;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bdrcs.spark.config.Locations;

/** Tells the frames of a video from their paths. They show one subject, so they are one scene. */
final class Clips {
  /** GoPro's clips, as a folder or, in flattened copies of the set, before the frame's number. */
  private static final Pattern GOPRO =
      Pattern.compile("(?:^|/)(GOPR\\d+(?:_\\d\\d_\\d\\d)?)(?:/(?:[^/]+/)?|[-_])\\d+(?:\\.\\w+)?$");

  /** These folders divide a data set, and say nothing of what their images show. */
  private static final Pattern PART =
      Pattern.compile("(?i)train(ing)?|test(ing)?|val(id|idation)?|tuning");

  private static final Pattern NUMBERED = Pattern.compile(".*/(\\D*)\\d+");

  private Clips() {}

  /** The clip of a file that is named as in the GoPro set, wherever it lies. */
  static Optional<String> ofGoPro(String location) {
    return GOPRO.matcher(location).results().map(match -> match.group(1)).findFirst();
  }

  /**
   * The clip of each frame among a folder's pairs. A sub-folder is a clip if its images' names
   * differ only in a closing number. Folders that share a sharp image hold different blurs of the
   * same scenes, and are none. The frames that {@link #ofGoPro} knows are left out.
   *
   * @param sharpHashes the hash of each pair's sharp file, by the pair's path
   */
  static Map<String, String> among(Map<String, String> sharpHashes) {
    Map<String, List<String>> folders =
        sharpHashes.keySet().stream()
            .filter(path -> path.contains("/") && ofGoPro(path).isEmpty())
            .collect(groupingBy(Locations::parent));
    Map<String, Set<String>> holders = new HashMap<>();
    folders.forEach(
        (folder, paths) ->
            paths.forEach(
                path ->
                    holders
                        .computeIfAbsent(sharpHashes.get(path), absent -> new HashSet<>())
                        .add(Locations.fileName(folder))));
    Map<String, String> clips = new TreeMap<>();
    folders.forEach(
        (folder, paths) -> {
          boolean shared =
              paths.stream()
                  .allMatch(
                      path -> holders.getOrDefault(sharpHashes.get(path), Set.of()).size() > 1);
          if (!shared && !PART.matcher(Locations.fileName(folder)).matches() && areFrames(paths)) {
            paths.forEach(path -> clips.put(path, folder));
          }
        });
    return clips;
  }

  private static boolean areFrames(List<String> paths) {
    List<Matcher> names = paths.stream().map(NUMBERED::matcher).toList();
    return names.size() > 1
        && names.stream().allMatch(Matcher::matches)
        && names.stream().map(name -> name.group(1)).distinct().count() == 1;
  }
}
