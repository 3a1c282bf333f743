package org.admm.core.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.spi.CouplingSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** Extend this to test a {@link CouplingSolver}. Each step is checked against a dense S. */
public abstract class CouplingSolverContract {
  /** For subclasses. */
  protected CouplingSolverContract() {}

  /** Returns a new instance of the part under test. */
  protected abstract CouplingSolver create();

  /** Returns a problem that the part can take. The default has 1 to 3 states and inputs. */
  protected ControlProblem problem(Random random) {
    return problem(random, 1 + random.nextInt(3), 1 + random.nextInt(3));
  }

  /** Returns a problem with random A and B of these sizes, which may vary by stage. */
  protected static ControlProblem problem(Random random, int states, int inputs) {
    return Samples.problem(random, states, inputs);
  }

  /** Returns the relative error allowed in a solve. Raise it for an approximate solver. */
  protected double tolerance() {
    return 1e-11;
  }

  @Test
  public void solvesTheSystemForEachNewSetOfWeights() {
    Random random = new Random(1);
    for (int i = 0; i < Samples.PROBLEMS; i++) {
      FlatProblem data = new FlatProblem(problem(random));
      CouplingSolver solver = create();
      solver.prepare(data);
      check(solver, data, random, 1, 1);
      check(solver, data, random, 1, 1);
    }
  }

  @Test
  public void takesWeightsInAnyUnits() {
    Random random = new Random(2);
    for (double unit : new double[] {1e-30, 1e30}) {
      FlatProblem data = new FlatProblem(problem(random));
      CouplingSolver solver = create();
      solver.prepare(data);
      check(solver, data, random, unit, 1);
    }
  }

  @Test
  public void takesWeightsFarApartUnlessItStatesALeastRatio() {
    Random random = new Random(3);
    for (int i = 0; i < Samples.PROBLEMS; i++) {
      FlatProblem data = new FlatProblem(problem(random));
      CouplingSolver solver = create();
      solver.prepare(data);
      double ratio = solver.leastPenaltyRatio();
      assertTrue(ratio >= 0 && Double.isFinite(ratio), "the least penalty ratio is " + ratio);
      check(solver, data, random, 1, ratio == 0 ? 10 : Math.max(0, -Math.log10(ratio) / 2));
    }
  }

  @Test
  public void preparingAgainFollowsNewMatricesAndAShrinkingHorizon() {
    Random random = new Random(4);
    for (int i = 0; i < Samples.PROBLEMS; i++) {
      FlatProblem data = new FlatProblem(problem(random));
      CouplingSolver solver = create();
      solver.prepare(data);
      check(solver, data, random, 1, 1);

      data.set(Field.A, Arrays.stream(data.array(Field.A)).map(a -> a / 2).toArray());
      if (data.stages() > 1) {
        data.dropFirstStage();
      }
      solver.prepare(data);
      check(solver, data, random, 1, 1);
    }
  }

  /** With no gradient, the recursion's costates are the solution of S·λ = defect. */
  @Test
  public void anyRecursionAgreesWithTheSystem() {
    Random random = new Random(5);
    for (int i = 0; i < Samples.PROBLEMS; i++) {
      FlatProblem data = new FlatProblem(problem(random));
      int stages = data.stages();
      double[] inputWeights = weights(random, stages * data.inputs(), 1, 1);
      double[] stateWeights = weights(random, stages * data.states(), 1, 1);
      double[] curvature =
          DoubleStream.concat(Arrays.stream(inputWeights), Arrays.stream(stateWeights))
              .map(weight -> 1 / weight)
              .toArray();
      double[] defect = random.doubles(stateWeights.length, -1, 1).toArray();
      create()
          .recursion()
          .ifPresent(
              recursion -> {
                double[] step = new double[curvature.length];
                double[] costates = new double[defect.length];
                recursion.resize(stages, data.states(), data.inputs(), false);
                recursion.setDynamics(
                    stages,
                    data.array(Field.A),
                    data.stride(Field.A),
                    data.array(Field.B),
                    data.stride(Field.B));
                recursion.factor(curvature, weights(random, inputWeights.length, 1, 0), null);
                recursion.setDefect(defect);
                recursion.solve(new double[step.length], step);
                recursion.costates(step, costates);
                requireSolution(dense(data, inputWeights, stateWeights), costates, defect);
              });
    }
  }

  /** Factors for weights within some decades of a unit, then solves twice. */
  private void check(
      CouplingSolver solver, FlatProblem data, Random random, double unit, double decades) {
    int size = data.stages() * data.states();
    double[] inputWeights = weights(random, data.stages() * data.inputs(), unit, decades);
    double[] stateWeights = weights(random, size, unit, decades);
    double[] givenInputs = Samples.padded(inputWeights);
    double[] givenStates = Samples.padded(stateWeights);
    solver.factor(givenInputs, givenStates);
    assertArrayEquals(Samples.padded(inputWeights), givenInputs, "the input weights were changed");
    assertArrayEquals(Samples.padded(stateWeights), givenStates, "the state weights were changed");
    // The caller may reuse these arrays, so the solver must not rely on them.
    Arrays.fill(givenInputs, Double.NaN);
    Arrays.fill(givenStates, Double.NaN);

    RealMatrix s = dense(data, inputWeights, stateWeights);
    for (int solve = 0; solve < 2; solve++) {
      double[] residual = random.doubles(size, -1, 1).toArray();
      double[] given = Samples.padded(residual);
      double[] step = Samples.blank(size);
      solver.solve(given, step);
      assertArrayEquals(Samples.padded(residual), given, "the residual was changed");
      requireSolution(s, Samples.written("step", step), residual);
    }
  }

  /** Bounds the backward error, with S scaled to a unit diagonal. */
  private void requireSolution(RealMatrix s, double[] step, double[] residual) {
    double size = 0;
    for (int i = 0; i < step.length; i++) {
      size += Math.sqrt(s.getEntry(i, i)) * Math.abs(step[i]);
    }
    double[] product = s.operate(step);
    for (int i = 0; i < step.length; i++) {
      assertTrue(
          Math.abs(product[i] - residual[i]) <= tolerance() * size * Math.sqrt(s.getEntry(i, i)),
          "row " + i + " of S·step is " + product[i] + " but the residual is " + residual[i]);
    }
  }

  private static double[] weights(Random random, int count, double unit, double decades) {
    return random.doubles(count, -1, 1).map(x -> unit * Math.pow(10, x * decades)).toArray();
  }

  private static RealMatrix dense(FlatProblem data, double[] inputWeights, double[] stateWeights) {
    int n = data.states();
    int m = data.inputs();
    RealMatrix b = MatrixUtils.createRealMatrix(stateWeights.length, inputWeights.length);
    RealMatrix d = MatrixUtils.createRealIdentityMatrix(stateWeights.length);
    for (int k = 0; k < data.stages(); k++) {
      for (int e = 0; e < n * m; e++) {
        b.setEntry(k * n + e / m, k * m + e % m, data.array(Field.B)[k * data.stride(Field.B) + e]);
      }
      for (int e = 0; k > 0 && e < n * n; e++) {
        double a = data.array(Field.A)[k * data.stride(Field.A) + e];
        d.setEntry(k * n + e / n, (k - 1) * n + e % n, -a);
      }
    }
    return gram(b, inputWeights).add(gram(d, stateWeights));
  }

  private static RealMatrix gram(RealMatrix matrix, double[] weights) {
    return matrix
        .multiply(MatrixUtils.createRealDiagonalMatrix(weights))
        .multiply(matrix.transpose());
  }
}
