package org.bdrcs.spark.dataset;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.config.Locations;

/**
 * Expands globs one path segment at a time, so that a folder that really has brackets in its name
 * is taken as it is. Globs ignore letter case and hidden files. A folder stands for its wanted
 * files.
 */
final class Glob {
  private static final Pattern ROOT = Pattern.compile("([^/]+://[^/]*|[^/]*)/?");
  private static final Pattern SPECIAL = Pattern.compile("[*?\\[{]");

  /** Stops ** from following a loop of symbolic links forever. */
  private static final int MAX_DEPTH = 32;

  private final FileTree tree;
  private final Predicate<String> wanted;
  private final Set<String> found = new TreeSet<>();

  private Glob(FileTree tree, Predicate<String> wanted) {
    this.wanted = wanted;
    this.tree = tree;
  }

  static List<String> expand(FileTree tree, String pattern, Predicate<String> wanted)
      throws IOException {
    Glob glob = new Glob(tree, wanted);
    Optional<FileTree.Item> literal = tree.find(pattern);
    Matcher root = ROOT.matcher(pattern);
    if (literal.isPresent() && !literal.get().folder()) {
      glob.found.add(pattern);
    } else if (literal.isPresent()) {
      glob.addFilesOf(pattern);
    } else if (SPECIAL.matcher(pattern).find() && root.lookingAt()) {
      glob.walk(root.group(1) + "/", List.of(pattern.substring(root.end()).split("/+")), 0);
    }
    return List.copyOf(glob.found);
  }

  static List<String> filesUnder(FileTree tree, String folder, Predicate<String> wanted)
      throws IOException {
    Glob glob = new Glob(tree, wanted);
    glob.walk(folder, List.of("**"), 0);
    int start = Locations.child(folder, "").length();
    return glob.found.stream().map(location -> location.substring(start)).toList();
  }

  static boolean isPattern(String text) {
    return SPECIAL.matcher(text).find();
  }

  /** Tests single names. */
  static Predicate<String> matcher(String glob) {
    try {
      PathMatcher matcher =
          FileSystems.getDefault().getPathMatcher("glob:" + glob.toLowerCase(Locale.ROOT));
      return name -> matcher.matches(Path.of(name.toLowerCase(Locale.ROOT)));
    } catch (PatternSyntaxException malformed) {
      throw new InvalidInputException(
          "'" + glob + "' is neither a file nor a valid glob; close its brackets", malformed);
    }
  }

  private void addFilesOf(String folder) throws IOException {
    for (FileTree.Item item : visible(folder)) {
      if (!item.folder() && wanted.test(item.name())) {
        found.add(Locations.child(folder, item.name()));
      }
    }
  }

  private void walk(String folder, List<String> segments, int depth) throws IOException {
    if (segments.isEmpty()) {
      addFilesOf(folder);
      return;
    }
    String segment = segments.get(0);
    List<String> rest = segments.subList(1, segments.size());
    if (segment.equals("**")) {
      walk(folder, rest, depth);
      for (FileTree.Item item : visible(folder)) {
        if (item.folder() && depth < MAX_DEPTH) {
          walk(Locations.child(folder, item.name()), segments, depth + 1);
        }
      }
      return;
    }
    Optional<FileTree.Item> literal = tree.find(Locations.child(folder, segment));
    if (literal.isPresent()) {
      enter(Locations.child(folder, segment), literal.get(), rest, depth);
    } else if (SPECIAL.matcher(segment).find()) {
      Predicate<String> matches = matcher(segment);
      for (FileTree.Item item : visible(folder)) {
        if (matches.test(item.name()) && !(item.folder() && rest.isEmpty())) {
          enter(Locations.child(folder, item.name()), item, rest, depth);
        }
      }
    }
  }

  private void enter(String location, FileTree.Item item, List<String> rest, int depth)
      throws IOException {
    if (item.folder()) {
      walk(location, rest, depth);
    } else if (rest.isEmpty()) {
      found.add(location);
    }
  }

  private List<FileTree.Item> visible(String folder) throws IOException {
    return tree.list(folder).stream().filter(item -> !item.name().startsWith(".")).toList();
  }
}
