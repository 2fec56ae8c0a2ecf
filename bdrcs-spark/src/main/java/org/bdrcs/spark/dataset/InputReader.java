package org.bdrcs.spark.dataset;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Size;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.io.PictureHeader;
import org.bdrcs.metrics.Channels;
import org.bdrcs.metrics.WhiteLevel;
import org.bdrcs.spark.config.PairConfig;
import org.jspecify.annotations.Nullable;

/** Reads, hashes and checks files on the driver, and keeps what can be sent to the executors. */
final class InputReader {
  private static final long DEFAULT_SEND_LIMIT = 256 << 20;

  private record Image(HashedFile file, Size size, boolean colour) {}

  private record Request(String location, boolean sharp, @Nullable Double white) {}

  private final Storage storage;
  private final Consumer<String> warnings;
  private final Map<Request, Image> images = new HashMap<>();
  private final Set<HashedFile> all = new LinkedHashSet<>();
  private final Map<String, byte[]> contents = new HashMap<>();
  private final Map<String, Kernel> kernels = new HashMap<>();
  private final Map<String, Source.Content> sources = new HashMap<>();
  private final Set<WhiteLevel> reportedLevels = new HashSet<>();
  private long room =
      Long.getLong(
          "spark.bdrcs.broadcastBytes",
          Math.min(DEFAULT_SEND_LIMIT, Runtime.getRuntime().maxMemory() / 8));

  InputReader(Storage storage, Consumer<String> warnings) {
    this.storage = storage;
    this.warnings = warnings;
  }

  InputData data() {
    return new InputData(sources, kernels, List.copyOf(all), contents, storage.portable());
  }

  /** The kernel files that have been read, by hash. */
  Map<String, Kernel> kernels() {
    return kernels;
  }

  HashedFile file(String location) {
    return keep(location, storage.read(location));
  }

  HashedFile kernel(String location) {
    byte[] content = storage.read(location);
    HashedFile file = keep(location, content);
    kernels.computeIfAbsent(file.hash(), absent -> KernelFiles.read(content, location));
    return file;
  }

  Source.Content sharp(String location, @Nullable Double white) {
    Image image = images.computeIfAbsent(new Request(location, true, white), this::image);
    return add(
        new Source.Content(
            Source.Layout.SHARP, List.of(image.file()), image.size(), null, image.colour(), white));
  }

  Source.Content levin(String location) {
    byte[] content = storage.read(location);
    SourceImages sample = SourceImages.ofLevin(content, location);
    Size kernel = Objects.requireNonNull(sample.kernel()).trimmed().size();
    return add(
        new Source.Content(
            Source.Layout.LEVIN,
            List.of(keep(location, content)),
            sample.sharp().get(0).size(),
            kernel,
            false,
            null));
  }

  Source.Content pair(PairConfig pair, @Nullable Double white) {
    Image sharp = images.computeIfAbsent(new Request(pair.sharp(), true, white), this::image);
    Image blurred = images.computeIfAbsent(new Request(pair.blurred(), false, null), this::image);
    if (!sharp.size().equals(blurred.size())) {
      throw new InvalidInputException(
          "%s is %s but %s is %s; crop a pair to one size"
              .formatted(pair.sharp(), sharp.size(), pair.blurred(), blurred.size()));
    }
    List<HashedFile> files = new ArrayList<>(List.of(sharp.file(), blurred.file()));
    Size kernelSize = null;
    if (pair.kernel() != null) {
      files.add(kernel(pair.kernel()));
      kernelSize = Objects.requireNonNull(kernels.get(files.get(2).hash())).trimmed().size();
    }
    return add(
        new Source.Content(
            Source.Layout.PAIR,
            List.copyOf(files),
            sharp.size(),
            kernelSize,
            sharp.colour() || blurred.colour(),
            white));
  }

  private Source.Content add(Source.Content content) {
    sources.putIfAbsent(content.hash(), content);
    return content;
  }

  private Image image(Request request) {
    String location = request.location();
    byte[] content = storage.read(location);
    HashedFile file = keep(location, content);
    PictureHeader header = PictureFiles.header(content, location);
    boolean whiteInDoubt =
        request.sharp() && request.white() == null && header.depth() != Depth.EIGHT_BIT;
    // Decoding finds a truncated file early, but takes too long for a set too large to broadcast.
    if (!contents.containsKey(file.hash()) && !whiteInDoubt) {
      return new Image(file, header.size(), header.channels() > 1);
    }
    Picture picture = PictureFiles.read(content, location);
    if (whiteInDoubt) {
      WhiteLevel level = SourceImages.whiteLevel(picture, null, location);
      if (!level.isFullScale() && reportedLevels.add(level)) {
        warnings.accept(
            "white is taken to be "
                + level
                + " in "
                + location
                + " and files like it; set 'white' if that is wrong");
      }
    }
    return new Image(file, picture.size(), Channels.MEAN.ignoresColourOf(picture));
  }

  private HashedFile keep(String location, byte[] content) {
    HashedFile file = new HashedFile(location, Hashes.of(content));
    if (content.length <= room && contents.putIfAbsent(file.hash(), content) == null) {
      room -= content.length;
    }
    all.add(file);
    return file;
  }
}
