package org.bdrcs.spark.point;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bdrcs.Deblurred;
import org.bdrcs.Deblurrer;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.image.WhiteLevel;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.Method;
import org.bdrcs.method.Methods;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Settings;
import org.bdrcs.metrics.Channels;
import org.bdrcs.pipeline.InverseFilter;
import org.bdrcs.spark.grid.Plugins;
import org.bdrcs.spark.grid.Setting;

/**
 * Runs a Java method on a picture. A built-in one runs as {@code deblur} runs it, on one thread. A
 * blind plug-in lends its kernel to {@code tv}, or restores each channel if it has none.
 */
record ColourRestorer(Methods methods) implements Restorer {
  @Override
  public Function<Setting, Found> estimate(Setting setting, Instance instance, Observer observer) {
    Method method = methods.named(setting.method());
    if (!Plugins.isBuiltIn(method)) {
      Found gray = new GrayRestorer(methods).estimate(setting, instance, observer).apply(setting);
      return later ->
          new Found(gray.kernel(), gray.verdict(), () -> inEachChannel(setting, instance, gray));
    }
    Size size = Observations.kernelSize(setting, instance);
    Deblurrer deblurrer = deblurrer(setting).withObserver(observer);
    Deblurrer.Estimate estimate =
        estimate(size == null ? deblurrer : deblurrer.withKernelSize(size), instance);
    return later -> {
      InverseFilter inverse = estimate.inverse().apply(Settings.of(method, later.parameters()));
      return new Found(
          inverse.kernel(),
          inverse.assessment().verdict(),
          () -> planes(estimate.restore().apply(inverse), instance));
    };
  }

  @Override
  public List<Plane> deconvolve(Setting setting, Instance instance, Kernel kernel) {
    Method method = methods.named(setting.method());
    if (!Plugins.isBuiltIn(method)) {
      return instance.asWritten(new GrayRestorer(methods).deconvolve(setting, instance, kernel));
    }
    Deblurrer.Estimate known = estimate(deblurrer(setting).withKernel(kernel), instance);
    InverseFilter inverse = known.inverse().apply(Settings.of(method, setting.parameters()));
    return planes(known.restore().apply(inverse), instance);
  }

  private List<Plane> inEachChannel(Setting setting, Instance instance, Found gray) {
    if (instance.blurred().size() == 1) {
      return instance.asWritten(gray.image().get());
    }
    if (gray.kernel() != null) {
      return deconvolve(new Setting("tv", "tv", "", Map.of(), null, null), instance, gray.kernel());
    }
    BlindMethod method = (BlindMethod) methods.named(setting.method());
    Settings settings = Settings.of(method, setting.parameters());
    return instance.asWritten(
        Planes.map(
            instance.blurred(),
            channel ->
                method
                    .restore(Observations.of(channel, setting, instance), settings, Observer.NONE)
                    .image()));
  }

  private static Deblurrer deblurrer(Setting setting) {
    Deblurrer deblurrer = Deblurrer.create().withThreads(1).withMethod(setting.method());
    for (Map.Entry<String, Object> parameter : setting.parameters().entrySet()) {
      deblurrer = deblurrer.withSetting(parameter.getKey(), parameter.getValue());
    }
    return deblurrer;
  }

  private static Deblurrer.Estimate estimate(Deblurrer deblurrer, Instance instance) {
    Picture blurred = Planes.exact(instance.blurred());
    // The planes have white at 1 already.
    WhiteLevel level = new WhiteLevel(blurred.type().unit(), blurred.type());
    return deblurrer.withBoundary(instance.boundary()).withWhiteLevel(level).estimate(blurred);
  }

  private static List<Plane> planes(Deblurred result, Instance instance) {
    return instance.asWritten(Channels.RGB.of(result.picture()));
  }
}
