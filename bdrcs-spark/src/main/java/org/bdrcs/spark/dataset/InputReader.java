package org.bdrcs.spark.dataset;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Size;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.PairConfig;
import org.bdrcs.spark.dataset.FileScan.Kind;
import org.bdrcs.spark.dataset.FileScan.Request;
import org.jspecify.annotations.Nullable;

/**
 * Hashes and checks files. The driver reads those that it will broadcast. The executors must be
 * able to read the others anyway, so they scan them.
 */
final class InputReader {
  private static final long DEFAULT_SEND_LIMIT = 256 << 20;

  /** The driver would wait for each in turn, so more URIs than this are not broadcast. */
  private static final int MOST_REMOTE_READS = 256;

  private final Storage storage;
  private final FileScan.Scanner scanner;
  private final Consumer<String> warnings;
  private final Map<Request, FileScan> scans = new HashMap<>();
  private final Set<HashedFile> all = new LinkedHashSet<>();
  private final Map<String, byte[]> contents = new HashMap<>();
  private final Map<String, Kernel> kernels = new HashMap<>();
  private final Map<String, Source.Content> sources = new HashMap<>();
  private final Set<String> reportedLevels = new HashSet<>();
  private long room =
      Long.getLong(
          "spark.bdrcs.broadcastBytes",
          Math.min(DEFAULT_SEND_LIMIT, Runtime.getRuntime().maxMemory() / 8));
  private boolean full;

  InputReader(Storage storage, FileScan.Scanner scanner, Consumer<String> warnings) {
    this.storage = storage;
    this.scanner = scanner;
    this.warnings = warnings;
  }

  InputData data() {
    return new InputData(sources, kernels, List.copyOf(all), contents, storage);
  }

  /** The kernel files that have been read, by hash. */
  Map<String, Kernel> kernels() {
    return kernels;
  }

  /** Scans files that will be asked for. A bad one is refused only then. */
  void prefetch(Stream<Request> wanted) {
    List<Request> requests = wanted.distinct().filter(each -> !scans.containsKey(each)).toList();
    boolean manyRemote =
        requests.stream().filter(each -> Locations.isUri(each.location())).count()
            > MOST_REMOTE_READS;
    int read = 0;
    try {
      while (read < requests.size() && !manyRemote && !full) {
        scans.computeIfAbsent(requests.get(read++), this::scanHere);
      }
    } catch (InvalidInputException refusedWhenAskedFor) {
      return;
    }
    if (read < requests.size()) {
      scanner
          .scan(List.copyOf(requests.subList(read, requests.size())), storage)
          .forEach(scan -> scans.put(scan.request(), scan));
    }
  }

  HashedFile file(String location) {
    return scan(new Request(location, Kind.HASH)).file();
  }

  HashedFile kernel(String location) {
    return scan(new Request(location, Kind.KERNEL)).file();
  }

  Source.Content sharp(String location, @Nullable Double white) {
    FileScan image = scan(Request.sharp(location, white));
    return add(
        new Source.Content(
            Source.Layout.SHARP,
            List.of(image.file()),
            Objects.requireNonNull(image.size()),
            null,
            image.colour(),
            white));
  }

  Source.Content levin(String location) {
    byte[] content = storage.read(location);
    SourceImages sample = SourceImages.ofLevin(content, location);
    Size kernel = Objects.requireNonNull(sample.kernel()).trimmed().size();
    HashedFile file = new HashedFile(location, Hashes.of(content));
    keep(file, content);
    all.add(file);
    return add(
        new Source.Content(
            Source.Layout.LEVIN, List.of(file), sample.sharp().get(0).size(), kernel, false, null));
  }

  /** The sharp image, the blurred one, and the kernel if there is one. */
  static Stream<Request> filesOf(PairConfig pair, @Nullable Double white) {
    return Stream.concat(
        Stream.of(Request.sharp(pair.sharp(), white), new Request(pair.blurred(), Kind.IMAGE)),
        Stream.ofNullable(pair.kernel()).map(kernel -> new Request(kernel, Kind.KERNEL)));
  }

  Source.Content pair(PairConfig pair, @Nullable Double white) {
    List<FileScan> files = filesOf(pair, white).map(this::scan).toList();
    FileScan sharp = files.get(0);
    FileScan blurred = files.get(1);
    Size size = Objects.requireNonNull(sharp.size());
    if (!size.equals(blurred.size())) {
      throw new InvalidInputException(
          "%s is %s but %s is %s; crop a pair to one size"
              .formatted(pair.sharp(), size, pair.blurred(), blurred.size()));
    }
    Kernel kernel = files.get(files.size() - 1).kernel();
    return add(
        new Source.Content(
            Source.Layout.PAIR,
            files.stream().map(FileScan::file).toList(),
            size,
            kernel == null ? null : kernel.trimmed().size(),
            sharp.colour() || blurred.colour(),
            white));
  }

  private Source.Content add(Source.Content content) {
    sources.putIfAbsent(content.hash(), content);
    return content;
  }

  private FileScan scan(Request request) {
    FileScan scan = scans.computeIfAbsent(request, this::scanHere);
    if (all.add(scan.file())) {
      scan.notices().forEach(warnings);
    }
    if (scan.kernel() != null) {
      kernels.putIfAbsent(scan.file().hash(), scan.kernel());
    }
    if (scan.white() != null && reportedLevels.add(scan.white())) {
      warnings.accept(
          "white is taken to be "
              + scan.white()
              + " in "
              + request.location()
              + " and files like it; set 'white' if that is wrong");
    }
    return scan;
  }

  private FileScan scanHere(Request request) {
    byte[] content = storage.read(request.location());
    FileScan scan = FileScan.of(request, content, content.length <= room);
    keep(scan.file(), content);
    return scan;
  }

  private void keep(HashedFile file, byte[] content) {
    if (content.length > room) {
      full = true;
    } else if (contents.putIfAbsent(file.hash(), content) == null) {
      room -= content.length;
    }
  }
}
