package org.bdrcs.io.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.io.IOException;
import javax.imageio.ImageTypeSpecifier;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.io.codec.ImageIoDecoder;
import org.bdrcs.io.codec.TiffDirectory;

/** A TIFF page with a palette, packed bits, JPEG or fax, which TwelveMonkeys' reader knows. */
final class TiffDecoder extends ImageIoDecoder {
  TiffDecoder(TiffDirectory directory) throws IOException {
    super(new TIFFImageReaderSpi().createReaderInstance(), directory.file());
    long bits = directory.first(TIFF.TAG_BITS_PER_SAMPLE, 1);
    if (TiffArrayDecoder.kind(directory) != 'u' || bits > Integer.SIZE) {
      throw new InvalidInputException(
          "its kind of "
              + bits
              + "-bit samples is not read; save it as gray or RGB, in whole numbers or floats of 16 or 32 bits");
    }
    replacements.putAll(directory.alone());
    metadata.scaledFrom((1L << bits) - 1);
  }

  @Override
  public ImageTypeSpecifier type() throws IOException {
    return reader.getRawImageType(0);
  }
}
