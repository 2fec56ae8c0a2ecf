package org.bdrcs.spark.point;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Observer;
import org.bdrcs.spark.grid.ExternalProgram;
import org.bdrcs.spark.grid.Setting;

/** Runs an outside program. */
record ProgramRestorer(ExternalProgram program, List<String> gpus) implements Restorer {
  @Override
  public Function<Setting, Found> estimate(Setting setting, Instance instance, Observer observer)
      throws IOException, InterruptedException {
    Size box = program.seesKernelSize() ? Observations.box(setting, instance) : Size.square(1);
    try (ExternalRun run = new ExternalRun(program, setting.parameters(), gpus)) {
      Restored whole = run.restore(instance, box).checked(instance);
      return later -> new Found(whole.kernel(), whole.verdict(), whole::image);
    }
  }

  @Override
  public List<Plane> deconvolve(Setting setting, Instance instance, Kernel kernel)
      throws IOException, InterruptedException {
    try (ExternalRun run = new ExternalRun(program, setting.parameters(), gpus)) {
      run.writeKernel(kernel);
      return run.restore(instance, kernel.size()).image();
    }
  }
}
