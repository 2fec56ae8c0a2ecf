package org.bdrcs.spark.dataset;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.io.CameraPathFiles;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.PairConfig;
import org.bdrcs.spark.dataset.FileScan.Kind;
import org.bdrcs.spark.dataset.FileScan.Request;
import org.jspecify.annotations.Nullable;

/** Hashes, decodes and checks files: a few on the driver, many on the executors, and none twice. */
final class InputReader {
  /** The driver would wait for each in turn, so it leaves more URIs than this to the executors. */
  private static final int MOST_REMOTE_READS = 256;

  private final Storage storage;
  private final FileScan.Scanner scanner;
  private final ScanCache cache;
  private final Consumer<String> warnings;
  private final Map<Request, FileScan> scans = new HashMap<>();
  private final Set<HashedFile> all = new LinkedHashSet<>();
  private final Map<String, Kernel> kernels = new HashMap<>();
  private final Map<String, CameraPath> paths = new HashMap<>();
  private final Map<String, Source.Content> sources = new HashMap<>();
  private final Set<String> reportedLevels = new HashSet<>();

  InputReader(
      Storage storage, FileScan.Scanner scanner, ScanCache cache, Consumer<String> warnings) {
    this.storage = storage;
    this.scanner = scanner;
    this.cache = cache;
    this.warnings = warnings;
  }

  InputData data() {
    return new InputData(sources, kernels, paths, List.copyOf(all));
  }

  /** The kernel files that have been read, by hash. */
  Map<String, Kernel> kernels() {
    return kernels;
  }

  /** The camera paths that have been read, by their files' hashes. */
  Map<String, CameraPath> paths() {
    return paths;
  }

  /**
   * Scans files that will be asked for. A bad one is refused only then.
   *
   * @param admission gets the size of the image with the longest file first, and may refuse it
   */
  void prefetch(Stream<Request> wanted, BiConsumer<String, Size> admission) {
    Map<Request, Optional<String>> stamps = new LinkedHashMap<>();
    Map<String, Long> lengths = new HashMap<>();
    for (Request request : wanted.distinct().filter(each -> !scans.containsKey(each)).toList()) {
      try {
        Optional<String> stamp = storage.stamp(request.location());
        Optional<FileScan> known = stamp.flatMap(text -> cache.get(request, text));
        if (known.isPresent()) {
          scans.put(request, known.get());
        } else {
          lengths.put(request.location(), storage.length(request.location()).orElse(0));
          stamps.put(request, stamp);
        }
      } catch (InvalidInputException refusedWhenAskedFor) {
        return;
      }
    }
    lengths.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .ifPresent(longest -> sizeOf(longest).ifPresent(size -> admission.accept(longest, size)));
    if (lengths.values().stream().mapToLong(Long::longValue).sum() > InputData.driverBytes()
        || lengths.keySet().stream().filter(Locations::isUri).count() > MOST_REMOTE_READS) {
      for (FileScan scan : scanner.scan(List.copyOf(stamps.keySet()), storage)) {
        scans.put(scan.request(), scan);
        stamps
            .getOrDefault(scan.request(), Optional.empty())
            .ifPresent(text -> cache.put(text, scan));
      }
    }
  }

  void prefetch(Stream<Request> wanted) {
    prefetch(wanted, (location, size) -> {});
  }

  private Optional<Size> sizeOf(String location) {
    try {
      return Optional.of(PictureFiles.header(storage.read(location), location).size());
    } catch (InvalidInputException noImage) {
      return Optional.empty();
    }
  }

  /** A restored image, of which the notices do not matter. */
  HashedFile image(String location) {
    return scans.computeIfAbsent(new Request(location, Kind.IMAGE), this::scanHere).file();
  }

  HashedFile file(String location) {
    return scan(new Request(location, Kind.HASH)).file();
  }

  HashedFile kernel(String location) {
    return scan(new Request(location, Kind.KERNEL)).file();
  }

  HashedFile path(String location) {
    byte[] content = storage.read(location, CameraPathFiles.MAX_BYTES);
    CameraPath path = CameraPathFiles.read(content, location);
    HashedFile file = new HashedFile(location, Hashes.of(content), Hashes.of(path));
    all.add(file);
    paths.putIfAbsent(file.hash(), path);
    return file;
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
    Kernel truth = Objects.requireNonNull(sample.kernel());
    Size kernel = truth.trimmed().size();
    Plane blurred = Objects.requireNonNull(sample.blurred()).get(0);
    HashedFile file =
        new HashedFile(
            location,
            Hashes.of(content),
            Hashes.of(sample.sharp().get(0), blurred, truth.toPlane()));
    all.add(file);
    return add(
        new Source.Content(
            Source.Layout.LEVIN, List.of(file), sample.sharp().get(0).size(), kernel, false, null));
  }

  /** The sharp image or else the blurred one, the blurred one, and the kernel if there is one. */
  static Stream<Request> filesOf(PairConfig pair, @Nullable Double white) {
    return Stream.concat(
        Stream.of(
            Request.sharp(Objects.requireNonNullElse(pair.sharp(), pair.blurred()), white),
            new Request(pair.blurred(), Kind.IMAGE)),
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
            pair.sharp() == null ? Source.Layout.BLURRED : Source.Layout.PAIR,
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
    Optional<String> stamp = storage.stamp(request.location());
    FileScan scan =
        stamp
            .flatMap(text -> cache.get(request, text))
            .orElseGet(() -> FileScan.of(request, storage.read(request.location())));
    stamp.ifPresent(text -> cache.put(text, scan));
    return scan;
  }
}
