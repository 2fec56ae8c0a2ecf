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
import java.util.stream.LongStream;
import org.bdrcs.spark.point.PointResult;

/**
 * The lines of {@code results.jsonl} that one Spark task reads: those that start after an offset.
 */
public record ResultSplit(RunFolder folder, long offset) implements Serializable {
  private static final long BYTES = 16 << 20;

  public static List<ResultSplit> of(RunFolder folder) {
    long length = folder.storage().length(folder.file(RunFolder.RESULTS)).orElse(0);
    return LongStream.iterate(0, at -> at < length, at -> at + BYTES)
        .mapToObj(at -> new ResultSplit(folder, at))
        .toList();
  }

  /** By key. The line that reaches the next split is read here. */
  public Map<String, PointResult> results() throws IOException {
    String file = folder.file(RunFolder.RESULTS);
    ByteArrayOutputStream lines = new ByteArrayOutputStream();
    try (InputStream in = new BufferedInputStream(folder.files().open(file, offset))) {
      ByteStreams.copy(ByteStreams.limit(in, BYTES), lines);
      for (int next = in.read(); next >= 0 && next != '\n'; next = in.read()) {
        lines.write(next);
      }
    }
    Map<String, PointResult> results = new HashMap<>();
    for (String text :
        Iterables.skip(Splitter.on('\n').split(lines.toString(UTF_8)), offset == 0 ? 0 : 1)) {
      ResultLine.parse(text, file).ifPresent(line -> results.put(line.key(), line.result()));
    }
    return results;
  }
}
