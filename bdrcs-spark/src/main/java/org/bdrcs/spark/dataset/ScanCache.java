package org.bdrcs.spark.dataset;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bdrcs.spark.config.Locations;

/**
 * What an earlier sweep found in its input files, as {@code inputs.json} in the run's folder. A
 * file whose length and dates are unchanged is not read again. Executors still check what they
 * read.
 */
public final class ScanCache {
  public static final String FILE_NAME = "inputs.json";
  private static final ObjectMapper JSON = new ObjectMapper();

  private record Stamped(String stamp, FileScan scan) {}

  private record Content(int format, String readers, List<Stamped> files) {}

  private final String readers;
  private final Map<FileScan.Request, Stamped> scans = new LinkedHashMap<>();

  /**
   * An empty cache.
   *
   * @param readers changes whenever the code that reads files does
   */
  public ScanCache(String readers) {
    this.readers = readers;
  }

  /** The cache of a run's folder. One that is absent, damaged or of other readers is empty. */
  public static ScanCache read(String folder, Storage storage, String readers) {
    ScanCache cache = new ScanCache(readers);
    try {
      Content content =
          JSON.readValue(storage.read(Locations.child(folder, FILE_NAME)), Content.class);
      if (readers.equals(content.readers())) {
        content.files().forEach(file -> cache.put(file.stamp(), file.scan()));
      }
      return cache;
    } catch (IOException | RuntimeException unusable) {
      return new ScanCache(readers);
    }
  }

  public void write(OutputStream out) throws IOException {
    JSON.writeValue(out, new Content(1, readers, List.copyOf(scans.values())));
  }

  Optional<FileScan> get(FileScan.Request request, String stamp) {
    return Optional.ofNullable(scans.get(request))
        .filter(known -> stamp.equals(known.stamp()))
        .map(Stamped::scan);
  }

  /** Kernels are left out, as planning needs their taps. */
  void put(String stamp, FileScan scan) {
    if (scan.kernel() == null) {
      scans.put(scan.request(), new Stamped(stamp, scan));
    }
  }
}
