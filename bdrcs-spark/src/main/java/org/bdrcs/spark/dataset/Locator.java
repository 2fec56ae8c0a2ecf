package org.bdrcs.spark.dataset;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.config.Locations;

/** Finds the files that a glob or a data set's member stands for, or says why there are none. */
final class Locator {
  private final Storage storage;
  private final InputReader reader;
  private final String dataFolder;
  private final Consumer<String> warnings;
  private final Set<String> checked = new HashSet<>();

  Locator(Storage storage, InputReader reader, String dataFolder, Consumer<String> warnings) {
    this.storage = storage;
    this.reader = reader;
    this.dataFolder = dataFolder;
    this.warnings = warnings;
  }

  List<String> expand(String pattern) {
    List<String> locations = storage.expand(pattern);
    if (locations.isEmpty()) {
      throw new InvalidInputException(
          "found no file at " + pattern + "; paths are relative to the config's folder");
    }
    return locations;
  }

  /** Warns once about a file that differs from the published one. */
  String locate(Manifest.PinnedFile file, String reference) {
    String fetch = "run 'bdrcs datasets fetch " + reference + "'";
    String location =
        file.locate(dataFolder, storage)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        Locations.child(dataFolder, file.path())
                            + " is missing; "
                            + fetch
                            + ", or name the data folder with --data"));
    if (checked.add(location) && !reader.file(location).hash().equals(file.member().sha256())) {
      warnings.accept(location + " is not the published file, so scores will differ; " + fetch);
    }
    return location;
  }
}
