package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.admm.api.Conflict;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.Infeasibility;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Modes;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.StageSet;
import org.admm.api.Status;
import org.admm.core.stopping.StoppingRules;

class ModesTest {
  private static final Mode OFF = Mode.of("off", 0, 0);

  /** A ball that never binds takes the search from the linear relaxation to the convex one. */
  @Property(tries = 500, seed = "1")
  void theBoundAndThePlanEncloseEnumeration(
      @ForAll long seed,
      @ForAll Settings.Method method,
      @ForAll boolean withRules,
      @ForAll @IntRange(max = 3) int relaxation) {
    var small = new SmallSwitched(seed, withRules);
    double best = small.enumerate();
    Assume.that(!Double.isNaN(best));

    ControlProblem problem =
        relaxation == 3 ? small.builder().inputSet(StageSet.ball(5, 0)).build() : small.problem();

    Solution plan = Admm.solver(problem, Settings.tuned().withMethod(method)).solve();

    if (Double.isInfinite(best)) {
      assertThat(plan.status()).isEqualTo(Status.INFEASIBLE);
      assertThat(plan.conflict()).isPresent();
      return;
    }
    double tolerance = 2e-6 * Math.abs(best) + 1e-7;
    assertThat(plan.status()).isIn(Status.SOLVED, Status.LOCAL);
    small.assertFeasible(plan);
    assertThat(plan.lowerBound()).isLessThanOrEqualTo(best + tolerance);
    assertThat(plan.objective()).isLessThanOrEqualTo(best + tolerance);
  }

  @Property(tries = 8, seed = "2")
  void aHeaterWithLevelsIsAsCheapAsDynamicProgramming(@ForAll long seed) {
    Heater heater = Heater.draw(seed, 96);

    Solution plan =
        Admm.solver(
                heater
                    .room()
                    .modes(0, Modes.of(OFF, Mode.of("low", 1.2, 1.2), Mode.of("high", 2.5, 2.5)))
                    .build())
            .solve();

    double programmed = heater.programmed(0, 1.2, 2.5);
    assertThat(plan.status()).isEqualTo(Status.LOCAL);
    new Judge(heater.room().build()).assertFeasible(plan, 1e-6);
    assertThat(plan.objective()).isLessThan(1.005 * programmed);
    assertThat(plan.lowerBound()).isBetween(0.9 * programmed, programmed);
  }

  @Property(tries = 40, seed = "3")
  void buyingAndSellingJoinIntoAConvexProblemThatIsSolved(
      @ForAll long seed, @ForAll boolean curved, @ForAll boolean unlimited) {
    var random = new SplittableRandom(seed);
    int stages = random.nextInt(30, 100);
    double[] buy =
        Family.each(stages, k -> 0.2 + 0.1 * Math.sin(k / 5.0) + random.nextDouble(0.05));
    double[] sell = Family.each(stages, k -> buy[k] - 0.08);
    double[] load = Family.each(stages, k -> 2 * Math.sin(k / 9.0) + random.nextDouble());
    double bend = curved ? 0.01 : 0;
    double most = unlimited ? Double.POSITIVE_INFINITY : 6;
    // A battery and the grid meet a load.
    ControlProblem switched =
        ControlProblem.horizon(stages)
            .initialState(3)
            .dynamics(new double[][] {{1}}, new double[][] {{0.25, 0}})
            .stateBounds(0, 6)
            .inputBounds(new double[] {-2, -most}, new double[] {2, most})
            .outputs(new double[0][], new double[][] {{-1, 1}})
            .set(ExtraField.OUTPUT_LOWER, load)
            .set(ExtraField.OUTPUT_UPPER, load)
            .modes(
                1,
                Modes.of(
                    Mode.of("sell", -most, 0).with(ModeField.COST_LINEAR, sell),
                    Mode.of("buy", 0, most).withCost(bend, 0, 0).with(ModeField.COST_LINEAR, buy)))
            .build();
    ControlProblem split =
        ControlProblem.horizon(stages)
            .initialState(3)
            .dynamics(new double[][] {{1}}, new double[][] {{0.25, 0, 0}})
            .stateBounds(0, 6)
            .inputBounds(new double[] {-2, -6, 0}, new double[] {2, 0, 6})
            .outputs(new double[0][], new double[][] {{-1, 1, 1}})
            .set(ExtraField.OUTPUT_LOWER, load)
            .set(ExtraField.OUTPUT_UPPER, load)
            .set(Field.INPUT_COST_QUADRATIC, 0, 0, bend)
            .set(
                Field.INPUT_COST_LINEAR,
                Family.each(3 * stages, e -> e % 3 == 0 ? 0 : (e % 3 == 1 ? sell : buy)[e / 3]))
            .build();

    Solution plan = Admm.solver(switched).solve();

    double optimum = Admm.solver(split, Settings.tuned().withTolerance(1e-9)).solve().objective();
    assertThat(plan.status()).as("%s", plan).isEqualTo(Status.SOLVED);
    assertThat(plan.objective()).isCloseTo(optimum, within(2e-6 * Math.abs(optimum)));
  }

  @Property(tries = 12, seed = "4")
  void aLargeStoreIsPlannedByPricesAsWellAsByDynamicProgramming(
      @ForAll long seed, @ForAll Settings.Method method) {
    var random = new SplittableRandom(seed);
    int stages = 300;
    double decay = random.nextBoolean() ? 1 : 0.999;
    double bend = random.nextBoolean() ? 0 : 0.2;
    double[] draw =
        Family.each(stages, k -> -0.35 - 0.3 * Math.sin(k / 25.0) - random.nextDouble(0.1));
    double[] tariff =
        Family.each(stages, k -> 1 + 0.2 * Math.sin(k / 40.0) + random.nextDouble(0.1));
    ControlProblem.Builder tank =
        ControlProblem.horizon(stages)
            .initialState(10)
            .set(Field.A, decay)
            .set(Field.C, draw)
            .stateBounds(0, 25)
            .inputBounds(0, 1)
            .set(Field.INPUT_COST_QUADRATIC, bend)
            .set(Field.INPUT_COST_LINEAR, tariff);
    Judge judge = new Judge(tank.build());

    Solution plan =
        Admm.solver(
                tank.modes(0, Modes.of(OFF, Mode.of("pump", 0.4, 1).withCost(0, 0, 0.1))).build(),
                Settings.tuned().withMethod(method))
            .solve();

    double programmed =
        new OneStateProgram(
                decay,
                draw,
                0,
                25,
                Family.each(14, i -> i == 0 ? 0 : 0.35 + 0.05 * i),
                u -> u,
                (k, j, u) -> u == 0 ? 0 : (bend * u + tariff[k]) * u + 0.1)
            .costFrom(10);
    judge.assertFeasible(plan, 1e-6);
    assertThat(plan.passes()).containsKey("priceSearch");
    assertThat(plan.passes().get("admm") > 0).isEqualTo(method == Settings.Method.ADMM);
    assertThat(plan.objective()).isLessThan(1.002 * programmed);
    assertThat(plan.lowerBound()).isBetween(0.99 * programmed, programmed);
  }

  @Example
  void twoLoadsUnderOneCapNeverRunTogether() {
    Heater heater = Heater.draw(1, 48);
    Modes onOff = Modes.of(OFF, Mode.of("on", 2.5, 2.5).withMinimumStages(2));
    ControlProblem problem =
        ControlProblem.horizon(48)
            .initialState(20.5, 19.5)
            .dynamics(new double[][] {{0.98, 0}, {0, 0.98}}, new double[][] {{0.35, 0}, {0, 0.35}})
            .disturbance(0.06, 0.06)
            .stateBounds(19, 23)
            .set(Field.INPUT_COST_LINEAR, Family.each(96, e -> heater.tariff()[e / 2]))
            .outputs(new double[0][], new double[][] {{1, 1}})
            .set(ExtraField.OUTPUT_UPPER, 3)
            .modes(0, onOff)
            .modes(1, onOff)
            .build();

    Solution plan = Admm.solver(problem).solve();

    assertThat(plan.status()).isEqualTo(Status.LOCAL);
    assertThat(Arrays.stream(plan.inputs())).allMatch(u -> u[0] + u[1] <= 2.5);
    assertThat(Judge.flat(plan.states()))
        .containsExactly(new Judge(problem).rollout(Judge.flat(plan.inputs())), within(1e-6));
    assertThat(plan.gap()).isLessThan(0.25 * plan.objective());
  }

  @Example
  void wholeStepsThatCannotAddUpToAHalfAreInfeasible() {
    assertThat(Admm.solver(stepsToAHalf(1)).solve().conflict())
        .contains(new Conflict(Conflict.Kind.STATE, 59, 0));
  }

  @Example
  void aScheduleThatIsNotFoundIsNotCalledInfeasible() {
    // Steps that may vary a little take more branches to refute than there is time for.
    Solution plan =
        Admm.solver(stepsToAHalf(1.001), Settings.tuned().withMaxIterations(2000)).solve();

    assertThat(plan.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(plan.violation()).isGreaterThan(1e-3);
  }

  private static ControlProblem stepsToAHalf(double longestStep) {
    return ControlProblem.horizon(60)
        .initialState(0)
        .set(Field.STATE_LOWER, Family.each(60, k -> k == 59 ? 20.4 : -100))
        .set(Field.STATE_UPPER, Family.each(60, k -> k == 59 ? 20.6 : 100))
        .modes(0, Modes.of(OFF, Mode.of("on", 1, longestStep)))
        .build();
  }

  @Example
  void aRoomThatNoMixtureCanHeatIsInfeasibleWhereItFirstFails() {
    Solution plan =
        Admm.solver(
                Heater.draw(1, 48)
                    .room()
                    .modes(0, Modes.of(OFF, Mode.of("weak", 0.1, 0.1)))
                    .build())
            .solve();

    assertThat(plan.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(plan.infeasibility()).contains(new Infeasibility(5, 0));
  }

  @Example
  void aBoundThatOnlyAMixtureMeetsIsTheConflict() {
    // After stage 2 whole steps have reached 0, 1, 2 or 3.
    ControlProblem problem =
        ControlProblem.horizon(5)
            .initialState(0)
            .set(Field.STATE_LOWER, 0, 0, 1.4, 0, 0)
            .set(Field.STATE_UPPER, 9, 9, 1.6, 9, 9)
            .modes(0, Modes.of(OFF, Mode.of("on", 1, 1)))
            .build();

    assertThat(Admm.solver(problem).solve().conflict())
        .contains(new Conflict(Conflict.Kind.STATE, 2, 0));
  }

  @Example
  void aMinimumTimeThatRunsIntoABarredStageIsAConflictOfModes() {
    double no = Double.NaN;
    Mode off = OFF.with(ModeField.LOWER, 0, no, 0, 0, 0);
    Mode on = Mode.of("on", 1, 1).with(ModeField.LOWER, no, 1, 1, no, 1).withMinimumStages(3);
    ControlProblem.Builder problem =
        ControlProblem.horizon(5).initialState(0).modes(0, Modes.of(off, on));

    assertThat(Admm.solver(problem.build()).solve().conflict())
        .contains(new Conflict(Conflict.Kind.MODE, 3, 0));
    assertThat(Admm.solver(problem.stateBounds(0, 1.5).build()).solve().conflict())
        .contains(new Conflict(Conflict.Kind.STATE, 2, 0));
  }

  @Property(tries = 300, seed = "5")
  void noSolveTakesMoreIterationsThanItMay(
      @ForAll long seed,
      @ForAll Settings.Method method,
      @ForAll @IntRange(min = 1, max = 60) int most) {
    ControlProblem problem =
        switch (Math.floorMod(seed, 4)) {
          case 0 -> pumpedTank(seed);
          case 1 ->
              Heater.draw(seed, 24).room().modes(0, Modes.of(OFF, Mode.of("on", 2.5, 2.5))).build();
          default -> new SmallSwitched(seed).problem();
        };
    Solver solver =
        Admm.solver(problem, Settings.tuned().withMethod(method).withMaxIterations(most));

    assertThat(solver.solve().iterations()).isLessThanOrEqualTo(most);
    assertThat(solver.resolve().iterations()).isLessThanOrEqualTo(most);
  }

  @Property(tries = 60, seed = "6")
  void theListenerSeesEveryIterationOnceAndARulesLimitEndsTheWholeSearch(
      @ForAll long seed,
      @ForAll Settings.Method method,
      @ForAll @IntRange(min = 1, max = 80) int most) {
    ControlProblem problem = seed % 2 == 0 ? pumpedTank(seed) : new SmallSwitched(seed).problem();
    List<Integer> seen = new ArrayList<>();
    Solution plan =
        Admm.builder()
            .settings(Settings.tuned().withMethod(method))
            .stoppingRule(() -> StoppingRules.certified(1e-6).or(StoppingRules.iterations(most)))
            .listener(progress -> seen.add(progress.iteration()))
            .build()
            .solverFor(problem)
            .solve();

    assertThat(plan.iterations()).isLessThanOrEqualTo(most);
    assertThat(seen).isEqualTo(IntStream.rangeClosed(0, plan.iterations()).boxed().toList());
  }

  @Example
  void thePlanNamesTheMethodThatMadeItUnderEverySetting() {
    ControlProblem tank = pumpedTank(1, 2400);
    Settings admm = Settings.tuned().withMethod(Settings.Method.ADMM);
    Solution auto = Admm.solver(tank).solve();
    Solution unpolished = Admm.solver(tank, Settings.tuned().withPolish(false)).solve();
    int searched = auto.iterations();
    Solution cutShort = Admm.solver(tank, admm.withMaxIterations(searched + 2)).solve();

    assertThat(auto.method()).isEqualTo("priceSearch");
    assertThat(Admm.solver(tank, admm).solve().method()).isIn("admm", "newton");
    assertThat(Admm.solver(tank, Settings.paper()).solve().method()).isEqualTo("admm");
    assertThat(unpolished.method()).isEqualTo("admm");
    assertThat(unpolished.objective()).isCloseTo(auto.objective(), within(1e-3 * auto.objective()));
    assertThat(cutShort.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(cutShort.method()).isEqualTo("priceSearch");
    assertThat(cutShort.inputs()).isDeepEqualTo(auto.inputs());
  }

  /** It is planned by prices, and touches its bounds several times. */
  private static ControlProblem pumpedTank(long seed) {
    return pumpedTank(seed, 600);
  }

  private static ControlProblem pumpedTank(long seed, int stages) {
    var random = new SplittableRandom(seed);
    return ControlProblem.horizon(stages)
        .initialState(5)
        .set(Field.C, -0.4)
        .stateBounds(0, 10)
        .set(
            Field.INPUT_COST_LINEAR,
            Family.each(stages, k -> 1 + 0.3 * Math.sin(k / 30.0) + random.nextDouble(0.1)))
        .modes(0, Modes.of(OFF, Mode.of("pump", 0.4, 1).withCost(0.2, 0, 0.1)))
        .build();
  }

  @Example
  void anUnchangedProblemIsNotSearchedAgain() {
    Solver solver =
        Admm.solver(
            Heater.draw(1, 48).room().modes(0, Modes.of(OFF, Mode.of("on", 2.5, 2.5))).build());
    Solution first = solver.solve();

    for (Solution again : List.of(solver.resolve(), solver.resolve())) {
      assertThat(again.passes()).doesNotContainKeys("relaxation", "beamSearch", "priceSearch");
      assertThat(again.status()).isEqualTo(first.status());
      assertThat(again.inputs()).isDeepEqualTo(first.inputs());
      assertThat(again.lowerBound()).isEqualTo(first.lowerBound());
    }
    solver.initialState(first.state(0, 0) + 1);
    assertThat(solver.resolve().lowerBound()).isLessThan(first.lowerBound());
  }

  @Example
  void aResultSurvivesLaterSolvesAndUpdates() {
    Solver solver =
        Admm.solver(
            Heater.draw(1, 24).room().modes(0, Modes.of(OFF, Mode.of("on", 2.5, 2.5))).build());
    Solution first = solver.solve();
    double[][] inputs = first.inputs();

    solver.update(0, Modes.of(OFF, Mode.of("on", 2, 2)));
    Solution second = solver.resolve();

    assertThat(first.inputs()).isDeepEqualTo(inputs);
    assertThat(Judge.flat(second.inputs())).containsOnly(0, 2);
  }

  @Example
  void faultsAreNamed() {
    ControlProblem.Builder room = Heater.draw(1, 3).room();

    assertThatThrownBy(() -> room.modes(0, Modes.of(OFF, Mode.of("on", 2, 1))).build())
        .hasMessageContaining("input 0: choices[1].lower, stage 0");
    assertThatThrownBy(() -> room.modes(0, Modes.of(OFF.with(ModeField.COST_LINEAR, 1, 2))).build())
        .hasMessageContaining("cost.linear: given for 2 stages");
    assertThatThrownBy(() -> room.modes(0, Modes.of(OFF.withCost(-1, 0, 0))).build())
        .hasMessageContaining("concave");
    assertThatThrownBy(() -> room.modes(0, Modes.of(OFF).withInitial(1)).build())
        .hasMessageContaining("initial");
    assertThatThrownBy(
            () -> room.modes(0, Modes.of(OFF, OFF).withSwitchCost(new double[][] {{0, 1}})).build())
        .hasMessageContaining("switchCost");
    assertThatThrownBy(() -> room.modes(0, Modes.of(OFF)).inputCost((k, j, u) -> u).build())
        .hasMessageContaining("quadratic");
    assertThatThrownBy(() -> Admm.solver(Heater.draw(1, 3).room().build()).update(0, Modes.of(OFF)))
        .hasMessageContaining("which has 0");
  }
}
