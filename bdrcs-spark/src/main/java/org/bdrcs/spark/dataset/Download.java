package org.bdrcs.spark.dataset;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.spark.config.Locations;

/** Fetches the files of a data set. A file appears under its name only once its hash is right. */
public final class Download {
  private static final int TIMEOUT_MILLIS = 20_000;
  private static final int MAX_BYTES = 64 << 20;

  private Download() {}

  /**
   * Makes sure that {@code folder} holds this file.
   *
   * @return whether it had to be downloaded
   * @throws IOException if it could not be, or is not the pinned file
   */
  public static boolean fetch(Manifest.Member file, String address, Path folder)
      throws IOException {
    for (String name : List.of(file.name(), file.nameAtAddress())) {
      Path present = folder.resolve(name);
      if (Files.isRegularFile(present)) {
        if (Hashes.of(Files.readAllBytes(present)).equals(file.sha256())) {
          return false;
        }
        break;
      }
    }
    URLConnection connection =
        URI.create(Locations.child(address, file.nameAtAddress())).toURL().openConnection();
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    byte[] content;
    try (InputStream in = connection.getInputStream()) {
      content = in.readNBytes(MAX_BYTES);
    }
    String hash = Hashes.of(content);
    if (!hash.equals(file.sha256())) {
      throw new IOException("its SHA-256 is " + hash + ", not " + file.sha256());
    }
    Files.createDirectories(folder.resolve(file.name()).getParent());
    AtomicFiles.write(folder.resolve(file.name()), content);
    return true;
  }
}
