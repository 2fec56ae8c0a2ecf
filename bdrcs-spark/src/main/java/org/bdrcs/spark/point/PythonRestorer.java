package org.bdrcs.spark.point;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Observer;
import org.bdrcs.spark.grid.PythonFunction;
import org.bdrcs.spark.grid.Setting;

/** Calls a Python method, in a worker that it holds until it is closed. */
record PythonRestorer(PythonFunction function, PythonWorkers.Lease lease) implements Restorer {
  @Override
  public Function<Setting, Found> estimate(Setting setting, Instance instance, Observer observer)
      throws IOException, InterruptedException {
    Size box = function.seesKernelSize() ? Observations.box(setting, instance) : Size.square(1);
    Restored whole = call(setting, instance, box).image(lease.worker(), instance.size());
    return later ->
        new Found(whole.kernel(), whole.verdict(), () -> instance.asWritten(whole.image()));
  }

  @Override
  public List<Plane> deconvolve(Setting setting, Instance instance, Kernel kernel)
      throws IOException, InterruptedException {
    PythonCall call =
        call(setting, instance, kernel.size())
            .with(List.of(kernel.toPlane()), PythonFunction.KERNEL);
    return instance.asWritten(call.image(lease.worker(), instance.size()).image());
  }

  private PythonCall call(Setting setting, Instance instance, Size box) {
    PythonCall call = new PythonCall(function, setting.parameters()).with(instance.blurred(), null);
    if (function.seesKernelSize()) {
      call.keywords().putArray(PythonFunction.KERNEL_SIZE).add(box.rows()).add(box.cols());
    }
    if (function.told().contains(PythonFunction.BOUNDARY)) {
      call.keywords()
          .put(PythonFunction.BOUNDARY, instance.boundary().name().toLowerCase(Locale.ROOT));
    }
    return call;
  }

  @Override
  public void close() {
    lease.close();
  }
}
