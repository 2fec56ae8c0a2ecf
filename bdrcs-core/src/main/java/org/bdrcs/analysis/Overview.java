package org.bdrcs.analysis;

import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;

/**
 * A reduced copy of a whole picture, in which a long blur can be found with all of the scene in
 * view.
 *
 * @param scale its size, as a share of the picture's
 * @param picture the picture's size
 * @param observed the region of the picture that is also seen at full size
 */
public record Overview(Plane image, double scale, Size picture, Region observed) {
  private static final double MOST_PIXELS = 400_000;

  /** The luminance, averaged over blocks. It is read in strips, so it takes little memory. */
  public static Overview of(Picture picture, Region observed) {
    Size whole = picture.size();
    int block =
        Math.min(whole.shorterSide(), (int) Math.ceil(Math.sqrt(whole.area() / MOST_PIXELS)));
    Plane image = Plane.zeros(new Size(whole.rows() / block, whole.cols() / block));
    for (int row = 0; row < image.rows(); row++) {
      Plane strip =
          picture.luminance(new Region(row * block, 0, new Size(block, image.cols() * block)));
      for (int i = 0; i < strip.size().area(); i++) {
        image.samples()[row * image.cols() + i % strip.cols() / block] += strip.samples()[i];
      }
    }
    Doubles.scale(image.samples(), 1.0 / block / block);
    return new Overview(image, 1.0 / block, whole, observed);
  }

  /** An image as its own overview. */
  public static Overview of(Plane image) {
    return new Overview(image, 1, image.size(), Region.whole(image.size()));
  }
}
