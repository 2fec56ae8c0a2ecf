package org.bdrcs.spark.dataset;

import java.util.List;
import java.util.Map;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.SampleRange;
import org.bdrcs.image.WhiteLevel;
import org.bdrcs.io.mat.MatFiles;
import org.jspecify.annotations.Nullable;

/**
 * The pixels of a {@link Source}, as one plane or three, with white at 1. Only a pair has more than
 * the sharp image, and that has no planes if it is not known.
 */
public record SourceImages(
    List<Plane> sharp, @Nullable List<Plane> blurred, @Nullable Kernel kernel) {

  static WhiteLevel whiteLevel(Picture sharp, @Nullable Double given, String location) {
    return WhiteLevel.of(SampleRange.of(sharp), given, location, "white:");
  }

  /** A MAT file of Levin et al.: x is sharp, y is blurred, and f is the kernel turned by 180°. */
  static SourceImages ofLevin(byte[] content, String name) {
    Map<String, Plane> variables = MatFiles.read(content, name);
    Plane x = variables.get("x");
    Plane y = variables.get("y");
    Plane f = variables.get("f");
    if (x == null || y == null || f == null || !x.size().equals(y.size())) {
      throw new InvalidInputException(
          name + " is not in Levin's layout: the images x and y of one size, and the kernel f");
    }
    Plane turned =
        Plane.generate(f.size(), (row, col) -> f.get(f.rows() - 1 - row, f.cols() - 1 - col));
    return new SourceImages(List.of(x), List.of(y), Kernel.of(turned));
  }
}
