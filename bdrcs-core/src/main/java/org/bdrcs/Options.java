package org.bdrcs;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.image.WhiteLevel;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.Method;
import org.bdrcs.method.Methods;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The choices of a {@link Deblurrer}, and their checks. Written only before the deblurrer that
 * holds them is made.
 */
final class Options {
  @Nullable String methodName;
  final Map<String, Object> settings = new LinkedHashMap<>();
  @Nullable Size kernelSize;
  @Nullable Kernel kernel;
  @Nullable Region region;
  @Nullable WhiteLevel level;
  @Nullable Picture mask;
  boolean trusting;
  Boundary boundary = Boundary.OPEN;
  int threads = Runtime.getRuntime().availableProcessors();
  DoubleConsumer progress = fraction -> {};
  Observer observer = Observer.NONE;

  Options copy() {
    Options copy = new Options();
    copy.methodName = methodName;
    copy.settings.putAll(settings);
    copy.kernelSize = kernelSize;
    copy.kernel = kernel;
    copy.region = region;
    copy.level = level;
    copy.mask = mask;
    copy.trusting = trusting;
    copy.boundary = boundary;
    copy.threads = threads;
    copy.progress = progress;
    copy.observer = observer;
    return copy;
  }

  Method method() {
    boolean blind = kernel == null;
    Method method =
        Methods.load().named(methodName != null ? methodName : blind ? "bdrcs-plus" : "tv");
    if (blind != method instanceof BlindMethod) {
      throw new InvalidInputException(
          blind
              ? method.name() + " is not blind, so it needs the kernel (--psf)"
              : method.name() + " is blind and takes no kernel; leave one of the two out");
    }
    if (!blind && kernelSize != null) {
      throw new InvalidInputException("a known kernel has its own size; leave the kernel size out");
    }
    if (region != null && boundary == Boundary.CIRCULAR) {
      throw new InvalidInputException(
          "a region has an open border; leave out it or the circular one");
    }
    return method;
  }

  Settings settings(Method method) {
    Map<String, Object> values = new LinkedHashMap<>(settings);
    values.replaceAll(
        (name, value) -> {
          Parameter<?> parameter = Settings.parameterOf(method, name);
          String text = String.valueOf(value);
          return parameter.namesFile(text)
              ? parameter.matrixFrom(text, () -> KernelFiles.readMatrix(Path.of(text)))
              : value;
        });
    return Settings.of(method, values);
  }

  void requireFit(Size picture) {

    if (region != null && !region.liesIn(picture)) {
      throw new InvalidInputException(
          "the region of "
              + region.size()
              + " at row "
              + region.top()
              + ", column "
              + region.left()
              + " leaves the image, "
              + picture);
    }
    if (mask != null && !mask.size().equals(picture)) {
      throw new InvalidInputException(
          "the mask is " + mask.size() + " and the image " + picture + "; give them one size");
    }
    if (kernel != null) {
      Blur.requireFit(kernel.size(), picture);
    }
    if (kernelSize != null) {
      Blur.requireFit(kernelSize.odd(), region == null ? picture : region.size());
    }
  }
}
