package org.bdrcs.spark.dataset;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.spark.config.Locations;
import org.jspecify.annotations.Nullable;

/**
 * Images that were restored elsewhere: {@code CASE.png} in any format, and {@code CASE.kernel.csv}.
 * The result for a given pair may also lie where the blurred image does in its data set's tree.
 */
public final class ResultFolder {
  /**
   * A case whose result is sought.
   *
   * @param pair its name and the location of its blurred image, if a method was given that very
   *     file
   */
  public record Wanted(String caseName, @Nullable Pair pair) {}

  /** A pair's name, and the location of its blurred image. */
  public record Pair(String name, String blurred) {}

  private static final String KERNEL = ".kernel.csv";

  private final String folder;
  private final InputReader reader;
  private final Map<String, List<String>> byStem = new HashMap<>();
  private final Map<List<String>, List<String>> byWords = new HashMap<>();
  private final Set<String> kernels = new HashSet<>();

  ResultFolder(String folder, Storage storage, InputReader reader) {
    Map<String, String> files =
        storage.filesOf(
            folder, name -> name.endsWith(KERNEL) || PictureFiles.hasPictureExtension(name));
    if (!storage.isFolder(folder) && (files.isEmpty() || !Glob.isPattern(folder))) {
      throw new InvalidInputException(
          folder + " is no folder; 'bdrcs export' writes the inputs whose results go there");
    }
    this.folder = folder;
    this.reader = reader;
    files.forEach(
        (path, location) -> {
          if (path.endsWith(KERNEL)) {
            kernels.add(location);
          } else {
            byStem.computeIfAbsent(stem(path), absent -> new ArrayList<>()).add(location);
            byWords.computeIfAbsent(words(stem(path)), absent -> new ArrayList<>()).add(location);
          }
        });
  }

  /** Hashes the files of these cases, on the executors if they are many. */
  public void prefetch(Stream<Wanted> cases) {
    reader.prefetch(
        cases
            .flatMap(each -> images(each).stream())
            .map(image -> new FileScan.Request(image, FileScan.Kind.IMAGE)));
  }

  /** A file that is missing or unreadable fails its own point, and not the sweep. */
  public ResultFiles find(Wanted wanted) {
    List<String> images = images(wanted);
    if (images.size() != 1) {
      int start = Glob.isPattern(folder) ? 0 : Locations.child(folder, "").length();
      return new ResultFiles(
          null,
          null,
          images.isEmpty()
              ? Locations.child(folder, wanted.caseName + ".png") + " is missing"
              : folder
                  + " has both "
                  + images.stream().map(each -> each.substring(start)).collect(joining(" and "))
                  + "; keep one");
    }
    try {
      String kernel = images.get(0).replaceFirst("\\.[^./]+$", KERNEL);
      return new ResultFiles(
          reader.image(images.get(0)), kernels.contains(kernel) ? reader.file(kernel) : null, "");
    } catch (InvalidInputException unreadable) {
      return new ResultFiles(null, null, String.valueOf(unreadable.getMessage()));
    }
  }

  /**
   * A path in the tree must say as much as the pair's name does, or one clip's frame could be taken
   * for another's.
   */
  private List<String> images(Wanted wanted) {
    Pair pair = wanted.pair;
    if (pair == null || byStem.containsKey(wanted.caseName)) {
      return byStem.getOrDefault(wanted.caseName, List.of());
    }
    List<String> name = words(pair.name);
    List<String> path = words(stem(pair.blurred));
    return Stream.concat(
            IntStream.rangeClosed(0, path.size() - Math.max(1, name.size()))
                .mapToObj(start -> path.subList(start, path.size())),
            Stream.of(name))
        .map(
            words ->
                byWords.getOrDefault(words, List.of()).stream()
                    .filter(each -> !each.equals(pair.blurred))
                    .toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static String stem(String path) {
    return Normalizer.normalize(path.replaceFirst("\\.[^./]+$", ""), Normalizer.Form.NFC);
  }

  /** Scripts keep or drop the word "blur", and join folders to a file's name or keep them apart. */
  private static List<String> words(String path) {
    return Stream.of(path.replaceAll("(?i)blur_gamma", "blur").split("[/_-]+"))
        .filter(word -> !word.isEmpty() && !PairFolder.namesBlurredSide(word))
        .toList();
  }
}
