package org.bdrcs.io.jpeg;

import com.twelvemonkeys.imageio.color.YCbCrConverter;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.imageio.IIOException;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.SampleType;
import org.bdrcs.io.codec.Band;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.ImageIoDecoder;
import org.bdrcs.io.codec.Layout;

/**
 * JPEG. The JDK's reader would convert to sRGB, so the profile is hidden from it; it only warns of
 * missing data; and it leaves the meaning of four components to its caller.
 */
public final class JpegDecoder extends ImageIoDecoder {
  private static final int ADOBE_MARKER = 0xEE;

  private static final int SCAN_MARKER = 0xDA;
  private static final int PROGRESSIVE_MARKER = 0xC2;
  private static final int YCCK = 2;

  private final JpegSegments segments = new JpegSegments(metadata);
  private int components;
  private int adobeTransform = -1;

  public JpegDecoder(ByteBuffer file) {
    super(jdkReader("jpeg"), file);
    for (int at = nextMarker(file, 2); (file.get(at) & 0xFF) != SCAN_MARKER; ) {
      int length = file.getChar(at + 1);
      readSegment(file.get(at) & 0xFF, at, file.slice(at + 3, length - 2));
      at = nextMarker(file, at + 1 + length);
    }
    segments.finish();
  }

  /** Passes over padding and stray bytes, as libjpeg does. */
  private static int nextMarker(ByteBuffer file, int from) {
    int at = from + 1;
    while (file.get(at - 1) != -1 || file.get(at) == -1 || file.get(at) == 0) {
      at++;
    }
    return at;
  }

  private void readSegment(int marker, int at, ByteBuffer segment) {
    segments.read(marker, segment);
    if (JpegSegments.isProfile(marker, segment)) {
      replacements.put(at, (byte) JpegSegments.COMMENT);
    } else if (marker == ADOBE_MARKER && Bytes.match(segment, 0, "Adobe")) {
      adobeTransform = segment.get(11);
    } else if (marker >> 4 == 0xC && (marker == 0xC0 || marker % 4 != 0)) {
      if (marker > PROGRESSIVE_MARKER || segment.get(0) != 8) {
        throw new InvalidInputException(
            "lossless, arithmetic-coded and 12-bit JPEG are not read; convert it to PNG or TIFF");
      }
      components = segment.get(5);
    }
  }

  @Override
  public Layout layout() throws IOException {
    if (components != 4) {
      return super.layout();
    }
    // Adobe's programs, and all that follow them, store 255 for no ink.
    return Layout.opaque(
        4,
        ink -> adobeTransform < 0 ? Band.scaled(ink, 255) : Band.scaled(ink, 255).inverted(),
        SampleType.UINT8,
        1);
  }

  @Override
  public Raster raster() throws IOException {
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    try {
      Raster raster = components == 4 ? inks() : super.raster();
      failOnDataLoss(warnings);
      return raster;
    } catch (IIOException failure) {
      // A file truncated inside a table fails as "bad table"; the earlier warning is clearer.
      failOnDataLoss(warnings);
      throw failure;
    }
  }

  private static void failOnDataLoss(List<String> warnings) throws IOException {
    for (String warning : warnings) {
      String lower = warning.toLowerCase(Locale.ROOT);
      if (lower.contains("truncated") || lower.contains("premature end")) {
        throw new EOFException();
      }
      if (lower.contains("corrupt") && !lower.contains("extraneous")) {
        throw new IOException(warning);
      }
    }
  }

  private Raster inks() throws IOException {
    Raster raster = reader.readRaster(0, null);
    byte[] samples = ((DataBufferByte) raster.getDataBuffer()).getData();
    for (int i = 0; adobeTransform == YCCK && i < samples.length; i += 4) {
      YCbCrConverter.convertJPEGYCbCr2RGB(samples, samples, i);
      for (int ink = i; ink < i + 3; ink++) {
        samples[ink] = (byte) ~samples[ink];
      }
    }
    return raster;
  }
}
