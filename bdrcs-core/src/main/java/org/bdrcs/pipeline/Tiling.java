package org.bdrcs.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;

/**
 * Overlapping tiles of a picture. A tile's outer halo, which its own border disturbs, is dropped.
 * Inside that, neighbours fade into each other with weights that sum to 1, so there are no seams.
 */
final class Tiling {
  /** One tile's extent along an axis, with the share that it gives to each of its pixels. */
  private static final class Span {
    private final int start;
    private final double[] shares;

    Span(int from, int to, int length, int halo) {
      start = Math.max(0, from - FADE / 2 - halo);
      shares = new double[Math.min(length, to + FADE / 2 + halo) - start];
      for (int i = 0; i < shares.length; i++) {
        double in = from == 0 ? 1 : ramp(start + i - from);
        shares[i] = in - (to == length ? 0 : ramp(start + i - to));
      }
    }

    private static double ramp(int pastBorder) {
      return Math.max(0, Math.min(1, 0.5 + (pastBorder + 0.5) / FADE));
    }
  }

  /** A rectangle to restore by itself. */
  static final class Tile {
    private final Span down;
    private final Span across;

    private Tile(Span down, Span across) {
      this.down = down;
      this.across = across;
    }

    Region region() {
      return new Region(
          down.start, across.start, new Size(down.shares.length, across.shares.length));
    }

    /** Adds this tile's share of its result to a channel of the whole picture. */
    void addTo(float[] channel, int cols, Plane restored) {
      for (int row = 0; row < restored.rows(); row++) {
        int start = (down.start + row) * cols + across.start;
        for (int col = 0; col < restored.cols(); col++) {
          channel[start + col] +=
              (float) (down.shares[row] * across.shares[col] * restored.get(row, col));
        }
      }
    }
  }

  private static final int FADE = 24;
  private static final int SPARE_HALO = 8;

  /** Smaller tiles stay in the cache, and larger ones waste less on overlap. */
  private static final int LEAST_PITCH = 560;

  private static final int MOST_PITCH = 1050;
  private static final int PITCH_PER_KERNEL = 24;

  private Tiling() {}

  /** Tiles for a kernel of this size. They do not depend on the number of threads. */
  static List<Tile> of(Size picture, Size kernel) {
    int pitch = Math.min(MOST_PITCH, Math.max(LEAST_PITCH, PITCH_PER_KERNEL * kernel.longerSide()));
    return of(picture, pitch, kernel.longerSide() + SPARE_HALO);
  }

  /** The picture as one tile. */
  static List<Tile> whole(Size picture) {
    return of(picture, picture.longerSide(), 0);
  }

  private static List<Tile> of(Size picture, int pitch, int halo) {
    List<Tile> tiles = new ArrayList<>();
    for (Span down : spans(picture.rows(), pitch, halo)) {
      for (Span across : spans(picture.cols(), pitch, halo)) {
        tiles.add(new Tile(down, across));
      }
    }
    return tiles;
  }

  private static List<Span> spans(int length, int pitch, int halo) {
    long count = (length + pitch - 1L) / pitch;
    List<Span> spans = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      spans.add(
          new Span((int) (i * length / count), (int) ((i + 1) * length / count), length, halo));
    }
    return spans;
  }
}
