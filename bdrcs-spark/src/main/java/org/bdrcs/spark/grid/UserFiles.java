package org.bdrcs.spark.grid;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedMap;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.dataset.Hashes;
import org.bdrcs.spark.dataset.Storage;

/**
 * The files behind a user's program, by their paths from its directory.
 *
 * @param hashes of all that it is known to use
 * @param sent the content of those that go to the executors
 */
public record UserFiles(
    String directory, SortedMap<String, String> hashes, Map<String, byte[]> sent)
    implements Serializable {
  /** One hash of them all, which does not depend on where the directory is. */
  String hash() {
    return Hashes.of(hashes.entrySet().stream().map(Object::toString).toList());
  }

  /** Whether this machine has each of them in the directory, as the driver saw it. */
  public boolean areInPlace(Storage storage) {
    return !Locations.isUri(directory)
        && hashes.entrySet().stream()
            .allMatch(
                file -> {
                  String location = Locations.resolve(directory, file.getKey());
                  return storage.length(location).isPresent()
                      && storage.hash(location).equals(file.getValue());
                });
  }

  /** Writes those that were sent into a folder, and returns it. */
  public Path copyTo(Path folder) throws IOException {
    for (Map.Entry<String, byte[]> file : sent.entrySet()) {
      Path copy = folder.resolve(file.getKey());
      Files.createDirectories(copy.getParent());
      Files.write(copy, file.getValue()).toFile().setExecutable(true);
    }
    return folder;
  }
}
