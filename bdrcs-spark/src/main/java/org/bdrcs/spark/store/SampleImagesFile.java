package org.bdrcs.spark.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.spark.point.SampleImages;
import org.jspecify.annotations.Nullable;

/**
 * A point's sample images as gzipped JSON, in which form executors send them and the driver stores
 * them.
 */
public final class SampleImagesFile {
  private SampleImagesFile() {}

  private record Content(
      int format,
      Image sharp,
      Image blurred,
      Image restored,
      @Nullable Taps trueKernel,
      @Nullable Taps kernel,
      List<Round> rounds) {}

  private record Round(int number, Taps kernel, double residual) {}

  /** One byte a pixel, row by row, in Base64. */
  private record Image(int rows, int cols, String levels) {
    static Image of(Plane plane) {
      byte[] levels = new byte[plane.samples().length];
      for (int i = 0; i < levels.length; i++) {
        levels[i] = (byte) Math.round(255 * Math.max(0, Math.min(1, plane.samples()[i])));
      }
      return new Image(plane.rows(), plane.cols(), Base64.getEncoder().encodeToString(levels));
    }

    Plane plane() {
      byte[] bytes = Base64.getDecoder().decode(levels);
      return Plane.generate(
          new Size(rows, cols), (row, col) -> Byte.toUnsignedInt(bytes[row * cols + col]) / 255.0);
    }
  }

  private record Taps(int rows, int cols, List<Float> taps) {
    static Taps of(Kernel kernel) {
      List<Float> taps = Arrays.stream(kernel.taps()).mapToObj(tap -> (float) tap).toList();
      return new Taps(kernel.size().rows(), kernel.size().cols(), taps);
    }

    Kernel kernel() {
      return Kernel.of(
          Plane.generate(new Size(rows, cols), (row, col) -> taps.get(row * cols + col)));
    }
  }

  public static byte[] encode(SampleImages sampleImages) {
    Content content =
        new Content(
            Json.FORMAT,
            Image.of(sampleImages.sharp()),
            Image.of(sampleImages.blurred()),
            Image.of(sampleImages.restored()),
            sampleImages.trueKernel() == null ? null : Taps.of(sampleImages.trueKernel()),
            sampleImages.kernel() == null ? null : Taps.of(sampleImages.kernel()),
            sampleImages.rounds().stream()
                .map(round -> new Round(round.number(), Taps.of(round.kernel()), round.residual()))
                .toList());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      Json.MAPPER.writeValue(out, content);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  /** Empty if the file is damaged. */
  static Optional<SampleImages> decode(byte[] bytes) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      Content content = Json.MAPPER.readValue(in, Content.class);
      return Optional.of(
          new SampleImages(
              content.sharp.plane(),
              content.blurred.plane(),
              content.restored.plane(),
              content.trueKernel == null ? null : content.trueKernel.kernel(),
              content.kernel == null ? null : content.kernel.kernel(),
              content.rounds.stream()
                  .map(
                      round ->
                          new SampleImages.Round(
                              round.number, round.kernel.kernel(), round.residual))
                  .toList()));
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }
}
