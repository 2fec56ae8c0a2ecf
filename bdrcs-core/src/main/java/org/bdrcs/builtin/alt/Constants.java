package org.bdrcs.builtin.alt;

import static org.bdrcs.method.Parameter.choiceOrMatrix;
import static org.bdrcs.method.Parameter.integer;
import static org.bdrcs.method.Parameter.real;

import java.util.List;
import org.bdrcs.method.Parameter;
import org.bdrcs.wavelet.FilterBank;

/** The method's parameters. docs/bdrcs-alt.md says where the defaults come from. */
final class Constants {
  static final String HAAR = "haar";

  static final Parameter<String> BASIS =
      choiceOrMatrix(
          "basis",
          List.of("stationary-haar", HAAR),
          FilterBank::of,
          "the image's basis; a file holds one square filter in each row");
  static final Parameter<Double> LAMBDA =
      real("lambda", 0.6, 1e-4, 1e3, "weight of the row and column norms");
  static final Parameter<Integer> RANK =
      integer("rank", 1, 1, 64, "columns of each factor while the kernel is sought");
  static final Parameter<Double> NOISE =
      real("noise", 0, 0, 1, "standard deviation of the noise; 0 estimates it");
  static final Parameter<Double> SIGMA =
      real("sigma", 0.06, 1e-4, 100, "first weight of the squared misfit at each level");
  static final Parameter<Double> RHO = real("rho", 1.75, 1, 10, "factor by which sigma rises");
  static final Parameter<Integer> SEARCH_STEPS =
      integer("searchSteps", 10, 1, 100, "steps that seek the kernel, at each level");
  static final Parameter<Integer> FINAL_STEPS =
      integer("finalSteps", 12, 0, 100, "further steps that raise sigma at full size");
  static final Parameter<Integer> ITERATIONS =
      integer("iterations", 20, 1, 10_000, "most L-BFGS iterations in a step");
  static final Parameter<Double> TOLERANCE =
      real("tolerance", 1.5e-3, 0, 1, "a step ends once an iteration gains less than this share");
  static final Parameter<Double> ROW_THRESHOLD =
      real("rowThreshold", 0.2, 0, 1, "least tap in the support, over the typical tap");
  static final Parameter<Double> ROW_WEIGHT =
      real("rowWeight", 0.4, 0, 100, "weight of a row outside the support");
  static final Parameter<Double> COLUMN_THRESHOLD =
      real("columnThreshold", 0.8, 0, 10, "least norm of a column in the support, over the mean");
  static final Parameter<Double> COLUMN_WEIGHT =
      real("columnWeight", 8, 1, 100, "weight of a column outside the support, over one inside");

  static final List<Parameter<?>> ALL =
      List.of(
          BASIS,
          LAMBDA,
          RANK,
          NOISE,
          SIGMA,
          RHO,
          SEARCH_STEPS,
          FINAL_STEPS,
          ITERATIONS,
          TOLERANCE,
          ROW_THRESHOLD,
          ROW_WEIGHT,
          COLUMN_THRESHOLD,
          COLUMN_WEIGHT);

  private Constants() {}
}
