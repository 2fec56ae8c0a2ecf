package org.bdrcs.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.SampleRange;
import org.bdrcs.image.SampleType;
import org.bdrcs.image.Size;
import org.bdrcs.io.codec.Band;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.Decoder;
import org.bdrcs.io.codec.Layout;
import org.bdrcs.io.codec.Metadata;
import org.bdrcs.io.codec.Page;
import org.bdrcs.io.codec.Rows;
import org.jspecify.annotations.Nullable;

/** From an opened page to upright pictures. */
final class PictureReader {
  private static final int PROFILE_SPACE_OFFSET = 16;

  /** Rounding by this share of a plane's range of values is worth a warning. */
  private static final double NOTABLE_ROUNDING = 1e-5;

  private final Decoder decoder;
  private final Layout layout;
  private final Metadata metadata;
  private final Size stored;

  /** Refuses a size that is above the limit. */
  PictureReader(Decoder decoder) throws IOException {
    int width = decoder.width();
    int height = decoder.height();
    if (width < 1 || height < 1) {
      throw new IOException("it claims a size of " + height + "x" + width);
    }
    if ((long) width * height > PictureFiles.MAX_PIXELS) {
      throw new InvalidInputException(
          "%sx%s pixels are above the limit of %s megapixels; crop or shrink the image"
              .formatted(height, width, PictureFiles.MAX_PIXELS / 1_000_000));
    }
    this.decoder = decoder;
    stored = new Size(height, width);
    layout = decoder.layout();
    metadata = decoder.metadata();
  }

  Page page() {
    byte[] profile = layout.isCmyk() ? null : matchingProfile();
    int channels = Math.min(3, layout.colours().size());
    Depth depth = layout.type().depth();
    PictureHeader header =
        new PictureHeader(size(), channels, layout.alpha() != null, depth, profile != null);
    ByteBuffer colours = profile == null ? null : ByteBuffer.wrap(profile);
    return new Page(header, layout.extras().size(), layout.type(), colours, metadata);
  }

  /** The picture, and one for each further channel. */
  List<Picture> decode() throws IOException {
    long sampleBytes = (long) Float.BYTES + (isWide() ? Double.BYTES : 0);
    long bytesPerPixel =
        sampleBytes * (page().bands() + (layout.isCmyk() ? 1 : 0))
            + layout.bytesPerPixel()
            + decoder.workBytesPerPixel();
    Memory.require(bytesPerPixel * stored.area(), "reading " + size() + " pixels");
    Rows rows = decoder.rows();
    List<Picture> pictures = new ArrayList<>(List.of(main(rows)));
    layout.extras().forEach(band -> pictures.add(picture(List.of(band), rows)));
    return pictures;
  }

  private Picture main(Rows rows) {
    Picture picture = picture(layout.colours(), rows);
    Band alphaBand = layout.alpha();
    if (alphaBand != null) {
      float[] alpha = alphaBand.read(rows, stored, metadata.orientation, new double[0]);
      if (layout.premultiplied()) {
        picture.channels().forEach(colour -> divide(colour, alpha));
      }
      picture = picture.withAlpha(alpha);
    }
    if (layout.isCmyk()) {
      return picture;
    }
    byte[] profile = matchingProfile();
    picture = picture.withTone(DeclaredTone.of(profile, metadata.gamma));
    return profile == null ? picture : picture.withProfile(profile);
  }

  private Picture picture(List<Band> bands, Rows rows) {
    List<float[]> channels = new ArrayList<>();
    List<double[]> exact = new ArrayList<>();
    boolean rounded = false;
    for (Band band : bands) {
      double[] wide = new double[isWide() ? stored.area() : 0];
      float[] channel = band.read(rows, stored, metadata.orientation, wide);
      channels.add(channel);
      exact.add(wide);
      rounded |= isRounded(channel, wide);
    }
    Depth depth = layout.type().depth();
    List<float[]> colours = bands.size() == 4 ? Cmyk.toRgb(channels, matchingProfile()) : channels;
    Picture picture = Picture.of(size(), depth, colours).storedAs(layout.type(), null);
    SampleRange range = depth == Depth.FLOAT ? SampleRange.of(picture) : null;
    return picture.storedAs(
        layout.type(), new Page.Origin(metadata, rounded ? exact : List.of(), range));
  }

  private boolean isRounded(float[] channel, double[] exact) {
    double error = 0;
    for (int i = 0; i < exact.length; i++) {
      error = Double.isNaN(exact[i]) ? error : Math.max(error, Math.abs(exact[i] - channel[i]));
    }
    var values = Arrays.stream(exact).filter(Double::isFinite).summaryStatistics();
    double span = values.getMax() - values.getMin();
    if (span > 0 && error > NOTABLE_ROUNDING * span) {
      metadata.losses.add(
          "its values differ only in digits that single precision rounds; subtract their offset, or scale them, first");
    }
    return error > 0;
  }

  /** Whether single precision lacks some numbers of the type. */
  private boolean isWide() {
    return layout.type().bytes() >= Float.BYTES && layout.type() != SampleType.FLOAT32;
  }

  private Size size() {
    return metadata.orientation.upright(stored);
  }

  /** The profile, unless an editor has left one for another colour space. */
  private byte @Nullable [] matchingProfile() {
    byte[] profile = metadata.profile;
    String space = layout.isCmyk() ? "CMYK" : layout.colours().size() == 1 ? "GRAY" : "RGB ";
    return profile != null && Bytes.match(ByteBuffer.wrap(profile), PROFILE_SPACE_OFFSET, space)
        ? profile
        : null;
  }

  private static void divide(float[] colour, float[] alpha) {
    for (int i = 0; i < colour.length; i++) {
      colour[i] = alpha[i] > 0 ? colour[i] / alpha[i] : 0;
    }
  }
}
