package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.solvers.LaguerreSolver;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** The paper preset against a literal dense transcription of the paper's formulas. */
class PublishedAlgorithmTest {
  private static final int STAGES = 25;
  private static final double RHO1 = 1.5;
  private static final double RHO2 = 0.3;
  private static final Settings SETTINGS = Settings.paper().withPenalties(RHO1, RHO2);

  @Property(tries = 5, seed = "1")
  void everyIterateIsThePapers(@ForAll long seed) {
    ControlProblem problem = draw(seed);
    Paper paper = new Paper(problem);
    for (int iteration = 1; iteration <= 30; iteration++) {
      paper.iterate();
      Solution ours =
          Admm.solver(problem, SETTINGS.withTolerance(1e-300).withMaxIterations(iteration)).solve();

      assertThat(Judge.flat(ours.inputs())).containsExactly(paper.u.toArray(), within(1e-8));
      assertThat(Judge.flat(ours.states())).containsExactly(paper.x.toArray(), within(1e-8));
    }
  }

  @Property(tries = 5, seed = "2")
  void itStopsWhenThePapersResidualsDo(@ForAll long seed) {
    ControlProblem problem = draw(seed);
    List<double[]> residuals = new ArrayList<>();
    Solution ours =
        Admm.builder()
            .settings(SETTINGS.withTolerance(1e-3))
            .listener(now -> residuals.add(new double[] {now.primalResidual(), now.dualResidual()}))
            .build()
            .solverFor(problem)
            .solve();

    Paper paper = new Paper(problem);
    int iterations = 0;
    do {
      paper.iterate();
      assertThat(residuals.get(++iterations))
          .containsExactly(new double[] {paper.primal, paper.dual}, within(1e-8));
    } while (paper.primal > 1e-3 || paper.dual > 1e-3);
    assertThat(ours.status()).isEqualTo(Status.SOLVED);
    assertThat(ours.iterations()).isEqualTo(iterations);
  }

  private static ControlProblem draw(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Family.paper(random, STAGES)
        .set(Field.A, Family.each(STAGES, k -> random.nextDouble(0.95, 1.05)))
        .build();
  }

  private static final class Paper {
    final ControlProblem problem;
    final RealMatrix psi = MatrixUtils.createRealMatrix(STAGES, STAGES);
    final RealVector phiX0 = new ArrayRealVector(STAGES);
    final RealMatrix inverse;
    final RealVector u = new ArrayRealVector(STAGES);
    RealVector v;
    RealVector x;
    RealVector y = new ArrayRealVector(STAGES);
    RealVector z = new ArrayRealVector(STAGES);
    double primal;
    double dual;

    Paper(ControlProblem problem) {
      this.problem = problem;
      for (int i = 0; i < STAGES; i++) {
        double product = 1;
        for (int j = i; j >= 0; j--) {
          psi.setEntry(i, j, product);
          product *= problem.value(Field.A, j, 0);
        }
        phiX0.setEntry(i, product * problem.initialState()[0]);
        u.setEntry(i, minimiser(g(i)));
      }
      inverse =
          MatrixUtils.inverse(
              MatrixUtils.createRealIdentityMatrix(STAGES)
                  .scalarMultiply(RHO1)
                  .add(psi.transpose().multiply(psi).scalarMultiply(RHO2)));
      v = mapped();
      x = phiX0.add(psi.operate(v)).map(clip(2)::applyAsDouble);
    }

    void iterate() {
      for (int k = 0; k < STAGES; k++) {
        PolynomialFunction miss = b(k).add(polynomial(y.getEntry(k) - v.getEntry(k)));
        u.setEntry(k, minimiser(g(k).add(miss.multiply(miss).multiply(polynomial(RHO1 / 2)))));
      }
      RealVector previous = v;
      v =
          inverse.operate(
              mapped()
                  .add(y)
                  .mapMultiply(RHO1)
                  .add(psi.preMultiply(x.subtract(phiX0).subtract(z)).mapMultiply(RHO2)));
      RealVector rollout = phiX0.add(psi.operate(v));
      x = rollout.add(z).map(clip(2)::applyAsDouble);
      y = y.add(mapped()).subtract(v);
      z = z.add(rollout).subtract(x);
      primal = Math.hypot(mapped().getDistance(v), rollout.getDistance(x));
      RealVector slopes =
          new ArrayRealVector(
              Family.each(STAGES, k -> b(k).polynomialDerivative().value(u.getEntry(k))));
      dual = RHO1 * slopes.ebeMultiply(v.subtract(previous)).getNorm();
    }

    private RealVector mapped() {
      return new ArrayRealVector(Family.each(STAGES, k -> b(k).value(u.getEntry(k))));
    }

    /** The best of the derivative's roots, clipped to the box. */
    private static double minimiser(PolynomialFunction cost) {
      double best = cost.value(-0.5) < cost.value(0.5) ? -0.5 : 0.5;
      PolynomialFunction slope = cost.polynomialDerivative();
      for (Complex root :
          new LaguerreSolver(1e-14, 1e-14).solveAllComplex(slope.getCoefficients(), 0)) {
        double candidate = clip(0.5).applyAsDouble(root.getReal());
        best = cost.value(candidate) < cost.value(best) ? candidate : best;
      }
      return best;
    }

    private PolynomialFunction g(int k) {
      return polynomial(
          0,
          problem.value(Field.INPUT_COST_LINEAR, k, 0),
          problem.value(Field.INPUT_COST_QUADRATIC, k, 0));
    }

    private PolynomialFunction b(int k) {
      return polynomial(
          problem.value(Field.INPUT_MAP_CONSTANT, k, 0),
          problem.value(Field.INPUT_MAP_LINEAR, k, 0),
          problem.value(Field.INPUT_MAP_QUADRATIC, k, 0));
    }

    private static PolynomialFunction polynomial(double... coefficients) {
      return new PolynomialFunction(coefficients);
    }

    private static DoubleUnaryOperator clip(double limit) {
      return value -> Math.max(-limit, Math.min(limit, value));
    }
  }
}
