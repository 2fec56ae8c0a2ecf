package org.bdrcs.io.codec;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Size;

/** A page whose samples lie in its file as a plain array. */
public record ArrayDecoder(
    int height, int width, Layout layout, Reading<Rows> samples, Metadata metadata)
    implements Decoder {
  /** The most planes of one file. */
  static final int MAX_PLANES = 100_000;

  /**
   * The bytes of an array with these axes, which must all be in the file.
   *
   * @param available the bytes from the array's start to the file's end
   */
  public static int requireBytes(List<Long> axes, int sampleBytes, long available)
      throws IOException {
    double bytes = sampleBytes;
    for (long axis : axes) {
      if (axis < 1) {
        throw new IOException("it has an axis of length " + axis);
      }
      bytes *= (double) axis;
    }
    if (bytes > available) {
      throw new EOFException();
    }
    return (int) bytes;
  }

  @Override
  public Rows rows() throws IOException {
    return samples.get();
  }

  public static void requireFew(long planes) {
    if (planes > MAX_PLANES) {
      throw new InvalidInputException(
          "its planes are above the limit of " + MAX_PLANES + "; split the stack");
    }
  }

  /** The pages of an array that fills {@code data}. The first has the metadata, with the axes. */
  public static List<Decoder.Reading<Decoder>> pages(
      ByteBuffer data, SampleCodec codec, boolean fortran, Layout layout, Metadata metadata) {
    Axes axes = Objects.requireNonNull(metadata.axes);
    Size size = axes.size();
    requireFew(Axes.product(axes.stack()));
    List<Reading<Decoder>> pages = new ArrayList<>();
    for (long page = 0; page < Axes.product(axes.stack()); page++) {
      Rows rows = axes.rows(data, codec, fortran, page);
      Metadata own = page == 0 ? metadata : metadata.ofLaterPage();
      pages.add(() -> new ArrayDecoder(size.rows(), size.cols(), layout, () -> rows, own));
    }
    return pages;
  }
}
