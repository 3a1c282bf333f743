package org.admm.core.subproblem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.SolverPartException;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.junit.jupiter.api.Test;

class StandardPartsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  @Test
  void aPriceEqualToALinearCostGivesAFiniteMinimumAtThePointNearestZero() {
    var quadratic = one().inputCost(Quadratic.linear(0.7)).set(Field.INPUT_MAP_LINEAR, 0.3);
    var lambda = one().inputCost((k, j, u) -> 0.7 * u).inputMap((k, j, u) -> 0.3 * u);

    for (var builder : new ControlProblem.Builder[] {quadratic, lambda}) {
      StandardInputs inputs = inputs(builder.inputBounds(2, NONE));
      double[] u = new double[1];
      assertThat(inputs.minimiseAtPrice(new double[] {0.7 / 0.3}, u, new double[1]))
          .isCloseTo(0, within(1e-14));
      assertThat(u).containsExactly(2);
      assertThat(inputs.minimiseAtPrice(new double[] {2.334}, u, new double[1])).isEqualTo(-NONE);
    }
  }

  @Test
  void aSoftBoundHoldsAgainstAnyPriceUpToItsPenalty() {
    var quadratic = one().stateBounds(-1, 2).softStateBounds(5);
    var lambda = one().stateBounds(-1, 2).softStateBounds(5).stateCost((k, i, x) -> 0);

    for (var builder : new ControlProblem.Builder[] {quadratic, lambda}) {
      StandardStates states = states(builder);
      assertThat(states.minimumAtPrice(new double[] {5})).isEqualTo(-10);
      assertThat(states.minimumAtPrice(new double[] {-4})).isEqualTo(-4);
      assertThat(states.minimumAtPrice(new double[] {5.01})).isEqualTo(-NONE);
    }
  }

  @Test
  void aCurvedCostLeavesASoftBoundByTheExcessOfItsSlope() {
    // x² − 9x + 5(x − 1) is least at x = 2.
    var problem = one().stateCost(Quadratic.weights(1)).stateBounds(-1, 1).softStateBounds(5);

    assertThat(states(problem).minimumAtPrice(new double[] {9})).isEqualTo(-9);
  }

  @Test
  void aFreeStateWithNoCostHasAMinimumOnlyAtPriceZero() {
    assertThat(states(one()).minimumAtPrice(new double[] {0})).isZero();
    assertThat(states(one()).minimumAtPrice(new double[] {1e-300})).isEqualTo(-NONE);
  }

  @Property(tries = 200, seed = "1")
  void aTinyPenaltyWithADistantTargetActsAsAPrice(@ForAll long seed) {
    Random random = new Random(seed);
    double bend = random.nextDouble(0, 0.3);
    double price = random.nextDouble(0, 2);
    double unit = Math.pow(10, random.nextInt(-6, 7));
    var quadratic =
        one()
            .set(Field.INPUT_COST_QUADRATIC, 1 / unit / unit)
            .set(Field.INPUT_MAP_QUADRATIC, -bend / unit / unit)
            .set(Field.INPUT_MAP_LINEAR, 1 / unit);
    var lambda =
        one()
            .inputCost((k, j, u) -> Math.pow(u / unit, 2))
            .inputMap((k, j, u) -> u / unit - bend * Math.pow(u / unit, 2));
    double expected = price / (2 + 2 * price * bend);
    double slope = 1 - 2 * bend * expected;

    for (var builder : new ControlProblem.Builder[] {quadratic, lambda}) {
      builder.inputBounds(-3 * unit, random.nextBoolean() ? 3 * unit : NONE);
      double[] u = {random.nextDouble(-3, 3) * unit};
      double[] sensitivity = new double[1];
      inputs(builder)
          .minimise(
              new double[] {price * 1e12}, new double[] {1e-12}, u, new double[1], sensitivity);

      assertThat(u[0] / unit).isCloseTo(expected, within(1e-9));
      assertThat(sensitivity[0]).isCloseTo(slope * slope / (2 + 2 * price * bend), within(1e-3));
    }
  }

  @Property(tries = 6, seed = "2")
  void lambdasReachTheOptimumOfTheSameProblemInClosedForm(@ForAll long seed) {
    Random random = new Random(seed);
    double[] tariff = random.doubles(20, 0.1, 1).toArray();
    var builder =
        ControlProblem.horizon(20)
            .initialState(0.5)
            .inputBounds(-1, random.nextBoolean() ? 1 : NONE)
            .stateBounds(0, NONE)
            .inputMap(Quadratic.of(new double[] {-0.1}, new double[] {1}, new double[] {-0.2}))
            .set(Field.INPUT_COST_QUADRATIC, 0.05)
            .set(Field.INPUT_COST_LINEAR, tariff)
            .stateCost(Quadratic.tracking(new double[] {2}, new double[] {0.01}));
    Settings tight = Settings.tuned().withTolerance(1e-9);
    double optimum = Admm.solver(builder.build(), tight).solve().objective();

    builder
        .inputMap((k, j, u) -> u - 0.1 * u * u - 0.2)
        .inputCost((k, j, u) -> (0.05 * u + tariff[k]) * u)
        .stateCost((k, i, x) -> 0.01 * (x - 2) * (x - 2));
    Solution plan = Admm.solver(builder.build(), tight).solve();

    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    assertThat(plan.objective()).isCloseTo(optimum, within(1e-8));
  }

  @Property(tries = 400, seed = "3")
  void aKinkedCostShrinksTheTargetInABoxOfAnySize(@ForAll long seed) {
    Random random = new Random(seed);
    double target = random.nextDouble(-2, 2);
    double strength = Math.pow(10, random.nextDouble(-4, 0.5));
    double bound = random.nextInt(5) == 0 ? NONE : 3 * Math.pow(10, random.nextInt(20));
    var problem = one().inputBounds(-bound, bound).inputCost((k, j, u) -> strength * Math.abs(u));
    double[] u = {random.nextDouble(-3, 3)};

    inputs(problem)
        .minimise(new double[] {target}, new double[] {1}, u, new double[1], new double[1]);

    double shrunk = Math.signum(target) * Math.max(0, Math.abs(target) - strength);
    assertThat(u[0]).isCloseTo(shrunk, within(2e-7));
  }

  @Property(tries = 200, seed = "4")
  void aCostThatOverflowsFarAwayIsStillMinimisedToItsLastDigits(@ForAll long seed) {
    Random random = new Random(seed);
    double price = Math.exp(random.nextDouble(-5, 30));
    double bound = random.nextBoolean() ? NONE : 40 * Math.pow(10, random.nextInt(9));
    var problem = one().inputBounds(-bound, bound).inputCost((k, j, u) -> Math.exp(u));
    double[] u = new double[1];

    double least = inputs(problem).minimiseAtPrice(new double[] {price}, u, new double[1]);

    assertThat(least / price).isCloseTo(1 - Math.log(price), within(1e-12));
    assertThat(u[0]).isCloseTo(Math.log(price), within(1e-6));
  }

  @Test
  void aLinearCostUnderATinyPenaltyKeepsItsDigits() {
    var problem = one().inputBounds(-1, 1).inputCost((k, j, u) -> u);
    double[] u = {0.9};

    inputs(problem)
        .minimise(
            new double[] {0x1p20 + 0.3}, new double[] {0x1p-20}, u, new double[1], new double[1]);

    assertThat(u[0]).isCloseTo(0.3, within(2e-9));
  }

  @Test
  void aLambdaThatGivesNanIsNamedWithItsStageAndEntry() {
    var problem =
        ControlProblem.horizon(5)
            .initialState(0, 0)
            .inputBounds(-1, 1)
            .inputMap((stage, entry, u) -> stage == 3 && entry == 1 ? Math.sqrt(u) : u);

    assertThatThrownBy(() -> Admm.solver(problem.build()).solve())
        .isInstanceOf(SolverPartException.class)
        .hasMessageContaining("inputMap returned NaN at stage 3, entry 1");
  }

  @Test
  void aConcaveCostIsRefusedWithItsFieldAndStage() {
    var problem = ControlProblem.horizon(5).initialState(0);

    assertThatThrownBy(() -> states(problem.stateCost((k, i, x) -> (1.5 - k) * x * x)))
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContainingAll("stateCost, stage 2", "concave");
    assertThatThrownBy(() -> inputs(problem.inputBounds(0, 1).inputCost((k, j, u) -> Math.sqrt(u))))
        .hasMessageContainingAll("inputCost, stage 0", "concave");
  }

  private static ControlProblem.Builder one() {
    return ControlProblem.horizon(1).initialState(0);
  }

  private static StandardInputs inputs(ControlProblem.Builder problem) {
    var inputs = new StandardInputs();
    inputs.prepare(new FlatProblem(problem.build()));
    return inputs;
  }

  private static StandardStates states(ControlProblem.Builder problem) {
    var states = new StandardStates();
    states.prepare(new FlatProblem(problem.build()));
    return states;
  }
}
