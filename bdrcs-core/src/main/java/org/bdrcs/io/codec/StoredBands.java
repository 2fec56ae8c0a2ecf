package org.bdrcs.io.codec;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.bdrcs.image.Picture;
import org.bdrcs.image.SampleType;
import org.bdrcs.image.Size;

/** A page's bands as a file stores them: the colours, then alpha, then further channels. */
public final class StoredBands {
  private final List<IntToDoubleFunction> bands = new ArrayList<>();
  private final Size size;

  /** For a file of this type, to whose unit the samples are scaled. */
  public StoredBands(List<Picture> pictures, SampleType type) {
    size = pictures.get(0).size();
    for (Picture picture : pictures) {
      for (int channel = 0; channel < picture.channels().size(); channel++) {
        IntToDoubleFunction samples = precise(picture, channel);
        double unit = type.unit();
        bands.add(i -> samples.applyAsDouble(i) * unit);
      }
      double opaque = type.fullScale();
      picture.alpha().ifPresent(alpha -> bands.add(i -> alpha[i] * opaque));
    }
  }

  /** A channel in which each sample that is still as it was read has all of its file's digits. */
  public static IntToDoubleFunction precise(Picture picture, int channel) {
    float[] samples = picture.channels().get(channel);
    List<double[]> read = Page.Origin.of(picture).map(Page.Origin::exact).orElse(List.of());
    if (read.size() != picture.channels().size()) {
      return i -> samples[i];
    }
    double[] exact = read.get(channel);
    return i -> (float) exact[i] == samples[i] ? exact[i] : samples[i];
  }

  public int count() {
    return bands.size();
  }

  public double get(int band, int pixel) {
    return bands.get(band).applyAsDouble(pixel);
  }

  /** With each band's rows in the opposite order. */
  public StoredBands upsideDown() {
    int cols = size.cols();
    bands.replaceAll(band -> i -> band.applyAsDouble(size.area() - cols - i + 2 * (i % cols)));
    return this;
  }

  /** Writes the bands as one page of an array with these axes. */
  public void write(SampleCodec codec, ByteOrder order, Axes axes, OutputStream out)
      throws IOException {
    int bytes = codec.type().bytes();
    ByteBuffer buffer = ByteBuffer.allocate(bytes << 12).order(order);
    visit(
        axes,
        axes.stack().size(),
        0,
        0,
        sample -> {
          codec.put(buffer, buffer.position(), sample);
          if (!buffer.position(buffer.position() + bytes).hasRemaining()) {
            out.write(buffer.clear().array());
          }
        });
    out.write(buffer.array(), 0, buffer.position());
  }

  private interface Sink {
    void accept(double sample) throws IOException;
  }

  private void visit(Axes axes, int axis, int band, int pixel, Sink sink) throws IOException {
    char letter = axes.letters().charAt(axis);
    int length = axes.lengths().get(axis).intValue();
    int step = letter == 'Y' ? size.cols() : letter == 'X' ? 1 : 0;
    for (int i = 0; i < length; i++) {
      int inBand = step == 0 ? band * length + i : band;
      if (axis + 1 < axes.letters().length()) {
        visit(axes, axis + 1, inBand, pixel + i * step, sink);
      } else {
        sink.accept(get(inBand, pixel + i * step));
      }
    }
  }
}
