package org.bdrcs.io;

import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.WhiteLevel;
import org.jspecify.annotations.Nullable;

/**
 * How a file is written.
 *
 * @param quality of a JPEG, from 1 to 100
 * @param keepMetadata false leaves out all but the colour profile
 * @param white the stored value that becomes white in a format of 8 or 16 bits, if the type leaves
 *     that open; null to find it
 */
@Internal
public record WriteOptions(int quality, boolean keepMetadata, @Nullable Double white) {
  public static final WriteOptions DEFAULT = new WriteOptions(95, true, null);

  public WriteOptions {
    if (quality < 1 || quality > 100) {
      throw new InvalidInputException("the quality must be from 1 to 100, not " + quality);
    }
    if (white != null) {
      WhiteLevel.requireValid(white);
    }
  }
}
