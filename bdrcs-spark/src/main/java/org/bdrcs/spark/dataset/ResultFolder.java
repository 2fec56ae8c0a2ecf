package org.bdrcs.spark.dataset;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.spark.config.Locations;

/**
 * A folder of images restored elsewhere: {@code CASE.png} in any format, and {@code
 * CASE.kernel.csv}.
 */
public final class ResultFolder {
  private final String folder;
  private final InputReader reader;
  private final Map<String, List<String>> byStem;

  ResultFolder(String folder, Storage storage, InputReader reader) {
    if (!storage.isFolder(folder)) {
      throw new InvalidInputException(
          folder + " is no folder; 'bdrcs export' writes the inputs whose results go there");
    }
    this.folder = folder;
    this.reader = reader;
    this.byStem =
        storage.list(folder).stream()
            .collect(
                Collectors.groupingBy(
                    name -> Normalizer.normalize(Locations.stem(name), Normalizer.Form.NFC)));
  }

  /** Hashes the files of these cases, on the executors if they are many. */
  public void prefetch(Stream<String> caseNames) {
    reader.prefetch(
        caseNames
            .flatMap(this::named)
            .map(name -> new FileScan.Request(Locations.child(folder, name), FileScan.Kind.IMAGE)));
  }

  /** A file that is missing or unreadable fails its own point, and not the sweep. */
  public ResultFiles find(String caseName) {
    List<String> images = named(caseName).filter(PictureFiles::hasPictureExtension).toList();
    if (images.size() != 1) {
      return new ResultFiles(
          null,
          null,
          images.isEmpty()
              ? Locations.child(folder, caseName + ".png") + " is missing"
              : folder + " has both " + String.join(" and ", images) + "; keep one");
    }
    try {
      Optional<String> kernel =
          named(caseName + ".kernel").filter(name -> name.endsWith(".csv")).findFirst();
      return new ResultFiles(
          reader.image(Locations.child(folder, images.get(0))),
          kernel.map(this::read).orElse(null),
          "");
    } catch (InvalidInputException unreadable) {
      return new ResultFiles(null, null, String.valueOf(unreadable.getMessage()));
    }
  }

  private Stream<String> named(String stem) {
    return byStem.getOrDefault(stem, List.of()).stream();
  }

  private HashedFile read(String name) {
    return reader.file(Locations.child(folder, name));
  }
}
