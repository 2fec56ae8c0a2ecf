package org.bdrcs.spark.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.bdrcs.base.InvalidInputException;

/** Keeps commands from writing over what they read, or over their own results. */
final class Outputs {
  private final Map<Object, Path> read = new HashMap<>();
  private final Set<Object> written = new HashSet<>();

  Outputs(Collection<Path> inputs) {
    inputs.forEach(input -> read.put(identity(input), input));
  }

  /** As {@link #claim}, for a command with one set of outputs. */
  static void requireDistinct(Collection<Path> inputs, Collection<Path> outputs) {
    new Outputs(inputs).claim(outputs);
  }

  /**
   * Checks that no output is an input or another output, by whatever link or spelling, and reserves
   * all of them or none.
   *
   * @throws InvalidInputException if one is
   */
  void claim(Collection<Path> outputs) {
    Set<Object> claimed = new HashSet<>();
    for (Path output : outputs) {
      Object identity = identity(output);
      Path input = read.get(identity);
      if (input != null) {
        throw new InvalidInputException(
            output + ": this would replace the input " + input + "; choose another name or folder");
      }
      if (written.contains(identity) || !claimed.add(identity)) {
        throw new InvalidInputException(
            output + ": two results would be written here; rename one, or run them apart");
      }
    }
    written.addAll(claimed);
  }

  private static Object identity(Path path) {
    Path real = resolved(path);
    try {
      return Objects.requireNonNullElse(
          Files.readAttributes(real, BasicFileAttributes.class).fileKey(), real);
    } catch (IOException notThereYet) {
      return real;
    }
  }

  /** With links followed as far as it exists; the folders that are missing will be plain ones. */
  static Path resolved(Path given) {
    Path path = given.toAbsolutePath();
    try {
      return path.toRealPath();
    } catch (IOException notThereYet) {
      Path parent = path.getParent();
      return parent == null ? path : resolved(parent).resolve(path.getFileName()).normalize();
    }
  }
}
