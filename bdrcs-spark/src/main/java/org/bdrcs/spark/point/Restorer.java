package org.bdrcs.spark.point;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.bdrcs.Deblurred;
import org.bdrcs.Deblurrer;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.image.WhiteLevel;
import org.bdrcs.kernel.Centring;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.Methods;
import org.bdrcs.method.NonBlindMethod;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Restoration;
import org.bdrcs.method.Settings;
import org.bdrcs.metrics.Channels;
import org.bdrcs.spark.config.MethodConfig;
import org.bdrcs.spark.grid.ExternalProgram;
import org.bdrcs.spark.grid.Plugins;
import org.bdrcs.spark.grid.Setting;
import org.jspecify.annotations.Nullable;

/**
 * Runs a setting, and is the one place that decides what a method gets to see. In colour, a
 * built-in method runs as {@code deblur} runs it, on one thread.
 */
final class Restorer {
  private final Methods methods;
  private final Map<String, ExternalProgram> programs;

  Restorer(Methods methods, Map<String, ExternalProgram> programs) {
    this.methods = methods;
    this.programs = programs;
  }

  Restored restore(Setting setting, Instance instance, Observer observer)
      throws IOException, InterruptedException {
    if (!setting.blind()) {
      return new Restored(deconvolve(setting, instance, instance.toldKernel()), null, null)
          .checked(instance);
    }
    Restored own = estimate(setting, instance, observer).checked(instance);
    Setting finish = setting.finish();
    if (finish == null) {
      return own;
    }
    if (own.kernel() == null) {
      throw new IOException(setting.method() + " gave no kernel to finish");
    }
    return new Restored(deconvolve(finish, instance, own.kernel()), own.kernel(), own.verdict())
        .checked(instance);
  }

  private Restored estimate(Setting setting, Instance instance, Observer observer)
      throws IOException, InterruptedException {
    Size size = kernelSize(setting, instance);
    ExternalProgram program = programs.get(setting.revision());
    if (program != null) {
      Observation seen = observation(Planes.luminance(instance.blurred()), size, instance);
      try (ExternalRun run = new ExternalRun(program, setting.parameters())) {
        return run.restore(instance, seen.box());
      }
    }
    BlindMethod method = (BlindMethod) methods.named(setting.method());
    if (instance.testCase().inColour() && Plugins.isBuiltIn(method)) {
      Deblurrer deblurrer = deblurrer(setting, instance);
      return deblur(size == null ? deblurrer : deblurrer.withKernelSize(size), instance);
    }
    Settings settings = Settings.of(method, setting.parameters());
    Restoration gray =
        method.restore(
            observation(Planes.luminance(instance.blurred()), size, instance), settings, observer);
    Kernel kernel = gray.kernel().orElse(null);
    List<Plane> image;
    if (instance.blurred().size() == 1) {
      image = List.of(gray.image());
    } else if (kernel != null) {
      image = deblur(deblurrer(instance).withMethod("tv").withKernel(kernel), instance).image();
    } else {
      image =
          Planes.map(
              instance.blurred(),
              channel ->
                  method
                      .restore(observation(channel, size, instance), settings, Observer.NONE)
                      .image());
    }
    return new Restored(asDeblurWrites(image, instance), kernel, gray.verdict());
  }

  /** Null if the method is to find it. */
  private static @Nullable Size kernelSize(Setting setting, Instance instance) {
    return switch (String.valueOf(setting.kernelSize())) {
      case MethodConfig.TIGHT -> instance.trueKernel().size();
      case MethodConfig.CENTRED -> Centring.box(instance.trueKernel());
      default -> setting.fixedKernelSize().orElse(null);
    };
  }

  private List<Plane> deconvolve(Setting setting, Instance instance, Kernel kernel)
      throws IOException, InterruptedException {
    ExternalProgram program = programs.get(setting.revision());
    if (program != null) {
      try (ExternalRun run = new ExternalRun(program, setting.parameters())) {
        run.writeKernel(kernel);
        return run.restore(instance, kernel.size()).image();
      }
    }
    NonBlindMethod method = (NonBlindMethod) methods.named(setting.method());
    if (instance.testCase().inColour() && Plugins.isBuiltIn(method)) {
      return deblur(deblurrer(setting, instance).withKernel(kernel), instance).image();
    }
    Settings settings = Settings.of(method, setting.parameters());
    return asDeblurWrites(
        Planes.map(
            instance.blurred(),
            channel -> method.restore(channel.copy(), kernel, instance.boundary(), settings)),
        instance);
  }

  private static Observation observation(
      Plane blurred, @Nullable Size kernelSize, Instance instance) {
    // A copy, since a plug-in that wrote to its input would spoil later points.
    return kernelSize == null
        ? Observation.withEstimatedBox(blurred.copy(), instance.boundary())
        : Observation.of(blurred.copy(), kernelSize, instance.boundary());
  }

  private static Deblurrer deblurrer(Instance instance) {
    return Deblurrer.create().withThreads(1).withBoundary(instance.boundary());
  }

  private static Deblurrer deblurrer(Setting setting, Instance instance) {
    Deblurrer deblurrer = deblurrer(instance).withMethod(setting.method());
    for (Map.Entry<String, Object> parameter : setting.parameters().entrySet()) {
      deblurrer = deblurrer.withSetting(parameter.getKey(), parameter.getValue());
    }
    return deblurrer;
  }

  private static Restored deblur(Deblurrer deblurrer, Instance instance) {
    Picture blurred = Planes.exact(instance.blurred());
    // The planes have white at 1 already.
    WhiteLevel level = new WhiteLevel(blurred.type().unit(), blurred.type());
    Deblurred result = deblurrer.withWhiteLevel(level).deblur(blurred);
    return new Restored(
        asDeblurWrites(Channels.RGB.of(result.picture()), instance),
        result.kernel(),
        result.verdict());
  }

  /** In colour, a result has its input's depth, as do the files that it is ranked against. */
  private static List<Plane> asDeblurWrites(List<Plane> image, Instance instance) {
    Depth depth = instance.testCase().inColour() ? Planes.depth(instance.blurred()) : Depth.FLOAT;
    return depth == Depth.FLOAT || !image.stream().allMatch(Plane::isFinite)
        ? image
        : Planes.map(image, plane -> Blur.rounded(plane, depth == Depth.EIGHT_BIT ? 8 : 16));
  }
}
