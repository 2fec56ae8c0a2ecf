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
import org.bdrcs.io.AtomicFiles;

/** Appends to {@code results.jsonl}. Not a channel, which an interrupt would close. */
final class Journal {
  private final RunFolder folder;
  private final ByteArrayOutputStream unsaved = new ByteArrayOutputStream();

  private record Kept(int position, boolean ok) {}

  Journal(RunFolder folder) {
    this.folder = folder;
  }

  void add(ResultLine line) throws IOException {
    unsaved.writeBytes(Json.MAPPER.writeValueAsBytes(line));
    unsaved.write('\n');
  }

  /** Puts what was added on the disk itself. A failure leaves the file as it was. */
  void save() throws IOException {
    Path path = folder.resultsFile();
    if (Files.exists(path) && !Json.charset(path).equals(UTF_8)) {
      AtomicFiles.write(
          path,
          out -> ResultLines.read(path, (line, text) -> out.write((text + "\n").getBytes(UTF_8))));
    }
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      long whole = file.length();
      try {
        file.seek(Math.max(0, whole - 1));
        if (whole > 0 && file.read() != '\n') {
          // Sets a torn line apart, or it would spoil the next.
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
    List<Path> files = folder.resultFiles();
    Map<String, Kept> latest = new HashMap<>();
    int[] count = {0};
    int damaged = 0;
    for (Path file : files) {
      damaged +=
          ResultLines.read(
              file,
              (line, text) ->
                  latest.merge(
                      line.key(),
                      new Kept(count[0]++, line.result().ok()),
                      (earlier, later) -> earlier.ok && !later.ok ? earlier : later));
    }
    if (damaged > 0 || latest.size() < count[0] || !files.equals(List.of(folder.resultsFile()))) {
      BitSet wanted = new BitSet();
      latest.values().forEach(kept -> wanted.set(kept.position));
      rewrite(files, wanted);
    }
    return damaged;
  }

  private void rewrite(List<Path> files, BitSet wanted) throws IOException {
    int[] position = {0};
    AtomicFiles.write(
        folder.resultsFile(),
        out -> {
          for (Path file : files) {
            ResultLines.read(
                file,
                (line, text) -> {
                  if (wanted.get(position[0]++)) {
                    out.write((text + "\n").getBytes(UTF_8));
                  }
                });
          }
        });
    for (Path file : files) {
      if (!file.equals(folder.resultsFile())) {
        Files.delete(file);
      }
    }
  }
}
