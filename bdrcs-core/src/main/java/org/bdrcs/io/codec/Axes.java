package org.bdrcs.io.codec;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Size;

/**
 * The axes of an array, slowest first, and what each means. Y counts the rows, X the columns, and C
 * or S the channels. Any other letter makes a stack. The axes before the image's count its pages,
 * and the rest a page's bands.
 */
public record Axes(String letters, List<Long> lengths) {
  /** An axis of at most this length is too short for a side of an image. */
  private static final int MOST_CHANNELS = 15;

  public Axes {
    if (!letters.matches("(?=.*Y)(?=.*X)(?!.*([YX]).*\\1)[A-Z]+")
        || letters.length() != lengths.size()) {
      throw new InvalidInputException(
          "the axes %s do not fit its shape %s; give one letter for each axis, with Y and X once"
              .formatted(letters, lengths));
    }
    letters = letters.replace('S', 'C');
  }

  /** Pages of a size, with their bands first or last. */
  public static Axes of(List<Long> stack, Size size, int bands, boolean planar) {
    List<Long> lengths = new ArrayList<>(stack);
    lengths.addAll(List.of((long) size.rows(), (long) size.cols()));
    if (bands > 1) {
      lengths.add(planar ? stack.size() : lengths.size(), (long) bands);
    }
    return new Axes(
        "Z".repeat(stack.size()) + (bands == 1 ? "YX" : planar ? "CYX" : "YXC"), lengths);
  }

  /**
   * The last axis holds channels if it is short, or if the two before it are more like the sides of
   * an image, as in a hyperspectral cube. An axis of 3 before the sides is colour.
   */
  public static String guess(List<Long> lengths) {
    int count = lengths.size();
    if (count == 2) {
      return "YX";
    }
    double a = lengths.get(count - 3);
    double b = lengths.get(count - 2);
    double c = lengths.get(count - 1);
    boolean squarer = Math.abs(Math.log(a / b)) < Math.abs(Math.log(b / c));
    boolean cube = squarer && Math.min(a, b) > MOST_CHANNELS && (a == b || c < Math.min(a, b));
    boolean last = c <= 4 || (c <= MOST_CHANNELS && a > 1 && b != c) || cube;
    return "Z".repeat(count - 3) + (last ? "YXC" : a == 3 && b > MOST_CHANNELS ? "CYX" : "ZYX");
  }

  public Size size() {
    return new Size(
        lengths.get(letters.indexOf('Y')).intValue(), lengths.get(letters.indexOf('X')).intValue());
  }

  /** The axes that count pages. */
  public List<Long> stack() {
    int image = Math.min(letters.indexOf('Y'), letters.indexOf('X'));
    return lengths.subList(0, letters.matches(".*C[YX]{2}") ? image - 1 : image);
  }

  public int bands() {
    return (int) (product(lengths) / product(stack()) / size().rows() / size().cols());
  }

  /** Three channels are RGB, and so are the first three of four. */
  public int colours() {
    return letters.substring(stack().size()).matches("[YX]*C[YX]*")
            && (bands() == 3 || bands() == 4)
        ? 3
        : 1;
  }

  /** One page of the array whose samples fill {@code data}. */
  public Rows rows(ByteBuffer data, SampleCodec codec, boolean fortran, long page) {
    long[] steps = new long[lengths.size()];
    Arrays.setAll(
        steps,
        i -> product(fortran ? lengths.subList(0, i) : lengths.subList(i + 1, steps.length)));
    int bands = bands();
    long down = steps[letters.indexOf('Y')];
    long across = steps[letters.indexOf('X')];
    return (band, row, line) -> {
      long plane = page * bands + band;
      long first = 0;
      for (int axis = steps.length - 1; axis >= 0; axis--) {
        if ("YX".indexOf(letters.charAt(axis)) < 0) {
          first += plane % lengths.get(axis) * steps[axis];
          plane /= lengths.get(axis);
        }
      }
      Rows.of(data, codec, first * codec.type().bytes(), down, across, 0).read(0, row, line);
    };
  }

  public static long product(List<Long> axes) {
    return axes.stream().reduce(1L, (a, b) -> a * b);
  }
}
