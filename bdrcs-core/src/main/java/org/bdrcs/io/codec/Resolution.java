package org.bdrcs.io.codec;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;

/**
 * Pixels for each unit of length.
 *
 * @param unitsPerMetre 0 if only the pixels' aspect is known
 */
public record Resolution(double across, double down, double unitsPerMetre) {
  public static final double INCH = 1 / 0.0254;
  public static final double CENTIMETRE = 100;
  public static final Resolution UNKNOWN = new Resolution(1, 1, 0);

  private static final int TIFF_INCH = 2;
  private static final int TIFF_CENTIMETRE = 3;

  public static Resolution of(double across, double down, double unitsPerMetre) {
    boolean valid = across > 0 && down > 0 && Double.isFinite(across + down);
    return valid && (unitsPerMetre > 0 || across != down)
        ? new Resolution(across, down, unitsPerMetre)
        : UNKNOWN;
  }

  public static Resolution of(TiffFields fields) {
    double unit = fields.number(TIFF.TAG_RESOLUTION_UNIT, TIFF_INCH);
    return of(
        fields.number(TIFF.TAG_X_RESOLUTION, 0),
        fields.number(TIFF.TAG_Y_RESOLUTION, 0),
        unit == TIFF_INCH ? INCH : unit == TIFF_CENTIMETRE ? CENTIMETRE : 0);
  }

  public boolean isKnown() {
    return !equals(UNKNOWN);
  }

  Resolution transposed() {
    return new Resolution(down, across, unitsPerMetre);
  }

  /** In another unit. An aspect alone is scaled to survive rounding to whole numbers. */
  public Resolution in(double units) {
    return unitsPerMetre == 0
        ? new Resolution(
            1e4 * across / Math.max(across, down), 1e4 * down / Math.max(across, down), 0)
        : new Resolution(across * unitsPerMetre / units, down * unitsPerMetre / units, units);
  }

  /** Leaves fields that say the same as they are, with all their digits. */
  public void putIn(TiffFields fields) {
    if (isKnown() && !equals(of(fields))) {
      Resolution dpi = in(INCH);
      fields.putRational(TIFF.TAG_X_RESOLUTION, dpi.across);
      fields.putRational(TIFF.TAG_Y_RESOLUTION, dpi.down);
      fields.putShorts(TIFF.TAG_RESOLUTION_UNIT, unitsPerMetre == 0 ? 1 : TIFF_INCH);
    }
  }
}
