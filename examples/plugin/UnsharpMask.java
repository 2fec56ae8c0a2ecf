package example;

import java.util.List;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Plane;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Restoration;
import org.bdrcs.method.Settings;

/** Guesses that the blur is a small Gaussian g, and returns y + amount · (y − g ∗ y). */
public final class UnsharpMask implements BlindMethod {
  private static final Parameter<Double> AMOUNT =
      Parameter.real("amount", 1, 0, 10, "How much detail to add back");

  @Override
  public String name() {
    return "unsharp";
  }

  @Override
  public String summary() {
    return "An unsharp mask, as an example of a plug-in";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(AMOUNT);
  }

  @Override
  public Restoration restore(Observation observation, Settings settings, Observer observer) {
    Kernel guess = Kernels.gaussian(9, 1.5);
    Plane blurred = observation.blurred();
    Plane smooth = Blur.apply(blurred, guess, observation.boundary());
    double amount = settings.get(AMOUNT);
    Plane restored =
        Plane.generate(
            blurred.size(),
            (row, col) -> (1 + amount) * blurred.get(row, col) - amount * smooth.get(row, col));
    return Restoration.of(restored, guess);
  }
}
