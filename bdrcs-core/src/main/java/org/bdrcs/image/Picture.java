package org.bdrcs.image;

import java.util.List;
import java.util.Optional;
import org.bdrcs.base.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A whole photograph: one gray or three RGB channels, with its depth, alpha and colour profile.
 *
 * <p>Samples run from 0 to 1, row by row, in single precision so that a large photograph fits in a
 * small heap. Those of {@link Depth#FLOAT} are on their file's own scale. Arrays are shared, not
 * copied. A picture that was read from a file keeps that file's sample type and metadata for
 * writing.
 */
public final class Picture {
  /** What a file held beside the pixels. Only the package that reads and writes files opens it. */
  @Internal
  public interface Origin {}

  private static final double[] LUMA_WEIGHTS = {0.299, 0.587, 0.114};

  private final Size size;
  private final SampleType type;
  private final List<float[]> channels;
  private final float @Nullable [] alpha;
  private final byte @Nullable [] profile;
  private final ToneCurve tone;
  private final @Nullable Origin origin;

  private Picture(
      Size size,
      SampleType type,
      List<float[]> channels,
      float @Nullable [] alpha,
      byte @Nullable [] profile,
      ToneCurve tone,
      @Nullable Origin origin) {
    if (channels.size() != 1 && channels.size() != 3) {
      throw new IllegalArgumentException("a picture has 1 or 3 channels, not " + channels.size());
    }
    if (channels.stream().anyMatch(channel -> channel.length != size.area())
        || (alpha != null && alpha.length != size.area())) {
      throw new IllegalArgumentException("a channel does not fill " + size);
    }
    this.size = size;
    this.type = type;
    this.channels = List.copyOf(channels);
    this.alpha = alpha;
    this.profile = profile;
    this.tone = tone;
    this.origin = origin;
  }

  public static Picture of(Size size, Depth depth, List<float[]> channels) {
    return new Picture(size, SampleType.of(depth), channels, null, null, ToneCurve.STANDARD, null);
  }

  public static Picture gray(Plane plane, Depth depth) {
    return of(plane.size(), depth, List.of(narrow(plane)));
  }

  /** This picture with straight (not premultiplied) alpha. */
  public Picture withAlpha(float[] opacity) {
    return new Picture(size, type, channels, opacity, profile, tone, origin);
  }

  /** This picture with an ICC colour profile. */
  public Picture withProfile(byte[] icc) {
    return new Picture(size, type, channels, alpha, icc, tone, origin);
  }

  /** This picture with the tone curve that its file declares. */
  @Internal
  public Picture withTone(ToneCurve declared) {
    return new Picture(size, type, channels, alpha, profile, declared, origin);
  }

  /** The curve that the file declares, or else the standard one. */
  @Internal
  public ToneCurve tone() {
    return tone;
  }

  /** This picture as one that is stored in this type. Its samples stay as they are. */
  @Internal
  public Picture storedAs(SampleType stored, @Nullable Origin file) {
    return new Picture(size, stored, channels, alpha, profile, tone, file);
  }

  @Internal
  public SampleType type() {
    return type;
  }

  @Internal
  public Optional<Origin> origin() {
    return Optional.ofNullable(origin);
  }

  /** Other channels with this picture's size, depth, alpha and profile. */
  public Picture withChannels(List<float[]> replacements) {
    return new Picture(size, type, replacements, alpha, profile, tone, origin);
  }

  /** As {@link #withChannels}, from planes. */
  public Picture withPlanes(List<Plane> replacements) {
    return withChannels(replacements.stream().map(Picture::narrow).toList());
  }

  public Size size() {
    return size;
  }

  public Depth depth() {
    return type.depth();
  }

  /** The backing arrays of the colour channels. */
  public List<float[]> channels() {
    return channels;
  }

  public Optional<float[]> alpha() {
    return Optional.ofNullable(alpha);
  }

  public Optional<byte[]> profile() {
    return Optional.ofNullable(profile);
  }

  public Plane plane(int channel) {
    return plane(channel, Region.whole(size));
  }

  public Plane plane(int channel, Region region) {
    double[] weights = new double[channels.size()];
    weights[channel] = 1;
    return mix(weights, region);
  }

  /** The mean of the channels, which is the gray of the benchmark protocol. */
  public Plane channelMean() {
    return channels.size() == 1
        ? plane(0)
        : mix(new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0}, Region.whole(size));
  }

  /** Luma by ITU-R BT.601, the channel that JPEG stores most finely. */
  public Plane luminance(Region region) {
    return channels.size() == 1 ? plane(0, region) : mix(LUMA_WEIGHTS, region);
  }

  private Plane mix(double[] weights, Region region) {
    region.requireIn(size);
    Plane mixed = Plane.zeros(region.size());
    double[] out = mixed.samples();
    int cols = mixed.cols();
    for (int channel = 0; channel < weights.length; channel++) {
      float[] in = channels.get(channel);
      double weight = weights[channel];
      for (int row = 0; weight != 0 && row < mixed.rows(); row++) {
        int from = (region.top() + row) * size.cols() + region.left();
        for (int col = 0; col < cols; col++) {
          out[row * cols + col] += weight * in[from + col];
        }
      }
    }
    return mixed;
  }

  static float[] narrow(Plane plane) {
    double[] wide = plane.samples();
    float[] narrow = new float[wide.length];
    for (int i = 0; i < wide.length; i++) {
      narrow[i] = (float) wide[i];
    }
    return narrow;
  }
}
