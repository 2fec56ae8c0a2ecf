package org.bdrcs.builtin;

import java.util.List;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.method.NonBlindMethod;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.DescribedMethod;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;

/** The Wiener filter for an image whose gradients are white: minimises ‖k ∗ x − y‖² + λ ‖∇x‖². */
public final class WienerMethod extends DescribedMethod implements NonBlindMethod {
  private static final double NOISELESS_WEIGHT = 1e-4;

  /** The typical size of a sharp gradient, against which the noise is weighed. */
  private static final double GRADIENT = 0.05;

  private static final Parameter<Double> LAMBDA =
      Parameter.real(
          "lambda", 0, 0, 100, "weight of the squared gradient; 0 sets it from the noise");

  public WienerMethod() {
    super(
        "wiener",
        "Wiener filtering with a known kernel",
        "Wiener 1949; Hunt, IEEE Transactions on Computers 22(9), 1973",
        List.of(LAMBDA));
  }

  @Override
  public Plane restore(Plane blurred, Kernel kernel, Boundary boundary, Settings settings) {
    double weight = settings.get(LAMBDA);
    if (weight == 0) {
      weight =
          NOISELESS_WEIGHT + Math.pow(new ImageAnalysis(blurred, boundary).noise() / GRADIENT, 2);
    }
    FourierSolver solver = new FourierSolver(blurred, kernel, boundary);
    solver.settleMargin(weight);
    solver.solveNearEdges(new Gradients(solver.grid().size()), weight);
    return solver.result();
  }
}
