package org.bdrcs.io.codec;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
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
public final class ImageIoEncoder {
  private ImageIoEncoder() {}

  /** The file without metadata, which ImageIO would change. The quality is JPEG's. */
  public static ByteBuffer encode(Picture picture, SampleType type, String format, int quality)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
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
    return ByteBuffer.wrap(out.toByteArray());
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
    boolean gray = picture.channels().size() == 1;
    ColorSpace space = ColorSpace.getInstance(gray ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB);
    int numbers = type == SampleType.UINT8 ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT;
    int transparency = alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE;
    ColorModel model = new ComponentColorModel(space, alpha, false, transparency, numbers);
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
