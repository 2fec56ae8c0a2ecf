package org.bdrcs.spark.point;

import java.util.Optional;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Depth;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.io.PictureFiles;
import org.jspecify.annotations.Nullable;

/** A point's whole result, encoded where it was computed. */
public final class RestoredFiles {

  private final byte[] png;
  private final @Nullable String kernelCsv;

  RestoredFiles(Restored restored, Instance instance) {
    boolean eightBits =
        instance.testCase().inColour() && Planes.depth(instance.blurred()) == Depth.EIGHT_BIT;
    Kernel kernel = restored.kernel();
    this.png =
        PictureFiles.encode(
            Planes.picture(restored.image(), eightBits ? Depth.EIGHT_BIT : Depth.SIXTEEN_BIT),
            "png");
    this.kernelCsv = kernel == null ? null : KernelFiles.toCsv(kernel);
  }

  /** The content of {@code CASE.png}. */
  public byte[] png() {
    return png;
  }

  /** The content of {@code CASE.kernel.csv}, if the method estimated a kernel. */
  public Optional<String> kernelCsv() {
    return Optional.ofNullable(kernelCsv);
  }
}
