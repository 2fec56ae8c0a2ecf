package org.bdrcs.spark.dataset;

import java.io.Serializable;
import java.util.List;
import org.bdrcs.image.Size;
import org.jspecify.annotations.Nullable;

/**
 * A sharp image or a pair, found and checked.
 *
 * @param files as its kind lists them
 * @param sceneKind the kind of scene, if that is known
 * @param kernelName what tables call a pair's blur, if that is known
 * @param kernelSize the bounding box of a pair's true kernel, if that is known
 */
public record Source(
    String name,
    String scene,
    Kind kind,
    List<Asset> files,
    Size size,
    @Nullable Size kernelSize,
    @Nullable String sceneKind,
    @Nullable String kernelName)
    implements Serializable {

  /** What the files are. */
  public enum Kind {
    /** One image, to be blurred. */
    SHARP,
    /** The sharp image, the blurred one, and perhaps the kernel. */
    PAIR,
    /** One MAT file with all three. */
    LEVIN
  }

  public String hash() {
    return hashOf(files);
  }

  static String hashOf(List<Asset> files) {
    return files.size() == 1
        ? files.get(0).hash()
        : Hashes.of(files.stream().map(Asset::hash).toList());
  }
}
