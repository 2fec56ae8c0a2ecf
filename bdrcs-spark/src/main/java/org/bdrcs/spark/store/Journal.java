package org.bdrcs.spark.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.spark.point.Status;

/** Appends to {@code results.jsonl}. Not a channel, which an interrupt would close. */
final class Journal {
  private final RunFolder folder;
  private final ByteArrayOutputStream unsaved = new ByteArrayOutputStream();

  /** Whether the file is known to hold one whole record a point, and nothing else. */
  private boolean compact;

  private record Kept(int position, boolean ok) {}

  Journal(RunFolder folder) {
    this.folder = folder;
  }

  void add(ResultLine line, boolean replaces) throws IOException {
    compact &= !replaces;
    unsaved.writeBytes(Json.MAPPER.writeValueAsBytes(line));
    unsaved.write('\n');
  }

  /** Appends and syncs what was added. A failure leaves the file as it was. */
  void save() throws IOException {
    Path path = folder.resultsFile();
    if (Files.exists(path) && !Json.charset(path).equals(UTF_8)) {
      rewrite(List.of(path), position -> true);
    }
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      long whole = file.length();
      try {
        file.seek(Math.max(0, whole - 1));
        if (whole > 0 && file.read() != '\n') {
          // Ends a torn last line, so that the next record starts on its own.
          file.write('\n');
        }
        file.write(unsaved.toByteArray());
        file.getFD().sync();
      } catch (IOException failure) {
        if (file.length() > whole) {
          file.setLength(whole);
        }
        throw failure;
      }
    }
    unsaved.reset();
  }

  boolean isSaved() {
    return unsaved.size() == 0;
  }

  /**
   * Leaves one file with one record a point. Records of earlier grids stay.
   *
   * @return the number of torn or damaged lines that it removed
   */
  int compact() throws IOException {
    if (compact) {
      return 0;
    }
    List<Path> files = folder.resultFiles();
    Map<String, Kept> latest = new HashMap<>();
    int[] count = {0};
    int damaged =
        ResultLine.read(
            files,
            (line, text) -> {
              Kept later = new Kept(count[0]++, line.status() == Status.OK);
              latest.merge(line.key(), later, (kept, next) -> kept.ok && !next.ok ? kept : next);
            });
    if (damaged > 0 || latest.size() < count[0] || !files.equals(List.of(folder.resultsFile()))) {
      BitSet wanted = new BitSet();
      latest.values().forEach(kept -> wanted.set(kept.position));
      rewrite(files, wanted::get);
    }
    compact = true;
    return damaged;
  }

  private void rewrite(List<Path> files, IntPredicate wanted) throws IOException {
    int[] position = {0};
    AtomicFiles.write(
        folder.resultsFile(),
        out ->
            ResultLine.read(
                files,
                (line, text) -> {
                  if (wanted.test(position[0]++)) {
                    out.write((text + "\n").getBytes(UTF_8));
                  }
                }));
    for (Path file : files) {
      if (!file.equals(folder.resultsFile())) {
        Files.delete(file);
      }
    }
  }
}
