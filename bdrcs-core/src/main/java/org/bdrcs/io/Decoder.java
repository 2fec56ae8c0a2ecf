package org.bdrcs.io;

import java.awt.image.Raster;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One image file, opened. Opening checks that the file is complete and reads the metadata that
 * ImageIO drops; only {@link #raster} decodes. A fault of the file is an {@link
 * java.io.EOFException} if it ends too soon, and an {@link org.bdrcs.base.InvalidInputException} if
 * the user can be told how to convert it.
 */
interface Decoder extends AutoCloseable {
  int width() throws IOException;

  int height() throws IOException;

  Layout layout() throws IOException;

  /** The samples as stored, with no colour management. */
  Raster raster() throws IOException;

  default Orientation orientation() {
    return Orientation.UPRIGHT;
  }

  default byte @Nullable [] profile() {
    return null;
  }

  /** The heap that decoding takes beside the raster. */
  default int workBytesPerPixel() {
    return 0;
  }

  @Override
  default void close() {}

  /** The exponent from stored values to light that the file gives beside any profile, or 0. */
  default double gamma() {
    return 0;
  }
}
