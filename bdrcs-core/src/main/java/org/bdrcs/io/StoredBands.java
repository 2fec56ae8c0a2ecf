package org.bdrcs.io;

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

/**
 * The bands of a page's pictures as a file stores them: the colours, then alpha, then further
 * channels.
 */
final class StoredBands {
  private final List<IntToDoubleFunction> bands = new ArrayList<>();
  private final Size size;

  /** For a file of this type, to whose unit the samples are scaled. */
  StoredBands(List<Picture> pictures, SampleType type) {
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
  static IntToDoubleFunction precise(Picture picture, int channel) {
    float[] samples = picture.channels().get(channel);
    List<double[]> read = Page.Origin.of(picture).map(Page.Origin::exact).orElse(List.of());
    if (read.size() != picture.channels().size()) {
      return i -> samples[i];
    }
    double[] exact = read.get(channel);
    return i -> (float) exact[i] == samples[i] ? exact[i] : samples[i];
  }

  int count() {
    return bands.size();
  }

  double get(int band, int pixel) {
    return bands.get(band).applyAsDouble(pixel);
  }

  /** Writes the bands pixel by pixel, or one after the other if {@code planar}. */
  void write(SampleCodec codec, ByteOrder order, boolean planar, OutputStream out)
      throws IOException {
    int step = planar ? 1 : count();
    int bytes = codec.type().bytes();
    ByteBuffer line = ByteBuffer.allocate(size.cols() * step * bytes).order(order);
    for (int first = 0; first < count(); first += step) {
      for (int row = 0; row < size.rows(); row++) {
        for (int band = 0; band < step; band++) {
          IntToDoubleFunction samples = bands.get(first + band);
          for (int col = 0; col < size.cols(); col++) {
            codec.put(
                line, (col * step + band) * bytes, samples.applyAsDouble(row * size.cols() + col));
          }
        }
        out.write(line.array());
      }
    }
  }
}
