package org.bdrcs.blur;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/** What JPEG makes of an image: libjpeg's tables, with colour at half resolution as in cameras. */
final class JpegRoundTrip {
  private static final double WHITE = 255;

  private JpegRoundTrip() {}

  /** For one or three channels with samples from 0 to 1. */
  static List<Plane> of(List<Plane> channels, int quality) {
    Size size = channels.get(0).size();
    int type = channels.size() == 1 ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_3BYTE_BGR;
    BufferedImage image = new BufferedImage(size.cols(), size.rows(), type);
    for (int band = 0; band < channels.size(); band++) {
      double[] counts = channels.get(band).map(value -> Math.rint(WHITE * value)).samples();
      image.getRaster().setSamples(0, 0, size.cols(), size.rows(), band, counts);
    }
    Raster decoded = roundTrip(image, quality).getRaster();
    return IntStream.range(0, channels.size())
        .mapToObj(
            band -> Plane.generate(size, (row, col) -> decoded.getSample(col, row, band) / WHITE))
        .toList();
  }

  private static BufferedImage roundTrip(BufferedImage image, int quality) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ImageWriteParam parameters = writer.getDefaultWriteParam();
    parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    parameters.setCompressionQuality(quality / 100f);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try {
      try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
        writer.setOutput(out);
        writer.write(null, new IIOImage(image, null, null), parameters);
      }
      return ImageIO.read(
          new MemoryCacheImageInputStream(new ByteArrayInputStream(file.toByteArray())));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    } finally {
      writer.dispose();
    }
  }
}
