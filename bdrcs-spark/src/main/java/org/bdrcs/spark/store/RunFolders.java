package org.bdrcs.spark.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.dataset.Storage;

/**
 * The folders that a report reads and writes, as local ones: a URI stands for a temporary copy. It
 * takes no lease, as it sends back only derived files.
 */
public final class RunFolders implements Closeable {
  private final Storage storage;
  private final Map<String, RemoteFolder> copies = new HashMap<>();

  public RunFolders(Storage storage) {
    this.storage = storage;
  }

  /** The local folder for a path or URI as the user typed it. */
  public Path local(String typed) {
    String location = Locations.of(typed);
    if (!Locations.isUri(location)) {
      return Locations.path(Locations.isUri(typed) ? location : typed);
    }
    try {
      RemoteFolder copy = copies.get(typed);
      if (copy == null) {
        copy = new RemoteFolder(location, storage);
        copies.put(typed, copy);
        copy.pull();
      }
      return copy.local().path();
    } catch (IOException failure) {
      throw new InvalidInputException(
          typed + " cannot be read: " + Retries.reason(failure), failure);
    }
  }

  /** As {@link Run#read}, whose complaints would name the copies. */
  public Run read(List<String> typed) throws IOException {
    List<Path> folders = typed.stream().map(this::local).toList();
    try {
      return Run.read(folders);
    } catch (InvalidInputException refused) {
      String message = String.valueOf(refused.getMessage());
      for (Map.Entry<String, RemoteFolder> copy : copies.entrySet()) {
        message = message.replace(copy.getValue().local().path().toString(), copy.getKey());
      }
      throw new InvalidInputException(message, refused);
    }
  }

  /** Sends what was written to a URI's copy. */
  public void publish(String typed) throws IOException {
    RemoteFolder copy = copies.get(typed);
    if (copy != null) {
      copy.pushOtherFiles(false);
    }
  }

  @Override
  public void close() {
    // A method reference would load Hadoop's classes, which a report on local folders runs without.
    for (RemoteFolder copy : copies.values()) {
      copy.close();
    }
  }
}
