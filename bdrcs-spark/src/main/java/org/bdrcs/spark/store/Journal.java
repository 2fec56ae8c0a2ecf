package org.bdrcs.spark.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Bytes;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntPredicate;
import org.bdrcs.spark.point.Status;

/**
 * Adds to {@code results.jsonl}. Object stores cannot append, so at a URI new results become small
 * parts, which are joined now and then. At every moment each saved result is in some file that a
 * reader takes. One thread may add while another saves, and any call that fails may be repeated.
 */
final class Journal {
  private static final int MOST_PARTS = 500;

  private record Kept(int position, boolean ok) {}

  private final RunFolder folder;
  private final Queue<byte[]> unsaved = new ConcurrentLinkedQueue<>();
  private long partNumber = Instant.now().toEpochMilli();
  private int parts;

  /** Whether the store is known to hold one whole record a point, and nothing else. */
  private volatile boolean compact;

  Journal(RunFolder folder) {
    this.folder = folder;
  }

  void add(ResultLine line, boolean replaces) throws IOException {
    unsaved.add((Json.MAPPER.writeValueAsString(line) + "\n").getBytes(UTF_8));
    if (replaces) {
      compact = false;
    }
  }

  /** The lines that are not yet durable. */
  byte[] unsaved() {
    return Bytes.concat(unsaved.toArray(byte[][]::new));
  }

  void save() throws IOException {
    byte[][] lines = unsaved.toArray(byte[][]::new);
    if (lines.length > 0 && folder.isRemote()) {
      folder.write(nextPart(), Bytes.concat(lines));
    } else if (lines.length > 0) {
      append(Bytes.concat(lines));
    }
    Arrays.stream(lines).forEach(saved -> unsaved.remove());
    if (parts > MOST_PARTS) {
      compact();
    }
  }

  /** A failure leaves the file as it was. It uses no channel, which an interrupt would close. */
  private void append(byte[] lines) throws IOException {
    if (isUtf16()) {
      rewrite(List.of(RunFolder.RESULTS), position -> true);
    }
    try (RandomAccessFile file = new RandomAccessFile(folder.file(RunFolder.RESULTS), "rw")) {
      long whole = file.length();
      try {
        file.seek(Math.max(0, whole - 1));
        if (whole > 0 && file.read() != '\n') {
          // Ends a torn last line, so that the next record starts on its own.
          file.write('\n');
        }
        file.write(lines);
        file.getFD().sync();
      } catch (IOException failure) {
        if (file.length() > whole) {
          file.setLength(whole);
        }
        throw failure;
      }
    }
  }

  private boolean isUtf16() throws IOException {
    if (!folder.has(RunFolder.RESULTS)) {
      return false;
    }
    try (InputStream in = folder.files().open(folder.file(RunFolder.RESULTS), 0)) {
      return Json.isUtf16(new BufferedInputStream(in));
    }
  }

  /**
   * Leaves one file with one record a point. Records of earlier grids stay.
   *
   * @return the number of torn or damaged lines that it removed
   */
  int compact() throws IOException {
    List<String> files = folder.resultFiles();
    boolean joined = files.equals(List.of(RunFolder.RESULTS));
    if (compact && joined) {
      return 0;
    }
    Map<String, Kept> latest = new HashMap<>();
    int[] count = {0};
    int damaged =
        ResultLine.read(
            folder,
            files,
            (line, text) -> {
              Kept later = new Kept(count[0]++, line.status() == Status.OK);
              latest.merge(line.key(), later, (kept, next) -> kept.ok && !next.ok ? kept : next);
            });
    if (damaged > 0 || latest.size() < count[0] || !joined) {
      BitSet wanted = new BitSet();
      latest.values().forEach(kept -> wanted.set(kept.position));
      rewrite(files, wanted::get);
    }
    compact = true;
    return damaged;
  }

  private void rewrite(List<String> files, IntPredicate wanted) throws IOException {
    int[] position = {0};
    // Only a local file is replaced at one stroke.
    String whole = folder.isRemote() ? nextPart() : RunFolder.RESULTS;
    folder.write(
        whole,
        out ->
            ResultLine.read(
                folder,
                files,
                (line, text) -> {
                  if (wanted.test(position[0]++)) {
                    out.write((text + "\n").getBytes(UTF_8));
                  }
                }));
    if (folder.isRemote()) {
      folder.storage().hadoop().replace(folder.file(whole), folder.file(RunFolder.RESULTS));
    }
    for (String file : files) {
      if (!file.equals(RunFolder.RESULTS)) {
        folder.delete(file);
      }
    }
    parts = 0;
  }

  private String nextPart() {
    parts++;
    return RunFolder.PART_PREFIX + partNumber++ + ".jsonl";
  }
}
