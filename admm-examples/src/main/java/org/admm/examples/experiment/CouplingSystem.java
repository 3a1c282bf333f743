package org.admm.examples.experiment;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.Settings;
import org.admm.api.spi.CouplingSolver;
import org.admm.core.coupling.TridiagonalCoupling;
import org.admm.linalg.BandedInverse;
import org.admm.linalg.DecayBound;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** The matrix S = I/ρ₁ + DDᵀ/ρ₂ that all the paper's systems share, and how solvers do on it. */
final class CouplingSystem {
  /** The largest ‖A_k‖ is 1, so DDᵀ is at most (1 + 1)². */
  private static final double GREATEST_OF_DD = 4;

  private static final int TIMED_SOLVES = 200;

  private final FlatProblem problem;
  private final double[] inputWeights;
  private final double[] stateWeights;
  private final double[] residual;
  private final CouplingSolver exact;

  CouplingSystem(int horizon, Settings.Penalties penalties, long seed) {
    problem = new FlatProblem(PaperSystems.random(horizon, seed));
    inputWeights = new double[horizon];
    stateWeights = new double[horizon];
    Arrays.fill(inputWeights, 1 / penalties.input());
    Arrays.fill(stateWeights, 1 / penalties.state());
    residual = new SplittableRandom(seed).doubles(horizon, -1, 1).toArray();
    exact = factored(new TridiagonalCoupling());
  }

  DecayBound bound() {
    return new DecayBound(inputWeights[0], inputWeights[0] + GREATEST_OF_DD * stateWeights[0]);
  }

  /** Returns the size of the inverse's entries by distance from the diagonal, from its middle. */
  double[] decay() {
    int middle = (problem.stages() - 1) / 2;
    double[] unit = new double[problem.stages()];
    unit[middle] = 1;
    return Arrays.stream(solve(exact, unit), middle, unit.length).map(Math::abs).toArray();
  }

  /** Returns the width that the banded coupling takes for this error. */
  int widthFor(double error) {
    var inverse = new BandedInverse();
    inverse.setMatrices(problem.stages(), 1, 1, problem.array(Field.A), problem.array(Field.B));
    inverse.setWeights(inputWeights, stateWeights);
    return inverse.widthFor(error);
  }

  /** Returns the relative error of one solve with a random right-hand side. */
  double error(CouplingSolver solver) {
    double[] truth = solve(exact, residual);
    return MathArrays.distance(solve(factored(solver), residual), truth)
        / MathArrays.safeNorm(truth);
  }

  /** Returns the median time of one solve. */
  double seconds(CouplingSolver solver) {
    factored(solver);
    double[] step = new double[residual.length];
    double[] seconds = new double[TIMED_SOLVES];
    for (int i = 0; i < TIMED_SOLVES; i++) {
      long start = System.nanoTime();
      solver.solve(residual, step);
      seconds[i] = 1e-9 * (System.nanoTime() - start);
    }
    return StatUtils.percentile(seconds, 50);
  }

  private CouplingSolver factored(CouplingSolver solver) {
    solver.prepare(problem);
    solver.factor(inputWeights, stateWeights);
    return solver;
  }

  private static double[] solve(CouplingSolver solver, double[] right) {
    double[] solution = new double[right.length];
    solver.solve(right, solution);
    return solution;
  }
}
