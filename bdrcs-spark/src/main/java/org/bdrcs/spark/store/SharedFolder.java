package org.bdrcs.spark.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.io.ByteStreams;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.dataset.FileTree;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.point.PointResult;

/**
 * A run's folder as any machine of the cluster addresses it.
 *
 * @param token the name of a file that exists only while this sweep holds the folder
 */
public record SharedFolder(String location, String token, Storage storage) implements Serializable {
  private static final long SPLIT_BYTES = 16 << 20;

  /** False where the same path is another folder or none, and after the driver has let go. */
  public boolean isReachable() {
    try {
      return files().find(Locations.child(location, token)).isPresent();
    } catch (IOException unreachable) {
      return false;
    }
  }

  /** A file of the folder, if it can be read. */
  public Optional<byte[]> read(String name) {
    try {
      return Optional.of(files().read(Locations.child(location, name)));
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  public void write(String name, byte[] content) throws IOException {
    files().write(Locations.child(location, name), content);
  }

  /** The offsets that divide the stored results among tasks. */
  public List<Long> splits() {
    long length = storage.length(Locations.child(location, RunFolder.RESULTS)).orElse(0);
    return LongStream.iterate(0, at -> at < length, at -> at + SPLIT_BYTES).boxed().toList();
  }

  /** The results whose lines start after one of the {@link #splits}, and no later than the next. */
  public Map<String, PointResult> results(long split) throws IOException {
    String file = Locations.child(location, RunFolder.RESULTS);
    ByteArrayOutputStream lines = new ByteArrayOutputStream();
    try (InputStream in = new BufferedInputStream(files().open(file, split))) {
      ByteStreams.copy(ByteStreams.limit(in, SPLIT_BYTES), lines);
      for (int next = in.read(); next >= 0 && next != '\n'; next = in.read()) {
        lines.write(next);
      }
    }
    Map<String, PointResult> results = new HashMap<>();
    for (String text :
        Iterables.skip(Splitter.on('\n').split(lines.toString(UTF_8)), split == 0 ? 0 : 1)) {
      ResultLine.parse(text, file).ifPresent(line -> results.put(line.key(), line.result()));
    }
    return results;
  }

  FileTree files() {
    return storage.tree(location);
  }
}
