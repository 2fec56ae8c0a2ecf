package org.bdrcs.blur;

import org.bdrcs.base.Internal;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;

/**
 * A turning camera's blur, as a part of its frame sees it.
 *
 * @param softness the variance, in square pixels, of the blur that the lens adds
 * @param frame the size of the whole picture
 * @param top the row of the frame at which the part starts
 * @param left likewise its column
 */
@Internal
public record VaryingBlur(CameraPath path, double softness, Size frame, int top, int left) {
  /** The blur of a whole frame through a perfect lens. */
  public static VaryingBlur of(CameraPath path, Size frame) {
    return new VaryingBlur(path, 0, frame, 0, 0);
  }

  /** The blur of a region of this part. */
  public VaryingBlur in(Region region) {
    return new VaryingBlur(path, softness, frame, top + region.top(), left + region.left());
  }

  /** The kernel at a point of this part. Beyond the frame it is that of the frame's border. */
  public Kernel kernelAt(double row, double col) {
    Kernel moved =
        path.kernelAt(
            frame,
            Math.max(0, Math.min(frame.rows() - 1, top + row)),
            Math.max(0, Math.min(frame.cols() - 1, left + col)));
    Size box = softened(moved.size());
    return Kernel.of(Plane.wrap(box, Diffusion.apply(moved.inBox(box).taps(), box, softness)));
  }

  /** The kernel in the middle of a region. */
  public Kernel kernelIn(Region region) {
    return kernelAt(
        region.top() + (region.size().rows() - 1) / 2.0,
        region.left() + (region.size().cols() - 1) / 2.0);
  }

  /** The least size that holds the kernel of every pixel of the frame. */
  public Size largestKernel() {
    return softened(PathBlur.largestKernel(frame, path));
  }

  private Size softened(Size size) {
    int more = 2 * (int) Math.ceil(2.5 * Math.sqrt(softness));
    return new Size(size.rows() + more, size.cols() + more);
  }
}
