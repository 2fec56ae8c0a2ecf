package org.bdrcs.spark.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.util.List;

/** SHA-256, in lower-case hexadecimal. */
public final class Hashes {
  private Hashes() {}

  public static String of(byte[] content) {
    return Hashing.sha256().hashBytes(content).toString();
  }

  /** A hash of several texts, each prefixed with its length so that the split matters. */
  public static String of(List<String> parts) {
    StringBuilder joined = new StringBuilder();
    parts.forEach(part -> joined.append(part.length()).append(':').append(part));
    return of(joined.toString().getBytes(UTF_8));
  }
}
