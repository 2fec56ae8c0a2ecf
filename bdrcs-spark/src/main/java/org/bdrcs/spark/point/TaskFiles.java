package org.bdrcs.spark.point;

import java.util.Optional;
import org.bdrcs.spark.dataset.HashedFile;

/** The files that the points of one task read. */
public interface TaskFiles {
  /** An input cannot be read here, though the driver could send it. That is no fault of a point. */
  final class OutOfReachException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public OutOfReachException(Throwable cause) {
      super(cause);
    }
  }

  /**
   * The bytes of an input.
   *
   * @throws org.bdrcs.base.InvalidInputException if they are not to be had
   */
  byte[] input(HashedFile file);

  /** A file that an earlier task kept, by its name in the run's folder. */
  Optional<byte[]> kept(String name);
}
