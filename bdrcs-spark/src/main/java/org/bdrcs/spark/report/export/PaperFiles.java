package org.bdrcs.spark.report.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.bdrcs.spark.report.format.FileNames;
import org.bdrcs.spark.store.RunFolder;

/**
 * The files of a report that go into a paper. Their names follow the run, so an index lists them,
 * and a later report removes those that it does not write again. A paper then fails to compile,
 * where it would have shown stale figures.
 */
public final class PaperFiles {
  private static final String INDEX = "report.index";

  /** Only such files are ever deleted, even if someone has edited the index. */
  private static final Pattern OURS =
      Pattern.compile("(charts|tables|pictures)/[a-z0-9-]+\\.(svg|pdf|tex|png)");

  /** The first release kept no index. */
  private static final Pattern UNLISTED =
      Pattern.compile(
          "(ranking|isnr-by-length|quality-by-time|(length-by-angle|cross-validation)[-\\d]+)\\.svg");

  private final RunFolder folder;
  private final Set<String> written = new TreeSet<>();
  private final Map<String, Set<String>> taken = new HashMap<>();

  private final String index;

  public PaperFiles(RunFolder folder) {
    this(folder, INDEX);
  }

  /** For other files than a report's, with an index of their own. */
  public PaperFiles(RunFolder folder, String index) {
    this.folder = folder;
    this.index = index;
  }

  /** Writes a file that is named after some words, and returns its path within the run's folder. */
  public String write(String subfolder, String words, String extension, byte[] content) {
    String name =
        FileNames.unique(words, taken.computeIfAbsent(extension, absent -> new HashSet<>()));
    String path = subfolder + "/" + name + "." + extension;
    folder.write(path, content);
    written.add(path);
    return path;
  }

  /** Removes the files of an earlier report that this one did not replace, and nothing else. */
  public void finish() {
    try {
      for (String path : earlier()) {
        if (OURS.matcher(path).matches() && !written.contains(path)) {
          folder.delete(path);
        }
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(
          folder.location() + ": an earlier report's files could not be removed", failure);
    }
    folder.write(index, String.join("\n", written) + "\n");
  }

  private List<String> earlier() throws IOException {
    Optional<byte[]> listed = folder.read(index);
    return listed.isPresent() || !index.equals(INDEX)
        ? new String(listed.orElse(new byte[0]), StandardCharsets.ISO_8859_1).lines().toList()
        : folder.names("charts").stream()
            .filter(UNLISTED.asMatchPredicate())
            .map(name -> "charts/" + name)
            .toList();
  }
}
