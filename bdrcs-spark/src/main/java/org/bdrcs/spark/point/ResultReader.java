package org.bdrcs.spark.point;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.spark.dataset.HashedFile;
import org.bdrcs.spark.dataset.ResultFiles;

/** Reads a result that was made elsewhere. */
final class ResultReader {
  private ResultReader() {}

  static Restored read(ResultFiles files, Instance instance, Function<HashedFile, byte[]> bytes)
      throws IOException {
    HashedFile image = files.image();
    HashedFile kernel = files.kernel();
    if (image == null) {
      throw new IOException(files.fault());
    }
    List<Plane> planes = instance.decode(bytes.apply(image), image.location());
    Kernel estimate =
        kernel == null ? null : KernelFiles.read(bytes.apply(kernel), kernel.location());
    return new Restored(planes, estimate, null).checked(instance);
  }
}
