package org.bdrcs.metrics;

import java.util.List;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;

/**
 * The sharp image inside a border, and the estimate at the shift (and gain) that fits it best. All
 * channels share the shift and the gain.
 */
record Alignment(List<Plane> sharp, List<Plane> estimate) {
  static Alignment of(List<Plane> sharp, List<Plane> estimate, Protocol protocol) {
    Size size = sharp.get(0).size();
    int border = Math.min(protocol.border(), size.shorterSide() / 4);
    Size inner = new Size(size.rows() - 2 * border, size.cols() - 2 * border);
    List<Plane> truth =
        sharp.stream().map(plane -> plane.crop(new Region(border, border, inner))).toList();
    ShiftSearch.Corner corner = new ShiftSearch(truth, estimate).best(protocol.gain());
    List<Plane> shifted = estimate.stream().map(plane -> window(plane, corner, inner)).toList();
    double energy = protocol.gain() ? dot(shifted, shifted) : 0;
    if (energy > 0) {
      double gain = dot(shifted, truth) / energy;
      shifted.forEach(plane -> Doubles.scale(plane.samples(), gain));
    }
    return new Alignment(truth, shifted);
  }

  /** Summed from the pixels, as the search's expanded form loses a small error to rounding. */
  double meanSquaredError() {
    return ImageScorer.mean(sharp, estimate, Scores::meanSquaredError);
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
