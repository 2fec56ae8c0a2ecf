package org.bdrcs.spark.dataset;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.bdrcs.image.Size;
import org.bdrcs.metrics.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * A sharp image or a pair, found and checked.
 *
 * @param kind the kind of scene, if that is known
 * @param kernelName what tables call a pair's blur, if that is known
 * @param protocol how its data set is scored, if that has a rule of its own
 */
public record Source(
    String name,
    String scene,
    @Nullable String kind,
    @Nullable String kernelName,
    @Nullable Protocol protocol,
    Content content) {

  /** What the files are. */
  public enum Layout {
    /** One image, to be blurred. */
    SHARP,
    /** The sharp image, the blurred one, and perhaps the kernel. */
    PAIR,
    /** Likewise, but there is no sharp image. The blurred one stands first too, and sets white. */
    BLURRED,
    /** One MAT file with all three. */
    LEVIN
  }

  /**
   * The files, and what they were found to hold.
   *
   * @param files as the layout lists them
   * @param kernelSize of a pair's true kernel without its empty margin, if there is one
   * @param white the sharp file's value for white, if the config gives it
   */
  public record Content(
      Layout layout,
      List<HashedFile> files,
      Size size,
      @Nullable Size kernelSize,
      boolean colour,
      @Nullable Double white)
      implements Serializable {
    /** The files that hold its images. A kernel is sent to the executors as its taps. */
    public List<HashedFile> images() {
      return files.subList(0, Math.min(2, files.size()));
    }

    public String hash() {
      List<String> hashes = new ArrayList<>(files.stream().map(HashedFile::hash).toList());
      if (layout == Layout.BLURRED) {
        // An image alone is not the pair of that image with itself.
        hashes.set(0, "");
      }
      return hashes.size() == 1 ? hashes.get(0) : Hashes.of(hashes);
    }
  }
}
