package org.bdrcs.spark.dataset;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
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
import org.jspecify.annotations.Nullable;

/**
 * What planning needs to know of one file.
 *
 * @param size of an image
 * @param white the white level that was found, unless it is the full scale
 * @param kernel what a kernel's file holds
 */
public record FileScan(
    Request request,
    HashedFile file,
    @Nullable Size size,
    boolean colour,
    @Nullable String white,
    @Nullable Kernel kernel)
    implements Serializable {
  /** What is asked for, besides the hash. */
  public enum Kind {
    HASH,
    KERNEL,
    IMAGE,
    /** A sharp image whose white level the config leaves open. */
    IMAGE_AND_WHITE
  }

  /** A file to scan. */
  public record Request(String location, Kind kind) implements Serializable {
    static Request sharp(String location, @Nullable Double white) {
      return new Request(location, white == null ? Kind.IMAGE_AND_WHITE : Kind.IMAGE);
    }
  }

  /** Scans many files somewhere else than on the driver. */
  @FunctionalInterface
  public interface Scanner {
    /** Leaves every file to the driver. */
    Scanner NONE = (requests, storage) -> List.of();

    /** What {@link FileScan#attempt} gives for these files. */
    List<FileScan> scan(List<Request> requests, Storage storage);
  }

  /** Empty if anything is amiss. The driver then tries, and can name the config's line. */
  public static Optional<FileScan> attempt(Request request, Storage storage) {
    try {
      return Optional.of(of(request, storage.read(request.location()), false));
    } catch (InvalidInputException amiss) {
      return Optional.empty();
    }
  }

  /** Decoding finds a truncated image early, but takes too long for a large set. */
  static FileScan of(Request request, byte[] content, boolean decode) {
    String location = request.location();
    HashedFile file = new HashedFile(location, Hashes.of(content));
    if (request.kind() == Kind.HASH || request.kind() == Kind.KERNEL) {
      Kernel kernel = request.kind() == Kind.KERNEL ? KernelFiles.read(content, location) : null;
      return new FileScan(request, file, null, false, null, kernel);
    }
    PictureHeader header = PictureFiles.header(content, location);
    boolean whiteInDoubt =
        request.kind() == Kind.IMAGE_AND_WHITE && header.depth() != Depth.EIGHT_BIT;
    if (!decode && !whiteInDoubt) {
      return new FileScan(request, file, header.size(), header.channels() > 1, null, null);
    }
    Picture picture = PictureFiles.read(content, location);
    WhiteLevel level = whiteInDoubt ? SourceImages.whiteLevel(picture, null, location) : null;
    return new FileScan(
        request,
        file,
        picture.size(),
        Channels.MEAN.ignoresColourOf(picture),
        level == null || level.isFullScale() ? null : level.toString(),
        null);
  }
}
