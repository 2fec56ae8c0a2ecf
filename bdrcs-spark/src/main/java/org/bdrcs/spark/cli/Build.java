package org.bdrcs.spark.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;

/** Which bdrcs this is. */
final class Build {
  private Build() {}

  /** This release's version, or {@code unpackaged} when run from loose classes. */
  static String version() {
    return Objects.requireNonNullElse(
        Build.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  /** The version, and the commit and whether its tree was clean if those are known. */
  static Map<String, String> versions() {
    Properties known = new Properties();
    try (InputStream in = Build.class.getResourceAsStream("git.properties")) {
      // A clone's launcher knows better, as a commit alone does not build the jar again.
      if (System.getProperty("bdrcs.commit") != null) {
        known.setProperty("git.commit.id", System.getProperty("bdrcs.commit"));
        known.setProperty("git.dirty", System.getProperty("bdrcs.dirty", "true"));
      } else if (in != null) {
        known.load(in);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    Map<String, String> versions = new LinkedHashMap<>(Map.of("bdrcs", version()));
    if (known.containsKey("git.commit.id")) {
      versions.put("commit", known.getProperty("git.commit.id"));
      versions.put("tree", "false".equals(known.getProperty("git.dirty")) ? "clean" : "modified");
    }
    return versions;
  }

  /** The sources behind such versions, as in "commit 1eeeb12…, clean tree". */
  static String sources(Map<String, String> versions) {
    return versions.containsKey("commit")
        ? "commit " + versions.get("commit") + ", " + versions.get("tree") + " tree"
        : "commit unknown";
  }
}
