package org.bdrcs.spark.grid;

import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import org.bdrcs.image.Size;
import org.bdrcs.spark.config.MethodConfig;
import org.jspecify.annotations.Nullable;

/**
 * A method with one value for each of its parameters.
 *
 * @param label the name in tables: the config's label, else the method's name and its finish
 * @param revision changes whenever the method's results may
 * @param parameters all of them, defaults too, as Double, Integer, Boolean or String
 * @param kernelSize {@code tight}, {@code centred}, {@code auto} or {@code ROWSxCOLS}; null for a
 *     non-blind method
 * @param finish the non-blind method that makes the image from this one's kernel, or null
 */
public record Setting(
    String label,
    String method,
    String revision,
    Map<String, Object> parameters,
    @Nullable String kernelSize,
    @Nullable Setting finish)
    implements Serializable {

  public boolean blind() {
    return kernelSize != null;
  }

  /** Whether its kernel size is taken from the true kernel. */
  public boolean isToldKernelSize() {
    return MethodConfig.TIGHT.equals(kernelSize) || MethodConfig.CENTRED.equals(kernelSize);
  }

  /** The kernel size that the config gave in numbers, if it did. */
  public Optional<Size> fixedKernelSize() {
    String[] sides = kernelSize == null ? new String[0] : kernelSize.split("x", -1);
    return sides.length == 2
        ? Optional.of(new Size(Integer.parseInt(sides[0]), Integer.parseInt(sides[1])))
        : Optional.empty();
  }

  /** The value of a parameter or of {@code kernelSize}, or null if the method has no such thing. */
  public @Nullable Object value(String name) {
    return name.equals("kernelSize") ? kernelSize : parameters.get(name);
  }
}
