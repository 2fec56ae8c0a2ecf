package org.bdrcs.io;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.bdrcs.image.Picture;
import org.bdrcs.image.SampleType;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Writes a picture in a format of 8 or 16 bits. Samples are rounded and clamped. */
final class ImageIoEncoder {
  /** Writes a file's first bytes, and its metadata after them. */
  interface Header {
    void write(ByteBuffer bytes) throws IOException;
  }

  /**
   * Holds back the first bytes that an encoder writes. ImageIO's own way with metadata would parse
   * and change it.
   */
  static final class Splice extends OutputStream {
    private final OutputStream out;
    private final ByteBuffer first;
    private final Header header;

    Splice(OutputStream out, int length, Header header) {
      this.out = out;
      first = ByteBuffer.allocate(length);
      this.header = header;
    }

    @Override
    public void write(int one) throws IOException {
      write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      int held = Math.min(length, first.remaining());
      first.put(bytes, from, held);
      if (held > 0 && !first.hasRemaining()) {
        header.write(ByteBuffer.wrap(first.array()));
      }
      out.write(bytes, from + held, length - held);
    }
  }

  private ImageIoEncoder() {}

  /** The quality, from 1 to 100, counts only for JPEG. */
  static void encode(Picture picture, SampleType type, String format, int quality, OutputStream out)
      throws IOException {
    BufferedImage image = toImage(picture, type);
    ImageWriter writer = ImageIoDecoder.fromJdk(ImageIO.getImageWritersByFormatName(format));
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageWriteParam parameters = writer.getDefaultWriteParam();
      IIOMetadata settings = null;
      if (format.equals("jpeg")) {
        parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        parameters.setCompressionQuality(quality / 100f);
        settings =
            withFullColour(
                writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), parameters));
      }
      writer.setOutput(stream);
      writer.write(null, new IIOImage(image, null, settings), parameters);
    } finally {
      writer.dispose();
    }
  }

  /** The default halves the colour resolution, which would undo part of the sharpening. */
  private static IIOMetadata withFullColour(IIOMetadata jpeg) throws IOException {
    Element root = (Element) jpeg.getAsTree(jpeg.getNativeMetadataFormatName());
    NodeList components = root.getElementsByTagName("componentSpec");
    for (int i = 0; i < components.getLength(); i++) {
      ((Element) components.item(i)).setAttribute("HsamplingFactor", "1");
      ((Element) components.item(i)).setAttribute("VsamplingFactor", "1");
    }
    jpeg.setFromTree(root.getNodeName(), root);
    return jpeg;
  }

  private static BufferedImage toImage(Picture picture, SampleType type) {
    boolean alpha = picture.alpha().isPresent();
    ColorModel model =
        new ComponentColorModel(
            ColorSpace.getInstance(
                picture.channels().size() == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
            alpha,
            false,
            alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
            type == SampleType.UINT8 ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT);
    WritableRaster raster =
        model.createCompatibleWritableRaster(picture.size().cols(), picture.size().rows());
    DataBuffer interleaved = raster.getDataBuffer();
    StoredBands bands = new StoredBands(List.of(picture), type);
    double most = type.most();
    for (int band = 0; band < bands.count(); band++) {
      for (int i = 0; i < picture.size().area(); i++) {
        interleaved.setElem(
            i * bands.count() + band,
            (int) (Math.max(0, Math.min(most, bands.get(band, i))) + 0.5));
      }
    }
    return new BufferedImage(model, raster, false, null);
  }
}
