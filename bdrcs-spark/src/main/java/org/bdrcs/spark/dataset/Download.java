package org.bdrcs.spark.dataset;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.spark.config.Locations;

/** Fetches the files of a data set. A file appears under its name only once its hash is right. */
public final class Download {
  private static final int TIMEOUT_MILLIS = 20_000;
  private static final int MAX_REDIRECTS = 10;
  private static final int MAX_BYTES = 64 << 20;

  private static final int ATTEMPTS = 4;
  private static final Duration FIRST_PAUSE = Duration.ofMillis(250);
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(2);
  private static final Set<Integer> BUSY = Set.of(408, 429, 500, 502, 503, 504);

  /** A failure that may pass. */
  private static final class Passing extends IOException {
    private static final long serialVersionUID = 1;

    /** What the server asked for, or else zero. */
    final Duration pause;

    Passing(String message, Duration pause) {
      super(message);
      this.pause = pause;
    }
  }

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
    byte[] content =
        getPatiently(URI.create(Locations.child(address, file.nameAtAddress())), proxies);
    String hash = Hashes.of(content);
    if (!hash.equals(file.sha256())) {
      throw new IOException("its SHA-256 is " + hash + ", not " + file.sha256());
    }
    Files.createDirectories(folder.resolve(file.name()).getParent());
    AtomicFiles.write(folder.resolve(file.name()), content);
    return true;
  }

  /** Each pause is twice the one before, or longer if the server says so. */
  private static byte[] getPatiently(URI address, Proxies proxies) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return get(address, proxies);
      } catch (Passing failure) {
        if (failure.pause.compareTo(LONGEST_PAUSE) > 0) {
          throw new IOException(
              failure.getMessage() + ", and asks to wait " + failure.pause.toSeconds() + " s",
              failure);
        }
        if (attempt == ATTEMPTS) {
          throw new IOException(
              failure.getMessage() + ", in each of " + ATTEMPTS + " tries", failure);
        }
        try {
          Thread.sleep(Math.max(failure.pause.toMillis(), FIRST_PAUSE.toMillis() << (attempt - 1)));
        } catch (InterruptedException interrupted) {
          Thread.currentThread().interrupt();
          throw new InterruptedIOException("interrupted");
        }
      }
    }
  }

  /** Java itself follows neither a 308 nor a redirect from http to https. */
  private static byte[] get(URI first, Proxies proxies) throws IOException {
    URI address = first;
    for (int hop = 0; hop <= MAX_REDIRECTS; hop++) {
      HttpURLConnection connection = proxies.open(address);
      connection.setInstanceFollowRedirects(false);
      connection.setConnectTimeout(TIMEOUT_MILLIS);
      connection.setReadTimeout(TIMEOUT_MILLIS);
      int status = connection.getResponseCode();
      if (BUSY.contains(status)) {
        Duration pause = retryAfter(connection);
        connection.disconnect();
        throw new Passing("the server answered " + status, pause);
      }
      try (InputStream in = connection.getInputStream()) {
        if (status == HttpURLConnection.HTTP_OK) {
          return body(in, connection.getContentLengthLong());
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

  /** Java takes a connection that closes early for the end of the file. */
  private static byte[] body(InputStream in, long announced) throws Passing {
    byte[] content;
    try {
      content = in.readNBytes(MAX_BYTES);
    } catch (IOException broken) {
      throw new Passing("the download was cut short (" + broken.getMessage() + ")", Duration.ZERO);
    }
    if (content.length < Math.min(announced, MAX_BYTES)) {
      throw new Passing(
          "the download was cut short after " + content.length + " of " + announced + " bytes",
          Duration.ZERO);
    }
    return content;
  }

  /** The header holds seconds or a date (RFC 9110). */
  private static Duration retryAfter(HttpURLConnection answer) {
    long now = answer.getDate() > 0 ? answer.getDate() : Instant.now().toEpochMilli();
    int seconds = answer.getHeaderFieldInt("Retry-After", -1);
    return seconds >= 0
        ? Duration.ofSeconds(seconds)
        : Duration.ofMillis(answer.getHeaderFieldDate("Retry-After", now) - now);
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
