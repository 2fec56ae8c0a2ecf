package org.bdrcs.spark.point;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.SampleType;
import org.bdrcs.image.Size;
import org.bdrcs.image.WhiteLevel;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.spark.config.KernelError;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Keys;
import org.jspecify.annotations.Nullable;

/**
 * The pixels of a case: two images of one size, and the true kernel if it is known.
 *
 * @param sharp without planes if it is not known
 * @param path that of a turning camera, whose central kernel {@code kernel} is; else null
 */
public record Instance(
    Case testCase,
    List<Plane> sharp,
    List<Plane> blurred,
    @Nullable Kernel kernel,
    @Nullable CameraPath path) {
  /** The same pixels, for a case that differs only in what methods are told. */
  Instance of(Case other) {
    return new Instance(other, sharp, blurred, kernel, path);
  }

  /** A part in which the blur counts as uniform. */
  Instance crop(Region region) {
    UnaryOperator<Plane> part = plane -> plane.crop(region);
    return new Instance(testCase, Planes.map(sharp, part), Planes.map(blurred, part), null, null);
  }

  Size size() {
    return blurred.get(0).size();
  }

  /** The sharp image, or else the blurred one. */
  List<Plane> reference() {
    return sharp.isEmpty() ? blurred : sharp;
  }

  /** A result in colour has its input's depth, as do the files that it is ranked against. */
  List<Plane> asWritten(List<Plane> image) {
    Depth depth = testCase.inColour() ? Planes.depth(blurred) : Depth.FLOAT;
    return depth == Depth.FLOAT || !image.stream().allMatch(Plane::isFinite)
        ? image
        : Planes.map(image, plane -> Blur.rounded(plane, depth == Depth.EIGHT_BIT ? 8 : 16));
  }

  Boundary boundary() {
    return testCase.boundary();
  }

  Kernel trueKernel() {
    return Objects.requireNonNull(
        kernel, "the planner refuses a point that needs a kernel and has none");
  }

  /** The path along which a non-blind method restores tiles, or null if it gets one kernel. */
  @Nullable CameraPath toldPath() {
    KernelError error = testCase.kernelError();
    return error != null && error.uniform() ? null : path;
  }

  /** The kernel that a non-blind method gets; under a path, that of the centre. */
  public Kernel toldKernel() {
    return told(trueKernel());
  }

  /** A true kernel with the case's error. */
  Kernel told(Kernel truth) {
    KernelError error = testCase.kernelError();
    // Inverted, so that the kernel's noise is not the image's.
    return error == null ? truth : error.applyTo(truth, testCase.blur(), ~Keys.noiseSeed(testCase));
  }

  /** Decodes a restored image, whose white level may differ from its type's. */
  List<Plane> decode(byte[] file, String name) throws IOException {
    Size found = PictureFiles.header(file, name).size();
    if (!found.equals(size())) {
      throw new IOException(name + " is " + found + ", but the blurred image is " + size());
    }
    Picture restored = PictureFiles.read(file, name);
    Picture truth = Planes.picture(reference(), Depth.FLOAT);
    WhiteLevel level = new WhiteLevel(1, SampleType.FLOAT32).matching(truth, restored);
    return testCase.seenChannels().of(level.normalise(restored));
  }
}
