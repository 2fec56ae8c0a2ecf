package org.bdrcs.spark.point;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Verdict;

/**
 * What a blur estimate or a restoration gave, to the last bit, and its form as a file. Such a file
 * only saves work: one that is damaged, or from another {@link Platform}, counts as absent.
 *
 * @param restored without planes if it is an estimate
 * @param seconds the time of this step and of those before it
 */
record Step(Restored restored, double seconds, List<SampleImages.Round> rounds) {
  private static final String FORMAT = "1 ";
  private static final double EIGHT_BITS = 255;

  /** Run folders are passed on, so no other class may come out of one. */
  private static final ObjectInputFilter ONLY_KERNELS =
      ObjectInputFilter.Config.createFilter(
          "maxarray=20000000;maxdepth=4;java.lang.Enum;%s;%s;%s;!*"
              .formatted(Kernel.class.getName(), Size.class.getName(), Verdict.class.getName()));

  /** A kernel is written as an object, since making one from its taps would scale them again. */
  byte[] encode() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(new QuickGzip(bytes))) {
      out.writeUTF(FORMAT + Platform.current());
      out.writeDouble(seconds);
      out.writeObject(restored.kernel());
      out.writeObject(restored.verdict());
      out.writeInt(rounds.size());
      for (SampleImages.Round round : rounds) {
        out.writeInt(round.number());
        out.writeObject(round.kernel());
        out.writeDouble(round.residual());
      }
      out.writeInt(restored.image().size());
      for (Plane plane : restored.image()) {
        boolean levels = Arrays.equals(plane.samples(), Blur.rounded(plane, 8).samples());
        out.writeBoolean(levels);
        for (double sample : plane.samples()) {
          if (levels) {
            out.writeByte((int) Math.rint(sample * EIGHT_BITS));
          } else {
            out.writeDouble(sample);
          }
        }
      }
    }
    return bytes.toByteArray();
  }

  static Optional<Step> decode(byte[] file, Size size) {
    try (InputStream unpacked = new GZIPInputStream(new ByteArrayInputStream(file));
        var in = new ObjectInputStream(new BufferedInputStream(unpacked))) {
      in.setObjectInputFilter(ONLY_KERNELS);
      if (!in.readUTF().equals(FORMAT + Platform.current())) {
        return Optional.empty();
      }
      double seconds = in.readDouble();
      Kernel kernel = (Kernel) in.readObject();
      Verdict verdict = (Verdict) in.readObject();
      List<SampleImages.Round> rounds = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        rounds.add(new SampleImages.Round(in.readInt(), (Kernel) in.readObject(), in.readDouble()));
      }
      List<Plane> image = new ArrayList<>();
      for (int left = Math.min(3, in.readInt()); left > 0; left--) {
        boolean levels = in.readBoolean();
        double[] samples = new double[size.area()];
        for (int i = 0; i < samples.length; i++) {
          samples[i] = levels ? in.readUnsignedByte() / EIGHT_BITS : in.readDouble();
        }
        image.add(Plane.wrap(size, samples));
      }
      // Reaching the end checks the file's checksum.
      return unpacked.read() < 0
          ? Optional.of(new Step(new Restored(image, kernel, verdict), seconds, rounds))
          : Optional.empty();
    } catch (IOException | ClassNotFoundException | ClassCastException damaged) {
      return Optional.empty();
    }
  }

  /** Samples compress little, so more effort would not pay. */
  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
