package org.bdrcs.builtin.bdrcs;

import static org.bdrcs.method.Parameter.choice;
import static org.bdrcs.method.Parameter.flag;
import static org.bdrcs.method.Parameter.integer;
import static org.bdrcs.method.Parameter.real;

import java.util.List;
import org.bdrcs.method.Parameter;

/** Every constant of the method. docs/bdrcs.md says where each default comes from. */
final class Constants {
  static final Parameter<Double> LAMBDA =
      real("lambda", 0.01, 0, 1e3, "weight of the row and column norms");
  static final Parameter<Integer> RANK = integer("rank", 4, 1, 64, "columns of each factor");
  static final Parameter<Double> SIGMA =
      real("sigma", 1e3, 1e-6, 1e12, "first weight of the mean squared misfit");
  static final Parameter<Double> RHO = real("rho", 10, 1, 100, "factor by which sigma rises");
  static final Parameter<Double> EPSILON =
      real("epsilon", 1e-4, 1e-12, 1, "first floor of the sparsity weights");
  static final Parameter<String> SCHEDULE =
      choice(
          "schedule",
          List.of("classic", "literal"),
          "update either the multiplier or sigma after a step, or both as printed");
  static final Parameter<Double> REQUIRED_FALL =
      real("requiredFall", 0.25, 0, 1, "fall of the squared error that spares sigma (classic)");
  static final Parameter<Integer> LEVELS = integer("levels", 6, 0, 16, "levels of the Haar basis");
  static final Parameter<Double> NORM =
      real("norm", 4, 1e-3, 1e6, "norm to which the blurred image is scaled");
  static final Parameter<Double> ROW_CONTAINER =
      real("rowContainer", 5e-3, 0, 1, "least Haar coefficient in row rounds, over the largest");
  static final Parameter<Integer> ROW_ROUNDS =
      integer("rowRounds", 4, 1, 100, "rounds that shrink the kernel's support");
  static final Parameter<Integer> ROW_STEPS =
      integer("rowSteps", 10, 1, 100, "steps of Algorithm 1 in a row round");
  static final Parameter<Integer> ROW_ITERATIONS =
      integer("rowIterations", 40, 1, 100_000, "most L-BFGS iterations in such a step");
  static final Parameter<Double> ROW_THRESHOLD =
      real("rowThreshold", 0.5, 0, 1, "least norm of a row that stays, over the mean");
  static final Parameter<Double> COLUMN_CONTAINER =
      real("columnContainer", 2e-4, 0, 1, "as rowContainer, for the column rounds");
  static final Parameter<Integer> COLUMN_ROUNDS =
      integer("columnRounds", 1, 0, 100, "rounds that shrink the image's support");
  static final Parameter<Integer> COLUMN_STEPS =
      integer("columnSteps", 10, 1, 100, "steps of Algorithm 1 in a column round");
  static final Parameter<Integer> COLUMN_ITERATIONS =
      integer("columnIterations", 60, 1, 100_000, "most L-BFGS iterations in such a step");
  static final Parameter<Double> COLUMN_THRESHOLD =
      real("columnThreshold", 5e-3, 0, 1, "least norm of a column that stays, over the mean");
  static final Parameter<Integer> MEMORY =
      integer("memory", 10, 1, 100, "iterations that L-BFGS remembers");
  static final Parameter<Double> TOLERANCE =
      real("tolerance", 1e-5, 0, 1, "relative fall of the Lagrangian at which L-BFGS stops");
  static final Parameter<Boolean> CENTRE =
      flag("centre", true, "move the image so that the kernel's centroid is the origin");

  static final List<Parameter<?>> ALL =
      List.of(
          LAMBDA,
          RANK,
          SIGMA,
          RHO,
          EPSILON,
          SCHEDULE,
          REQUIRED_FALL,
          LEVELS,
          NORM,
          ROW_CONTAINER,
          ROW_ROUNDS,
          ROW_STEPS,
          ROW_ITERATIONS,
          ROW_THRESHOLD,
          COLUMN_CONTAINER,
          COLUMN_ROUNDS,
          COLUMN_STEPS,
          COLUMN_ITERATIONS,
          COLUMN_THRESHOLD,
          MEMORY,
          TOLERANCE,
          CENTRE);

  private Constants() {}
}
