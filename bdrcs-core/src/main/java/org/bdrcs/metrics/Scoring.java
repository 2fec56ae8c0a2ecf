package org.bdrcs.metrics;

import java.util.List;
import java.util.Locale;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** The scoring conventions of the field's benchmarks, and our own for a turning camera. */
@Internal
public enum Scoring {
  /**
   * Rim, Lee, Won and Cho (2020). The aligned scores match the brightness, fit a homography, and
   * leave out what it brings in from beyond the frame.
   */
  REALBLUR("RealBlur's protocol"),
  /** MATLAB's {@code psnr} and {@code ssim} on 8-bit RGB, whose SSIM takes it as one volume. */
  GOPRO("GoPro's protocol"),
  /** BasicSR with {@code test_y_channel}: the luma of 8-bit RGB, at the studio range 16 to 235. */
  BASICSR_Y("BasicSR's luma"),
  /**
   * The aligned scores forgive a turn of the camera as well as a shift. All else stays as it is.
   */
  ROTATION("alignment for rotation"),

  /** There is no sharp image, so only scores without a reference apply. */
  NO_REFERENCE("no sharp image");

  /** Those that a user can ask for. */
  public static final List<Scoring> NAMED = List.of(REALBLUR, GOPRO, BASICSR_Y, ROTATION);

  private final String description;

  Scoring(String description) {
    this.description = description;
  }

  /** The one that a user names, in any letter case. */
  public static Scoring named(String typed) {
    return NAMED.stream()
        .filter(each -> each.word().equalsIgnoreCase(typed.strip().replace('_', '-')))
        .findAny()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "scoring must be realblur, gopro, basicsr-y or rotation, not '" + typed + "'"));
  }

  /** This convention, unless the user has also asked for channels that it does not score. */
  public Scoring allowing(@Nullable Channels channels) {
    if (this != ROTATION && channels != null && channels != protocol().channels()) {
      throw new InvalidInputException(
          "the scoring %s is on %s; leave the channels out"
              .formatted(word(), protocol().channels().name().toLowerCase(Locale.ROOT)));
    }
    return this;
  }

  /** Its name in configs and on the command line. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String description() {
    return description;
  }

  /** The protocol that follows this convention. */
  public Protocol protocol() {
    if (this == ROTATION) {
      return Protocol.DEFAULT.under(this);
    }
    return new Protocol(
        this == BASICSR_Y ? Channels.LUMA : Channels.RGB, Protocol.DEFAULT.border(), false, this);
  }
}
