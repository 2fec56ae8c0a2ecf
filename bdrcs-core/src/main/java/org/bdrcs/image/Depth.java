package org.bdrcs.image;

/** How a picture's samples are stored in a file. */
public enum Depth {
  EIGHT_BIT,
  SIXTEEN_BIT,
  /**
   * Floating point, which is never clipped to the range from 0 to 1. Signed, 32-bit and 64-bit
   * whole numbers are read as this too, unscaled.
   */
  FLOAT
}
