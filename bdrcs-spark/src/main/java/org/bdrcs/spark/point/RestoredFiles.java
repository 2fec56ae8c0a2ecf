package org.bdrcs.spark.point;

import java.util.List;
import java.util.Optional;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Plane;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.io.PictureFiles;

/** A point's whole result. Each of its files is encoded when it is asked for. */
public final class RestoredFiles {
  private final Restored restored;
  private final Instance instance;

  RestoredFiles(Restored restored, Instance instance) {
    this.restored = restored;
    this.instance = instance;
  }

  /** The content of {@code CASE.png}. */
  public byte[] png() {
    return png(restored.image());
  }

  /** The image that the method was given, in the same form. */
  public byte[] blurredPng() {
    return png(instance.blurred());
  }

  /** The content of {@code CASE.kernel.csv}, if the method estimated a kernel. */
  public Optional<String> kernelCsv() {
    return kernel().map(KernelFiles::toCsv);
  }

  public List<Plane> image() {
    return restored.image();
  }

  public Optional<Kernel> kernel() {
    return Optional.ofNullable(restored.kernel());
  }

  private byte[] png(List<Plane> image) {
    boolean eightBits =
        instance.testCase().inColour() && Planes.depth(instance.blurred()) == Depth.EIGHT_BIT;
    return PictureFiles.encode(
        Planes.picture(image, eightBits ? Depth.EIGHT_BIT : Depth.SIXTEEN_BIT), "png");
  }
}
