package org.bdrcs.spark.dataset;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.MeasuredPsf;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Size;
import org.bdrcs.image.WhiteLevel;
import org.bdrcs.io.ImageFile;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.io.PictureHeader;
import org.bdrcs.metrics.Channels;
import org.jspecify.annotations.Nullable;

/**
 * What planning needs to know of one file.
 *
 * @param size of an image
 * @param white the white level that was found, unless it is the full scale
 * @param kernel what a kernel's file holds
 * @param notices what of the file is not used as it stands
 */
public record FileScan(
    Request request,
    HashedFile file,
    @Nullable Size size,
    boolean colour,
    @Nullable String white,
    @Nullable Kernel kernel,
    List<String> notices)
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
      return Optional.of(of(request, storage.read(request.location())));
    } catch (InvalidInputException amiss) {
      return Optional.empty();
    }
  }

  static FileScan of(Request request, byte[] content) {
    String location = request.location();
    String hash = Hashes.of(content);
    if (request.kind() == Kind.HASH) {
      return new FileScan(
          request, new HashedFile(location, hash, ""), null, false, null, null, List.of());
    }
    if (request.kind() == Kind.KERNEL) {
      List<String> notices = new ArrayList<>();
      Kernel kernel =
          KernelFiles.measured(content, location).checked(MeasuredPsf.Given.NOTHING, notices::add);
      HashedFile file = new HashedFile(location, hash, Hashes.of(kernel.toPlane()));
      return new FileScan(request, file, null, false, null, kernel, notices);
    }
    ImageFile image = ImageFile.open(content, location);
    PictureHeader header = image.planes().get(0);
    int planes = image.planes().size();
    List<String> notices = new ArrayList<>(image.guesses());
    if (planes > 1) {
      notices.add(
          location
              + ": only the first of its "
              + planes
              + " planes is used; save the others as files");
    }
    boolean whiteInDoubt =
        request.kind() == Kind.IMAGE_AND_WHITE && header.depth() != Depth.EIGHT_BIT;
    Picture picture = image.first();
    WhiteLevel level = whiteInDoubt ? SourceImages.whiteLevel(picture, null, location) : null;
    return new FileScan(
        request,
        new HashedFile(location, hash, Hashes.of(picture)),
        picture.size(),
        Channels.MEAN.ignoresColourOf(picture),
        level == null || (level.isFullScale() && level.black() == 0) ? null : level.inWords(),
        null,
        notices);
  }
}
