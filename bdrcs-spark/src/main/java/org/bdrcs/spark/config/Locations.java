package org.bdrcs.spark.config;

import java.net.URI;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.bdrcs.base.InvalidInputException;

/**
 * A location is an absolute local path or a URI, as text with forward slashes. It may hold glob
 * characters, which a {@link Path} on Windows may not.
 */
public final class Locations {
  /** Two letters at least, since one is a Windows drive. */
  private static final Pattern URI_START = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/.*");

  private static final Pattern ABSOLUTE = Pattern.compile("(/|[A-Za-z]:/).*");
  private static final Pattern ROOT = Pattern.compile("|[A-Za-z][A-Za-z0-9+.-]*:(//)?");
  private static final String DATASET = "dataset:";

  private Locations() {}

  /** What a user typed on the command line, as a location. */
  public static String of(String typed) {
    return resolve(Path.of("").toAbsolutePath().toString().replace('\\', '/'), typed);
  }

  /** What a user wrote in a file of this folder, as a location. A data set's name is kept. */
  public static String resolve(String folder, String written) {
    String text = written.replace('\\', '/');
    if (text.regionMatches(true, 0, "file:/", 0, 6)) {
      return pathOfFileUri(text);
    }
    if (isDataset(text) || isUri(text) || ABSOLUTE.matcher(text).matches()) {
      return text;
    }
    if (text.startsWith("~/")) {
      return System.getProperty("user.home").replace('\\', '/') + text.substring(1);
    }
    return child(folder, text.replaceFirst("^(\\./)+", ""));
  }

  public static boolean isUri(String location) {
    return URI_START.matcher(location).matches();
  }

  public static boolean isDataset(String location) {
    return location.regionMatches(true, 0, DATASET, 0, DATASET.length());
  }

  /** What follows {@code dataset:}. */
  public static String datasetPart(String location) {
    return location.substring(DATASET.length()).strip();
  }

  public static String child(String folder, String name) {
    return folder.endsWith("/") ? folder + name : folder + "/" + name;
  }

  public static String parent(String location) {
    int slash = location.lastIndexOf('/');
    String above = location.substring(0, Math.max(0, slash));
    // A root keeps its slash, as in / and hdfs:///.
    return location.substring(0, ROOT.matcher(above).matches() ? slash + 1 : slash);
  }

  public static String fileName(String location) {
    return location.substring(location.lastIndexOf('/') + 1);
  }

  /** The file's name without its extension. */
  public static String stem(String location) {
    String name = fileName(location);
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(0, dot) : name;
  }

  public static Path path(String location) {
    if (location.isEmpty()) {
      throw new InvalidInputException("the path is empty");
    }
    try {
      return Path.of(location);
    } catch (InvalidPathException invalid) {
      String advice = "rename the file, or run Java in a UTF-8 locale (LC_ALL=C.UTF-8)";
      throw new InvalidInputException("'" + location + "' is not a valid path; " + advice, invalid);
    }
  }

  private static String pathOfFileUri(String text) {
    try {
      return Path.of(URI.create(text)).toString().replace('\\', '/');
    } catch (IllegalArgumentException unescaped) {
      // Hadoop's paths leave spaces and glob characters as they are.
      return text.replaceFirst("(?i)^file:(//[^/]*)?", "");
    }
  }
}
