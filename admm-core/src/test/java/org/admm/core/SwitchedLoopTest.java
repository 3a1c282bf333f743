package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.Mode;
import org.admm.api.Modes;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.StageSet;
import org.admm.api.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A heat pump in closed loop, judged by the room and by how it ran. */
class SwitchedLoopTest {
  private static final int SHORTEST_RUN = 4;
  private static final double START = 0.03;
  private static final Modes PUMP =
      Modes.of(Mode.of("off", 0, 0), Mode.of("on", 1.2, 2.5).withMinimumStages(SHORTEST_RUN))
          .withSwitchCost(new double[][] {{0, START}, {0, 0}});

  private Heater heater = Heater.draw(3, 60);
  private final StringBuilder runs = new StringBuilder();
  private final Set<Status> statuses = EnumSet.noneOf(Status.class);
  private double temperature = 20.5;
  private double coldest = 20.5;
  private double cost;

  private void step(Controller controller, int k) {
    double u = controller.step(temperature)[0];
    assertThat(u == 0 || (u >= 1.2 && u <= 2.5)).as("input %s", u).isTrue();
    assertThat(controller.plan().mode(0, 0)).isEqualTo(u > 0 ? 1 : 0);
    cost += heater.tariff()[k] * u + (u > 0 && !runs.toString().endsWith("1") ? START : 0);
    runs.append(u > 0 ? '1' : '0');
    statuses.add(controller.status());
    temperature = Heater.DECAY * temperature + Heater.GAIN * u + heater.weather()[k];
    coldest = Math.min(coldest, temperature);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 7, 12, 16, 23})
  void aShrinkingHorizonKeepsItsMinimumRunsAndCostsNoMoreThanItsFirstPlan(int seed) {
    heater = Heater.draw(seed, 60);
    ControlProblem problem = heater.room().modes(0, PUMP).build();
    Controller controller = Admm.builder().build().shrinkingController(problem);

    for (int k = 0; k < 60; k++) {
      step(controller, k);
    }

    assertThat(runs).doesNotContainPattern("(^|0)1{1,3}0");
    assertThat(coldest).isGreaterThan(19 - 1e-5);
    assertThat(statuses).isSubsetOf(Status.SOLVED, Status.LOCAL);
    assertThat(cost).isLessThan(Admm.solver(problem).solve().objective() + 1e-5);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 50_000})
  void aRecedingHorizonHeatsAColdRoomAtFullPowerAndThenHoldsIt(int budget) {
    var window =
        new Heater(Arrays.copyOf(heater.tariff(), 16), Arrays.copyOf(heater.weather(), 16));
    Controller controller =
        Admm.builder()
            .settings(Settings.tuned().withMaxIterations(budget))
            .build()
            .recedingController(window.room().modes(0, PUMP).build());
    temperature = 16;

    for (int k = 0; k < 44; k++) {
      controller.update(Field.INPUT_COST_LINEAR, Arrays.copyOfRange(heater.tariff(), k, k + 16));
      controller.update(Field.C, Arrays.copyOfRange(heater.weather(), k, k + 16));
      step(controller, k);
      // Two iterations can only fall back on an earlier plan, which settles nothing.
      if (budget > 2 || controller.status() != Status.ITERATION_LIMIT) {
        assertThat(controller.status() == Status.INFEASIBLE)
            .as("step %d", k)
            .isEqualTo(temperature < 19 - 1e-5);
      }
      assertThat(temperature).isGreaterThan(Math.min(19 - 1e-5, 16 + 0.5 * (k + 1)));
    }

    assertThat(runs).doesNotContainPattern("(^|0)1{1,3}0");
  }

  @Test
  void aStepThatHasHadAPlanKeepsItsBudgetAndFallsBackOnThatPlan() {
    Controller controller =
        Admm.builder()
            .settings(Settings.tuned().withTimeLimit(Duration.ZERO))
            .build()
            .shrinkingController(heater.room().modes(0, PUMP).build());
    step(controller, 0);
    double[][] first = controller.plan().inputs();

    // From a colder room that plan breaks a bound, and there is no time for another.
    temperature -= 1;
    for (int k = 1; k < 30; k++) {
      step(controller, k);
      assertThat(controller.plan().iterations()).isZero();
      assertThat(controller.plan().input(0, 0)).isCloseTo(first[k][0], within(1e-9));
      assertThat(controller.status()).isEqualTo(Status.TIME_LIMIT);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 150})
  void aFewIterationsAStepStillAnswerAKick(int budget) {
    Controller controller =
        Admm.builder()
            .settings(Settings.tuned().withMaxIterations(budget))
            .build()
            .shrinkingController(heater.room().modes(0, PUMP).build());

    for (int k = 0; k < 40; k++) {
      temperature -= k == 10 ? 2.5 : 0;
      coldest = k == 25 ? temperature : coldest;
      step(controller, k);
      assertThat(k == 0 || controller.plan().iterations() <= budget + 2).isTrue();
    }

    assertThat(coldest).isGreaterThan(19 - 1e-4);
    assertThat(runs).doesNotContainPattern("(^|0)1{1,3}0");
  }

  /** The last schedule, moved on, is often short of the load. The least budget cannot mend that. */
  @ParameterizedTest
  @ValueSource(ints = {4, 16, 60})
  void unitsOnATightBudgetMeetARepeatingLoadAtEveryStep(int budget) {
    int stages = 24;
    double[] most = {120, 90, 70, 50};
    ControlProblem.Builder builder =
        ControlProblem.horizon(stages)
            .initialState(0)
            .dynamics(new double[][] {{0}}, new double[1][most.length])
            .outputs(new double[0][], new double[][] {{1, 1, 1, 1}})
            .outputBounds(new double[] {0}, new double[] {0})
            .set(ExtraField.RATE_LOWER, Family.each(most.length, j -> -most[j] / 2))
            .set(ExtraField.RATE_UPPER, Family.each(most.length, j -> most[j] / 2));
    for (int j = 0; j < most.length; j++) {
      Mode on = Mode.of("on", 0.3 * most[j], most[j]).withCost(0, 15 + 5 * j, 200);
      builder.modes(
          j,
          Modes.of(Mode.of("off", 0, 0), on.withMinimumStages(3))
              .withSwitchCost(new double[][] {{0, 500}, {0, 0}}));
    }
    Controller controller =
        Admm.builder()
            .settings(Settings.tuned().withMaxIterations(budget))
            .build()
            .recedingController(builder.build());

    int overruns = 0;
    for (int step = 0; step < 50; step++) {
      int now = step;
      double[] load = Family.each(stages, k -> -180 - 110 * Math.sin((now + k) / 5.0));
      controller.update(ExtraField.OUTPUT_CONSTANT, load);

      assertThat(Arrays.stream(controller.step(0)).sum()).isCloseTo(-load[0], within(1e-3));
      overruns += controller.plan().iterations() > budget + 2 ? 1 : 0;
    }

    // The first step, and one whenever a plan has been used up.
    assertThat(overruns).isLessThanOrEqualTo(budget < 60 ? 1 + 50 / stages : 1);
  }

  @Test
  void aFirstLoadBeyondAllUnitsIsMetAsFarAsTheyCan() {
    Modes unit = Modes.of(Mode.of("off", 0, 0), Mode.of("on", 2, 2).withCost(0, 0, 1e5));
    Controller controller =
        Admm.builder()
            .build()
            .recedingController(
                ControlProblem.horizon(6)
                    .initialState(0)
                    .dynamics(new double[][] {{0}}, new double[][] {{0, 0}})
                    .outputs(new double[0][], new double[][] {{1, 1}})
                    .outputBounds(new double[] {5}, new double[] {5})
                    .modes(0, unit)
                    .modes(1, unit)
                    .build());

    assertThat(controller.step(0)).containsExactly(2, 2);
    assertThat(controller.status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void countsAreCarriedFromStepToStepUntilTheyAreRestarted() {
    Mode on = Mode.of("on", 1, 1).withMaximumStages(3).withMaximumEntries(2);
    Controller controller = paidToRun(on);

    assertThat(run(controller, 14)).isEqualTo("11101110000000");
    controller.restartCounts(0);
    assertThat(run(controller, 5)).isEqualTo("11101");
  }

  @Test
  void hoursThatCanNoLongerBeMetAreMetAsFarAsTheyCan() {
    Controller controller =
        Admm.builder()
            .build()
            .shrinkingController(
                ControlProblem.horizon(6)
                    .initialState(0)
                    .inputCost(Quadratic.linear(1))
                    .modes(
                        0,
                        Modes.of(Mode.of("off", 0, 0), Mode.of("on", 1, 1).withTotalStages(6, 6)))
                    .build());
    controller.step(0);
    controller.previousMode(0, 0, 1);

    assertThat(run(controller, 5)).isEqualTo("11111");
    assertThat(controller.status()).isEqualTo(Status.INFEASIBLE);
  }

  /** It earns a little more for running sooner. */
  private static Controller paidToRun(Mode on) {
    return Admm.builder()
        .build()
        .recedingController(
            ControlProblem.horizon(8)
                .initialState(0)
                .set(Field.INPUT_COST_LINEAR, Family.each(8, k -> -1 + 0.05 * k))
                .modes(0, Modes.of(Mode.of("off", 0, 0), on))
                .build());
  }

  private static String run(Controller controller, int steps) {
    var modes = new StringBuilder();
    for (int k = 0; k < steps; k++) {
      modes.append(Math.round(controller.step(0)[0]));
    }
    return modes.toString();
  }

  @Test
  void aModeThatWasEnteredFromOutsideIsKeptForWhatItStillOwes() {
    Controller controller =
        Admm.builder()
            .build()
            .shrinkingController(
                heater
                    .room()
                    .set(Field.INPUT_COST_LINEAR, Family.each(60, k -> k < 10 ? 1 : 0.01))
                    .modes(0, PUMP)
                    .build());
    temperature = 22;

    controller.previousMode(0, 1, 1);
    for (int k = 0; k < 4; k++) {
      step(controller, k);
    }

    assertThat(runs).hasToString("1110");
  }

  @Test
  void aModeThatIsWithdrawnEndsItsRun() {
    Controller controller =
        Admm.builder().build().recedingController(Heater.draw(3, 3).room().modes(0, PUMP).build());
    controller.previousMode(0, 1, 1);

    controller.update(0, Modes.of(Mode.of("off", 0, 0), Mode.of("on", Double.NaN, Double.NaN)));

    assertThat(controller.step(22)).containsExactly(0);
    assertThat(controller.status()).isEqualTo(Status.INFEASIBLE);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCartWithThreeLevelsBrakesBackIntoItsSet(boolean curved) {
    StageSet slow =
        curved
            ? StageSet.ball(2.0, 0, 1)
            : StageSet.halfSpaces(new double[][] {{1, 1}}, new double[] {2});
    Controller controller =
        Admm.builder()
            .build()
            .recedingController(
                Cart.towards(0, 12)
                    .stateBounds(new double[] {-100, -100}, new double[] {100, 100})
                    .stateSet(slow)
                    .modes(
                        0,
                        Modes.of(
                            Mode.of("back", -1, -1), Mode.of("off", 0, 0), Mode.of("on", 1, 1)))
                    .build());
    var cart = new Cart(1, 2.5);
    assertThat(cart.drive(controller, 1)).isEqualTo(-1);
    assertThat(controller.status()).isEqualTo(Status.INFEASIBLE);
    cart.drive(controller, 70);
    // Full braking stops it at 1 + 2.5²/2.
    assertThat(cart.furthest).isLessThan(4.2);
    assertThat(Math.hypot(cart.state[0], cart.state[1])).isLessThan(2.01);
    assertThat(controller.status()).isIn(Status.SOLVED, Status.LOCAL);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.6, 3.6})
  void anInputThatIsInNoModeRampsToOneAtItsRate(double applied) {
    Controller controller =
        Admm.builder()
            .build()
            .recedingController(
                Heater.draw(3, 8)
                    .room()
                    .stateBounds(10, 40)
                    .set(ExtraField.RATE_LOWER, -0.25)
                    .set(ExtraField.RATE_UPPER, 0.25)
                    .modes(0, PUMP)
                    .build());
    controller.previousInput(applied);
    double last = applied;
    for (int k = 0; k < 6; k++) {
      double u = controller.step(21)[0];
      assertThat(u).isCloseTo(last, within(0.25 + 1e-6));
      last = u;
    }
    assertThat(last == 0 || (last >= 1.2 && last <= 2.5)).as("input %s", last).isTrue();
    assertThat(controller.status()).isIn(Status.SOLVED, Status.LOCAL);
  }

  @Test
  void aStepThatFindsNoPlanStopsLookingAtTheDefaultIterationLimit() {
    // Whole steps can never add up to a half, and only branching shows that.
    int stages = 16;
    int lastSum = 2 * (stages - 1);
    ControlProblem problem =
        ControlProblem.horizon(stages)
            .initialState(0, 0)
            .dynamics(new double[][] {{1, 0}, {0.1, 1}}, new double[][] {{1}, {0}})
            .inputCost(Quadratic.weights(1))
            .set(Field.STATE_LOWER, Family.each(2 * stages, e -> e == lastSum ? 7.4 : -100))
            .set(Field.STATE_UPPER, Family.each(2 * stages, e -> e == lastSum ? 7.6 : 100))
            .modes(
                0, Modes.of(Mode.of("off", 0, 0), Mode.of("on", 1, 1.001), Mode.of("double", 2, 2)))
            .build();
    var most = new AtomicInteger();
    Controller controller =
        Admm.builder()
            .settings(Settings.tuned().withPolish(false).withMaxIterations(5))
            .listener(progress -> most.accumulateAndGet(progress.iteration(), Math::max))
            .build()
            .recedingController(problem);

    double u = controller.step(0, 0)[0];

    assertThat(most.get()).isBetween(6, Settings.tuned().maxIterations());
    assertThat(controller.status()).isNotIn(Status.SOLVED, Status.LOCAL);
    assertThat(u == 0 || u == 2 || (u >= 1 && u <= 1.001)).as("input %s", u).isTrue();
  }

  @Test
  void aRangeWithOneEndMissingIsRefused() {
    assertThatThrownBy(
            () ->
                heater
                    .room()
                    .modes(0, Modes.of(Mode.of("off", 0, 0), Mode.of("on", 1, Double.NaN)))
                    .build())
        .hasMessageContaining("upper")
        .hasMessageContaining("not offered");
  }
}
