package org.bdrcs.io.codec;

import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;

/** Decodes the first image of a file with an ImageIO reader. */
public class ImageIoDecoder implements Decoder {
  public final ImageReader reader;

  /** Bytes that the reader is shown in place of the file's own, by position. */
  public final Map<Integer, Byte> replacements = new HashMap<>();

  public final Metadata metadata = new Metadata();

  public ImageIoDecoder(ImageReader reader, ByteBuffer file) {
    this.reader = reader;
    reader.setInput(new BufferStream(file, replacements), false, true);
  }

  /** The JDK's own reader, so that plug-ins on a user's class path do not change results. */
  public static ImageReader jdkReader(String format) {
    return fromJdk(ImageIO.getImageReadersByFormatName(format));
  }

  static <T> T fromJdk(Iterator<T> plugins) {
    while (true) {
      T plugin = plugins.next();
      if (plugin.getClass().getModule().equals(ImageIO.class.getModule())) {
        return plugin;
      }
    }
  }

  public ImageTypeSpecifier type() throws IOException {
    return reader.getImageTypes(0).next();
  }

  @Override
  public int width() throws IOException {
    return reader.getWidth(0);
  }

  @Override
  public int height() throws IOException {
    return reader.getHeight(0);
  }

  @Override
  public Layout layout() throws IOException {
    return Layout.of(type().getColorModel());
  }

  @Override
  public Rows rows() throws IOException {
    return Rows.of(raster());
  }

  public Raster raster() throws IOException {
    ImageReadParam parameters = reader.getDefaultReadParam();
    parameters.setDestination(type().createBufferedImage(width(), height()));
    return reader.read(0, parameters).getRaster();
  }

  @Override
  public Metadata metadata() {
    return metadata;
  }

  @Override
  public void close() {
    reader.dispose();
  }
}
