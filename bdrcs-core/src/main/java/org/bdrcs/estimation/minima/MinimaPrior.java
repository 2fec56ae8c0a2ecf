package org.bdrcs.estimation.minima;

import org.bdrcs.estimation.Level;
import org.bdrcs.solver.FourierSolver;
import org.bdrcs.solver.Gradients;

/** A prior that darkens an image's local minima, which blur can only raise. */
public interface MinimaPrior {
  /** The coupling at which the splitting of the ℓ0 gradient term ends. */
  double LAST_COUPLING = 1e5;

  /** The weight below which this prior's does not fall. */
  double leastWeight();

  /**
   * Lowers ‖k ∗ x − y‖² + μ ‖∇x‖₀ + this prior at weight λ, from the x that the solver holds.
   *
   * @param edges a workspace on the solver's grid
   */
  void restore(FourierSolver solver, Gradients edges, double lambda, double mu, Level level);
}
