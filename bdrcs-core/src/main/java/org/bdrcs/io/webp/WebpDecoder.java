package org.bdrcs.io.webp;

import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.Exif;
import org.bdrcs.io.codec.ImageIoDecoder;
import org.bdrcs.io.codec.Previews;
import org.bdrcs.io.codec.Resolution;

/** WebP. The reader would convert to sRGB, so the profile is hidden from it. */
public final class WebpDecoder extends ImageIoDecoder {
  private static final int PROFILE_FLAG = 0x20;

  private boolean lossy;

  public WebpDecoder(ByteBuffer file) throws IOException {
    super(new WebPImageReaderSpi().createReaderInstance(), file);
    ByteBuffer riff = file.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    long end = 8 + Integer.toUnsignedLong(riff.getInt(4));
    if (end > riff.limit()) {
      throw new EOFException();
    }
    for (int at = 12; at + 8 <= end; ) {
      ByteBuffer data = riff.slice(at + 8, riff.getInt(at + 4));
      if (Bytes.match(riff, at, "VP8X")) {
        replacements.put(at + 8, (byte) (data.get(0) & ~PROFILE_FLAG));
      } else if (Bytes.match(riff, at, "ICCP")) {
        metadata.profile = Bytes.copy(data);
      } else if (Bytes.match(riff, at, "EXIF")) {
        Exif.read(data, metadata);
        Exif.resolve(Resolution.UNKNOWN, metadata);
      } else if (Bytes.match(riff, at, "XMP ")) {
        Previews.addXmp(data, metadata);
      } else if (Bytes.match(riff, at, "ANIM")) {
        throw new InvalidInputException("this WebP is an animation; save one frame as PNG");
      }
      lossy |= Bytes.match(riff, at, "VP8 ");
      at += 8 + data.limit() + data.limit() % 2;
    }
  }

  @Override
  public Raster raster() throws IOException {
    WritableRaster raster = (WritableRaster) super.raster();
    if (lossy) {
      ChromaSmoothing.apply(raster);
    }
    return raster;
  }

  @Override
  public int workBytesPerPixel() {
    return 48;
  }
}
