package org.bdrcs.spark.point;

import java.util.Optional;
import org.bdrcs.spark.dataset.HashedFile;

/** The files that the points of one task read. */
public interface TaskFiles {
  /**
   * The bytes of an input.
   *
   * @throws org.bdrcs.base.InvalidInputException if they are not to be had
   */
  byte[] input(HashedFile file);

  /** A file that an earlier task kept, by its name in the run's folder. */
  Optional<byte[]> kept(String name);
}
