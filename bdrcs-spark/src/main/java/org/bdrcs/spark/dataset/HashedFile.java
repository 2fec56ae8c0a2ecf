package org.bdrcs.spark.dataset;

import java.io.Serializable;
import org.bdrcs.base.InvalidInputException;

/**
 * A file as it was when the sweep began.
 *
 * @param hash the SHA-256 of its bytes
 * @param decoded a hash of the numbers that were read from it. Keys hold this in place of the
 *     readers' code, so an edit to a reader matters only where it changes a sample.
 */
public record HashedFile(String location, String hash, String decoded) implements Serializable {
  /** Refuses other bytes than those that were hashed. */
  public byte[] checked(byte[] content) {
    if (!Hashes.of(content).equals(hash)) {
      throw new InvalidInputException(
          location + " is not the file that the driver saw; run the sweep again");
    }
    return content;
  }
}
