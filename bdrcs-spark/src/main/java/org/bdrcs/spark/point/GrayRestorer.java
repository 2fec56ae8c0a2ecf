package org.bdrcs.spark.point;

import java.util.List;
import java.util.function.Function;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.Methods;
import org.bdrcs.method.NonBlindMethod;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Restoration;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.InverseFilter;
import org.bdrcs.pipeline.PipelineMethod;
import org.bdrcs.spark.grid.Setting;

/** Runs a Java method on planes: a blind one on the luminance, a non-blind one on each channel. */
record GrayRestorer(Methods methods) implements Restorer {
  @Override
  public Function<Setting, Found> estimate(Setting setting, Instance instance, Observer observer) {
    BlindMethod method = (BlindMethod) methods.named(setting.method());
    Settings settings = Settings.of(method, setting.parameters());
    Observation seen = Observations.of(Planes.luminance(instance.blurred()), setting, instance);
    if (method instanceof PipelineMethod staged) {
      Function<Settings, InverseFilter> inverses = staged.estimate(seen, settings, observer);
      return later -> {
        InverseFilter inverse = inverses.apply(Settings.of(method, later.parameters()));
        return new Found(
            inverse.kernel(),
            inverse.assessment().verdict(),
            () -> List.of(inverse.apply(seen.blurred())));
      };
    }
    Restoration whole = method.restore(seen, settings, observer);
    return later ->
        new Found(whole.kernel().orElse(null), whole.verdict(), () -> List.of(whole.image()));
  }

  @Override
  public List<Plane> deconvolve(Setting setting, Instance instance, Kernel kernel) {
    NonBlindMethod method = (NonBlindMethod) methods.named(setting.method());
    Settings settings = Settings.of(method, setting.parameters());
    return Planes.map(
        instance.blurred(),
        channel -> method.restore(channel.copy(), kernel, instance.boundary(), settings));
  }
}
