package org.bdrcs.spark.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.io.PictureFiles;

/**
 * The images in a folder at any depth, named by their paths within it. Hidden ones are left out.
 */
final class ImageFolder {
  private final Path folder;
  private final List<String> names;
  private final Map<String, List<String>> byStem;
  private final Walk walk;

  /** Sorts what it meets, so that no entry stops the listing. */
  private static final class Walk extends SimpleFileVisitor<Path> {
    private final Path folder;
    private final List<Path> leftOut;
    private final List<String> names = new ArrayList<>();
    private final List<String> loops = new ArrayList<>();
    private final SortedMap<Path, InvalidInputException> unusable = new TreeMap<>();

    Walk(Path folder, List<Path> leftOut) {
      this.folder = folder;
      this.leftOut = leftOut;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
      return isWanted(directory) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
      if (!isWanted(file) || !PictureFiles.hasPictureExtension(name)) {
        return FileVisitResult.CONTINUE;
      }
      if (!attributes.isRegularFile()) {
        // Opening a pipe would wait for ever.
        return refuse(
            file,
            attributes.isSymbolicLink()
                ? "this link leads to no file"
                : "this is a pipe or a device, and no image file");
      }
      if (!isSpelt(name, file)) {
        return refuse(file, "its name is not valid in this system's encoding; rename it");
      }
      names.add(name);
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) {
      if (isWanted(file) && failure instanceof FileSystemLoopException) {
        loops.add(file + ": this link leads back to a folder above it, and is not followed");
      } else if (isWanted(file)) {
        return refuse(
            file,
            failure instanceof AccessDeniedException
                ? "permission is denied"
                : "it cannot be read");
      }
      return FileVisitResult.CONTINUE;
    }

    private FileVisitResult refuse(Path file, String why) {
      unusable.put(file, new InvalidInputException(file + ": " + why));
      return FileVisitResult.CONTINUE;
    }

    private boolean isWanted(Path path) {
      return path.equals(folder)
          || !(String.valueOf(path.getFileName()).startsWith(".")
              || leftOut.contains(Outputs.resolved(path)));
    }

    private boolean isSpelt(String name, Path file) {
      try {
        return folder.resolve(name).equals(file);
      } catch (InvalidPathException unspellable) {
        return false;
      }
    }
  }

  private ImageFolder(Path folder, Walk walk) {
    this.folder = folder;
    this.walk = walk;
    names = walk.names.stream().sorted().toList();
    byStem = names.stream().collect(Collectors.groupingBy(ImageFolder::stem));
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
    Walk walk = new Walk(folder, others.stream().map(Outputs::resolved).toList());
    Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, walk);
    if (walk.names.isEmpty() && walk.unusable.isEmpty()) {
      throw new InvalidInputException(folder + " holds no images");
    }
    return new ImageFolder(folder, walk);
  }

  /** The entries that may be or hold images but cannot be read, each with the cause. */
  SortedMap<Path, InvalidInputException> unusable() {
    return walk.unusable;
  }

  /** A warning for each link that was not followed. No image is lost by that. */
  List<String> loops() {
    return walk.loops;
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
      Path file = folder.resolve(name);
      throw walk.unusable.getOrDefault(file, new InvalidInputException(file + " is missing"));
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
}
