package org.bdrcs.spark.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.io.PictureFiles;

/**
 * The images in a folder at any depth, named by their paths within it. Hidden ones are left out.
 */
final class ImageFolder {
  private final Path folder;
  private final List<String> names;
  private final Map<String, List<String>> byStem;

  private ImageFolder(Path folder, List<String> names) {
    this.folder = folder;
    this.names = names;
    this.byStem = names.stream().collect(Collectors.groupingBy(ImageFolder::stem));
  }

  /** Leaves out those of the other folders that lie inside this one. */
  static ImageFolder of(Path folder, List<Path> others) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new InvalidInputException(
          folder
              + (Files.exists(folder)
                  ? " is not a folder; give only files or only folders"
                  : ": no such folder"));
    }
    Path root = absolute(folder);
    List<Path> inside =
        others.stream()
            .map(ImageFolder::absolute)
            .filter(other -> !root.startsWith(other))
            .toList();
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      List<String> names =
          files
              .filter(file -> inside.stream().noneMatch(absolute(file)::startsWith))
              .filter(file -> !Files.isDirectory(file))
              .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
              .filter(
                  name -> PictureFiles.hasPictureExtension(name) && !("/" + name).contains("/."))
              .sorted()
              .toList();
      if (names.isEmpty()) {
        throw new InvalidInputException(folder + " holds no images");
      }
      return new ImageFolder(folder, names);
    }
  }

  List<String> names() {
    return names;
  }

  List<String> namesNotIn(ImageFolder other) {
    return names.stream().filter(name -> !other.byStem.containsKey(stem(name))).toList();
  }

  /** The image of this name, or else the only one that differs from it in its extension alone. */
  Path find(String name) {
    List<String> found = byStem.getOrDefault(stem(name), List.of());
    if (found.isEmpty()) {
      throw new InvalidInputException(folder.resolve(name) + " is missing");
    }
    if (found.size() > 1 && !found.contains(name)) {
      throw new InvalidInputException(
          folder + " has " + String.join(" and ", found) + " for " + name + "; keep one");
    }
    return folder.resolve(found.contains(name) ? name : found.get(0));
  }

  private static String stem(String name) {
    return name.substring(0, name.lastIndexOf('.'));
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }
}
