package org.bdrcs.metrics;

import java.util.List;
import java.util.function.UnaryOperator;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.jspecify.annotations.Nullable;

/**
 * The sharp image and the estimate in register. All channels share the motion and the gain.
 *
 * @param mask 1 at the pixels that count and 0 at the others, where both images are 0; null if all
 *     count
 */
record Alignment(List<Plane> sharp, List<Plane> estimate, @Nullable Plane mask) {
  static Alignment of(List<Plane> sharp, List<Plane> estimate, Protocol protocol) {
    return protocol.scoring() == Scoring.REALBLUR
        ? byHomography(sharp, estimate)
        : byShift(sharp, estimate, protocol);
  }

  /** The steps of RealBlur's evaluation: the best gain, and then the best homography. */
  private static Alignment byHomography(List<Plane> sharp, List<Plane> estimate) {
    double energy = dot(estimate, estimate);
    double gain = energy > 0 ? dot(estimate, sharp) / energy : 1;
    List<Plane> scaled = estimate.stream().map(plane -> plane.map(value -> gain * value)).toList();
    Homography motion =
        EnhancedCorrelation.fit(Channels.LUMA.of(sharp).get(0), Channels.LUMA.of(scaled).get(0));
    Plane mask = motion.coverage(sharp.get(0).size());
    UnaryOperator<Plane> masked =
        plane ->
            Plane.generate(mask.size(), (row, col) -> mask.get(row, col) * plane.get(row, col));
    return new Alignment(
        sharp.stream().map(masked).toList(),
        scaled.stream()
            .map(plane -> motion.warp(plane, mask.size(), Homography.OPENCV_CUBIC))
            .map(masked)
            .toList(),
        mask);
  }

  /**
   * The sharp image inside a border, and the estimate at the shift (and gain) that fits it best.
   * Where the protocol allows a rotation too, that counts if it fits better.
   */
  private static Alignment byShift(List<Plane> sharp, List<Plane> estimate, Protocol protocol) {
    Size size = sharp.get(0).size();
    int border = Math.min(protocol.border(), size.shorterSide() / 4);
    Size inner = new Size(size.rows() - 2 * border, size.cols() - 2 * border);
    List<Plane> truth =
        sharp.stream().map(plane -> plane.crop(new Region(border, border, inner))).toList();
    ShiftSearch.Corner corner = new ShiftSearch(truth, estimate).best(protocol.gain());
    Alignment shifted = moved(truth, estimate, plane -> window(plane, corner, inner), protocol);
    if (protocol.scoring() != Scoring.ROTATION) {
      return shifted;
    }
    Homography motion =
        RotationSearch.fit(
            Channels.LUMA.of(truth).get(0), Channels.LUMA.of(estimate).get(0), corner);
    Alignment turned =
        moved(
            truth, estimate, plane -> motion.warp(plane, inner, Homography.CATMULL_ROM), protocol);
    return turned.meanSquaredError() < shifted.meanSquaredError() ? turned : shifted;
  }

  private static Alignment moved(
      List<Plane> truth, List<Plane> estimate, UnaryOperator<Plane> motion, Protocol protocol) {
    List<Plane> moved = estimate.stream().map(motion).toList();
    double energy = protocol.gain() ? dot(moved, moved) : 0;
    if (energy > 0) {
      double gain = dot(moved, truth) / energy;
      moved.forEach(plane -> Doubles.scale(plane.samples(), gain));
    }
    return new Alignment(truth, moved, null);
  }

  /** Summed from the pixels, as the search's expanded form loses a small error to rounding. */
  double meanSquaredError() {
    double counted = mask == null ? 1 : Doubles.sum(mask.samples()) / mask.size().area();
    return ImageScorer.mean(sharp, estimate, Scores::meanSquaredError) / counted;
  }

  double ssim() {
    return ImageScorer.mean(sharp, estimate, (x, y) -> StructuralSimilarity.of(x, y, mask));
  }

  private static Plane window(Plane plane, ShiftSearch.Corner corner, Size size) {
    int top = (int) corner.top();
    int left = (int) corner.left();
    double down = corner.top() - top;
    double right = corner.left() - left;
    int below = (int) Math.ceil(corner.top());
    int beside = (int) Math.ceil(corner.left());
    return Plane.generate(
        size,
        (row, col) ->
            mix(
                mix(plane.get(top + row, left + col), plane.get(top + row, beside + col), right),
                mix(
                    plane.get(below + row, left + col),
                    plane.get(below + row, beside + col),
                    right),
                down));
  }

  private static double mix(double from, double to, double share) {
    return from + share * (to - from);
  }

  private static double dot(List<Plane> a, List<Plane> b) {
    return ImageScorer.mean(a, b, (x, y) -> Doubles.dot(x.samples(), y.samples()));
  }
}
