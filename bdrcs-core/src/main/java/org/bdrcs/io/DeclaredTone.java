package org.bdrcs.io;

import java.awt.color.CMMException;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.util.Arrays;
import org.bdrcs.image.ToneCurve;
import org.jspecify.annotations.Nullable;

/** The tone curve that a file declares, or the standard one if that is damaged or absurd. */
final class DeclaredTone {
  private static final double LEAST_GAMMA = 0.95;
  private static final double MOST_GAMMA = 3.5;

  private DeclaredTone() {}

  /** From the colour profile if there is one, and otherwise from the exponent, which may be 0. */
  static ToneCurve of(byte @Nullable [] profile, double gamma) {
    double exponent = profile == null ? gamma : exponent(profile);
    // Rounded, so that a linear profile gives exactly 1.
    return exponent > LEAST_GAMMA && exponent < MOST_GAMMA
        ? new ToneCurve(Math.rint(exponent * 10) / 10)
        : ToneCurve.STANDARD;
  }

  /** That of the power law which agrees with the profile at mid-gray. */
  private static double exponent(byte[] profile) {
    try {
      ICC_ColorSpace space = new ICC_ColorSpace(ICC_Profile.getInstance(profile));
      return Math.log(luminance(space, 0.5f) / luminance(space, 1)) / Math.log(0.5);
    } catch (IllegalArgumentException | CMMException damaged) {
      return 0;
    }
  }

  private static double luminance(ICC_ColorSpace space, float gray) {
    float[] colour = new float[space.getNumComponents()];
    Arrays.fill(colour, gray);
    return space.toCIEXYZ(colour)[1];
  }
}
