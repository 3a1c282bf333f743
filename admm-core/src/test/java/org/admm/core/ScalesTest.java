package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Problems whose fields say little, or the wrong thing, about their scales. */
class ScalesTest {
  @ParameterizedTest
  @EnumSource
  void aTotalThatNoInputMovesChangesNoOptimum(Settings.Method method) {
    Settings settings = Settings.tuned().withMethod(method);
    // The pump moves a volume between tanks with areas of 1.3 and 2.9.
    ControlProblem.Builder tanks =
        ControlProblem.horizon(5)
            .initialState(3, 1)
            .dynamics(new double[][] {{1, 0}, {0, 1}}, new double[][] {{-1 / 1.3}, {1 / 2.9}})
            .inputBounds(-1, 1)
            .inputCost(Quadratic.weights(0.1))
            .stateCost(Quadratic.tracking(new double[] {1, 3}, new double[] {1, 1}));
    var judge = new Judge(tanks.build());
    double optimum = Admm.solver(tanks.build(), settings).solve().objective();
    tanks
        .outputs(new double[][] {{1.3, 2.9}}, new double[0][])
        .outputBounds(new double[] {6.8}, new double[] {6.8});

    Solution plan = Admm.solver(tanks.build(), settings).solve();

    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    judge.assertFeasible(plan, 1e-6);
    assertThat(plan.objective()).isCloseTo(optimum, within(2e-6 * optimum));
  }

  /** A synthetic fuel cell and battery. With a steady demand, the battery is best left unused. */
  @Property(tries = 20, seed = "1")
  void aLambdaMapGivesTheSamePlanInAnyUnitOfCharge(
      @ForAll @IntRange(min = -12, max = 6) int digits, @ForAll Settings.Method method) {
    double unit = Math.pow(10, digits);
    double demand = 9000;
    ControlProblem trip =
        ControlProblem.horizon(100)
            .initialState(1.8e7 * unit)
            .inputMap((k, j, watts) -> -1e5 * unit * (1 - Math.sqrt(1 - 2e-5 * (demand - watts))))
            .inputCost(Quadratic.of(new double[] {1e-10}, new double[] {1e-5}, new double[] {0}))
            .inputBounds(0, 50_000)
            .set(Field.STATE_LOWER, Family.each(100, k -> (k == 99 ? 1.8e7 : 1.5e7) * unit))
            .set(Field.STATE_UPPER, 2e7 * unit)
            .build();

    Solution plan = Admm.solver(trip, Settings.tuned().withMethod(method)).solve();

    double optimum = 100 * (1e-10 * demand + 1e-5) * demand;
    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    assertThat(plan.objective()).isCloseTo(optimum, within(2e-6 * optimum));
    assertThat(plan.iterations()).isLessThan(60);
  }

  @Property(tries = 40, seed = "2")
  void costsThatOnlyThePartsKnowAreSolvedAsIfTheyWereStated(
      @ForAll @IntRange(min = -6, max = 6) int digits,
      @ForAll boolean inputsToo,
      @ForAll boolean sensitive,
      @ForAll boolean boxed) {
    double weight = Math.pow(10, digits);
    ControlProblem.Builder problem =
        Family.cart(40, 0.1).initialState(-10, 0).inputBounds(boxed ? -1 : -1e20, boxed ? 1 : 1e20);
    ControlProblem bare = problem.build();
    ControlProblem withInputCost = problem.inputCost(Quadratic.weights(0.05 * weight)).build();
    ControlProblem whole = problem.stateCost(Quadratic.weights(weight, weight)).build();
    Admm.Builder admm = Admm.builder().states(() -> new HiddenCosts.States(whole, sensitive));
    if (inputsToo) {
      admm.inputs(() -> new HiddenCosts.Inputs(whole, sensitive));
    }

    Solution plan = admm.build().solverFor(inputsToo ? bare : withInputCost).solve();

    double optimum = Admm.solver(whole).solve().objective();
    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    assertThat(plan.objective()).isCloseTo(optimum, within(2e-6 * optimum));
    assertThat(plan.iterations()).isLessThan(500);
  }

  @Example
  void aSolveThatIsCutShortNearTheOptimumDoesNotReturnItsStartingPoint() {
    ControlProblem problem =
        Family.cart(40, 0.1)
            .initialState(-10, 0)
            .inputCost(Quadratic.weights(0.05))
            .stateCost(Quadratic.weights(1, 1))
            .build();

    Solution plan =
        Admm.solver(
                problem,
                Settings.tuned()
                    .withPenalties(1, 1)
                    .withPolish(false)
                    .withTolerance(1e-12)
                    .withMaxIterations(100))
            .solve();

    assertThat(plan.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(plan.objective())
        .isCloseTo(Admm.solver(problem).solve().objective(), withinPercentage(1));
  }
}
