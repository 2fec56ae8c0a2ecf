package org.bdrcs.spark.dataset;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.spark.config.Locations;

/** Fetches the files of a data set. A file appears under its name only once its hash is right. */
public final class Download {
  private static final int TIMEOUT_MILLIS = 20_000;
  private static final int MAX_REDIRECTS = 10;
  private static final int MAX_BYTES = 64 << 20;

  private Download() {}

  /**
   * Makes sure that {@code folder} holds this file.
   *
   * @return whether it had to be downloaded
   * @throws IOException if it could not be, or is not the pinned file
   */
  public static boolean fetch(Manifest.Member file, String address, Path folder, Proxies proxies)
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
    byte[] content = get(URI.create(Locations.child(address, file.nameAtAddress())), proxies);
    String hash = Hashes.of(content);
    if (!hash.equals(file.sha256())) {
      throw new IOException("its SHA-256 is " + hash + ", not " + file.sha256());
    }
    Files.createDirectories(folder.resolve(file.name()).getParent());
    AtomicFiles.write(folder.resolve(file.name()), content);
    return true;
  }

  /** Java itself follows neither a 308 nor a redirect from http to https. */
  private static byte[] get(URI first, Proxies proxies) throws IOException {
    URI address = first;
    for (int hop = 0; hop <= MAX_REDIRECTS; hop++) {
      HttpURLConnection connection = proxies.open(address);
      connection.setInstanceFollowRedirects(false);
      connection.setConnectTimeout(TIMEOUT_MILLIS);
      connection.setReadTimeout(TIMEOUT_MILLIS);
      try (InputStream in = connection.getInputStream()) {
        int status = connection.getResponseCode();
        if (status == HttpURLConnection.HTTP_OK) {
          return in.readNBytes(MAX_BYTES);
        }
        String next = connection.getHeaderField("Location");
        if (status / 100 != 3 || next == null) {
          throw new IOException("the server answered " + status);
        }
        address = redirected(address, next);
      }
    }
    throw new IOException("it redirects more than " + MAX_REDIRECTS + " times");
  }

  private static URI redirected(URI from, String location) throws IOException {
    try {
      URI next = from.resolve(new URI(location));
      if (next.getHost() != null && next.toString().matches("(?i)https?:.*")) {
        return next;
      }
      throw new IOException("it redirects to " + next + ", which is no web address");
    } catch (URISyntaxException malformed) {
      throw new IOException("it redirects to " + malformed.getMessage(), malformed);
    }
  }
}
