package org.bdrcs.spark.report.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.spark.report.format.FileNames;

/**
 * The files of a report that go into a paper. Their names follow the run, so an index lists them,
 * and a later report removes those that it does not write again. A paper then fails to compile,
 * where it would have shown stale figures.
 */
public final class PaperFiles {
  private static final String INDEX = "report.index";

  /** An index that was edited can name nothing else. */
  private static final Pattern OURS =
      Pattern.compile("(charts|tables|pictures)/[a-z0-9-]+\\.(svg|pdf|tex|png)");

  /** The first release kept no index. */
  private static final Pattern UNLISTED =
      Pattern.compile(
          "(ranking|isnr-by-length|quality-by-time|(length-by-angle|cross-validation)[-\\d]+)\\.svg");

  private final Path folder;
  private final Set<String> written = new TreeSet<>();
  private final Map<String, Set<String>> taken = new HashMap<>();

  public PaperFiles(Path folder) {
    this.folder = folder;
  }

  /** Writes a file that is named after some words, and returns its path within the run's folder. */
  public String write(String subfolder, String words, String extension, byte[] content) {
    String name =
        FileNames.unique(words, taken.computeIfAbsent(extension, absent -> new HashSet<>()));
    String path = subfolder + "/" + name + "." + extension;
    AtomicFiles.write(folder.resolve(path), content);
    written.add(path);
    return path;
  }

  /** Removes the files of an earlier report that this one did not replace, and nothing else. */
  public void finish() {
    try {
      for (String path : earlier()) {
        if (OURS.matcher(path).matches() && !written.contains(path)) {
          Files.deleteIfExists(folder.resolve(path));
        }
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(
          folder + ": an earlier report's files could not be removed", failure);
    }
    AtomicFiles.write(folder.resolve(INDEX), String.join("\n", written) + "\n");
  }

  private List<String> earlier() throws IOException {
    if (Files.isRegularFile(folder.resolve(INDEX))) {
      return Files.readAllLines(folder.resolve(INDEX), StandardCharsets.ISO_8859_1);
    }
    if (!Files.isDirectory(folder.resolve("charts"))) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder.resolve("charts"))) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(UNLISTED.asMatchPredicate())
          .map(name -> "charts/" + name)
          .toList();
    }
  }
}
