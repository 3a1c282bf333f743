package org.admm.examples.released;

import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.util.Modules;
import java.util.Arrays;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.Progress;
import org.admm.api.Quadratic;
import org.admm.api.Solution;
import org.admm.api.spi.CouplingSolver;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.api.spi.StoppingRule;
import org.admm.core.Admm;
import org.admm.core.Solver;
import org.admm.core.guice.AdmmModule;
import org.admm.core.linear.LinearMpc;
import org.admm.core.linear.Plant;
import org.admm.phev.PhevModule;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.trip.Trip;
import org.admm.phev.trip.TripPlanner;
import org.admm.phev.vehicle.BuiltInVehicle;

/**
 * A user's program as it was written against the first release, with a part of each kind. It must
 * compile and pass on every later one, so never change it.
 */
public final class ReleasedProgram {
  private ReleasedProgram() {}

  public static void main(String[] args) {
    Module own =
        binder -> {
          binder.bind(InputSubproblem.class).to(SquaredInputs.class);
          binder.bind(StateSubproblem.class).to(PolynomialStates.class);
          binder.bind(CouplingSolver.class).to(TwoByTwo.class);
          binder.bind(StoppingRule.class).to(SevenDigits.class);
        };
    Admm admm =
        Guice.createInjector(Modules.override(new AdmmModule()).with(own)).getInstance(Admm.class);
    // u₀² + u₁² + (x₁ − 5)² + (x₂ − 5)² is least at u = (3, 1), and with x ≤ 3 at u = (8/3, 1/3).
    ControlProblem problem =
        ControlProblem.horizon(2)
            .initialState(0)
            .inputCost(Quadratic.weights(1))
            .stateCost(Quadratic.tracking(new double[] {5}, new double[] {1}))
            .build();
    for (Admm each : new Admm[] {admm, Admm.builder().build()}) {
      Solver solver = each.solverFor(problem);
      expect(solver.solve(), 15);
      solver.update(Field.STATE_UPPER, new double[] {3});
      expect(solver.resolve(), 50.0 / 3);
      // Coefficients replace the target: this is (x − 2.5)².
      solver.update(Field.STATE_COST_LINEAR, new double[] {-5});
      solver.update(Field.STATE_COST_CONSTANT, new double[] {6.25});
      expect(solver.resolve(), 15.0 / 4);
    }

    ControlProblem.Builder copy = ControlProblem.horizon(2).initialState(0);
    for (Field field : Field.values()) {
      copy.set(field, problem.values(field));
    }
    expect(Admm.solver(copy.build()).solve(), 15);

    Plant adder = Plant.discrete(new double[][] {{1}}, new double[][] {{1}});
    LinearMpc mpc = LinearMpc.of(adder, 2).stateWeights(1).inputWeights(1).reference(5).build();
    expect(mpc.solve(), 15);
    expect(Admm.solver(mpc.lifted()).solve(), 15);

    Trip trip =
        Trip.builder(BuiltInVehicle.PRIUS_PRIME.vehicle(), DriveCycle.nedc().laps(6)).build();
    Admm hybrid = Guice.createInjector(new PhevModule()).getInstance(Admm.class);
    // The release gave 0.284 L, from a wrong motor curve and on quadratics that contradicted it.
    near(new TripPlanner(hybrid).plan(trip).drive().fuelLitres(), 0.491, 5e-3);
  }

  private static void expect(Solution solution, double cost) {
    boolean solved =
        switch (solution.status()) {
          case SOLVED -> true;
          case LOCAL, INFEASIBLE, UNBOUNDED, ITERATION_LIMIT, TIME_LIMIT, CANCELLED, STOPPED ->
              false;
        };
    near(solved ? solution.objective() : Double.NaN, cost, 1e-6);
  }

  private static void near(double value, double expected, double share) {
    if (!(Math.abs(value - expected) <= share * expected)) {
      throw new AssertionError(value + " should be " + expected);
    }
  }

  /** Owns its cost, u², and gives only what is required. */
  public static final class SquaredInputs implements InputSubproblem {
    private int count;

    @Override
    public void prepare(FlatProblem problem) {
      count = problem.stages();
    }

    @Override
    public void minimise(
        double[] target, double[] penalty, double[] u, double[] v, double[] sensitivity) {
      for (int k = 0; k < count; k++) {
        u[k] = penalty[k] * target[k] / (2 + penalty[k]);
        v[k] = u[k];
        sensitivity[k] = 1;
      }
    }

    @Override
    public double cost(double[] u) {
      return Arrays.stream(u, 0, count).map(t -> t * t).sum();
    }
  }

  /** Reads its cost from the problem's three coefficients. */
  public static final class PolynomialStates implements StateSubproblem {
    private FlatProblem problem;

    @Override
    public void prepare(FlatProblem problem) {
      this.problem = problem;
    }

    @Override
    public void minimise(double[] target, double[] penalty, double[] x, double[] sensitivity) {
      for (int k = 0; k < problem.stages(); k++) {
        double free =
            (penalty[k] * target[k] - at(Field.STATE_COST_LINEAR, k))
                / (2 * at(Field.STATE_COST_QUADRATIC, k) + penalty[k]);
        x[k] = Math.min(free, at(Field.STATE_UPPER, k));
        sensitivity[k] = x[k] < free ? 0 : 1;
      }
    }

    @Override
    public double cost(double[] x) {
      double sum = 0;
      for (int k = 0; k < problem.stages(); k++) {
        sum +=
            (at(Field.STATE_COST_QUADRATIC, k) * x[k] + at(Field.STATE_COST_LINEAR, k)) * x[k]
                + at(Field.STATE_COST_CONSTANT, k);
      }
      return sum;
    }

    private double at(Field field, int stage) {
      return problem.array(field)[stage];
    }
  }

  /** Solves the two equations of this program's problem, where A and B are 1. */
  public static final class TwoByTwo implements CouplingSolver {
    private double first;
    private double link;
    private double second;

    @Override
    public void prepare(FlatProblem problem) {}

    @Override
    public void factor(double[] inputWeights, double[] stateWeights) {
      first = inputWeights[0] + stateWeights[0];
      link = stateWeights[0];
      second = inputWeights[1] + stateWeights[1] + link;
    }

    @Override
    public void solve(double[] residual, double[] step) {
      step[1] = (residual[1] + link / first * residual[0]) / (second - link / first * link);
      step[0] = (residual[0] + link * step[1]) / first;
    }
  }

  /** Asks for a digit more than the default. */
  public static final class SevenDigits implements StoppingRule {
    @Override
    public Verdict check(Progress progress) {
      return progress.isOptimal(1e-7) ? Verdict.CONVERGED : Verdict.CONTINUE;
    }
  }
}
