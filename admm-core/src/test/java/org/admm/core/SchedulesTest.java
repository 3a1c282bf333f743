package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.admm.api.Conflict;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.Mode;
import org.admm.api.Modes;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;

/** Synthetic problems with several switched inputs, with counts, and with long horizons. */
class SchedulesTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final Mode OFF = Mode.of("off", 0, 0);

  /** Units with start-up costs meet a load. Without a store, dynamic programming is exact. */
  @Property(tries = 25, seed = "1")
  void unitsAreCommittedAsByDynamicProgramming(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    int units = 5;
    int stages = 20;
    double[] most = Family.each(units, j -> random.nextDouble(40, 120));
    double[] least = Family.each(units, j -> most[j] * random.nextDouble(0.2, 0.45));
    double[] price = random.doubles(units, 15, 35).sorted().toArray();
    double[] idle = Family.each(units, j -> random.nextDouble(100, 400));
    double[] start = Family.each(units, j -> random.nextDouble(900));
    double all = Arrays.stream(most).sum();
    double[] load =
        Family.each(stages, k -> all * (0.55 + 0.3 * Math.sin(k / 2.5) + random.nextDouble(0.1)));
    ControlProblem.Builder builder =
        ControlProblem.horizon(stages)
            .initialState(0)
            .dynamics(new double[][] {{0}}, new double[1][units])
            .outputs(new double[0][], new double[][] {Family.each(units, j -> 1)})
            .set(ExtraField.OUTPUT_LOWER, load)
            .set(ExtraField.OUTPUT_UPPER, load);
    for (int j = 0; j < units; j++) {
      builder.modes(
          j,
          Modes.of(OFF, Mode.of("on", least[j], most[j]).withCost(0, price[j], idle[j]))
              .withSwitchCost(new double[][] {{0, start[j]}, {0, 0}}));
    }
    double[] costTo = Family.each(1 << units, running -> running == 0 ? 0 : NONE);
    for (double demand : load) {
      double[] before = costTo;
      costTo =
          Family.each(
              1 << units,
              running -> {
                double left = demand - sumOver(running, least);
                double cost = left < 0 ? NONE : sumOver(running, idle);
                for (int j = 0; j < units; j++) {
                  double above = (running >> j & 1) * Math.min(left, most[j] - least[j]);
                  cost += (running >> j & 1) * price[j] * least[j] + price[j] * above;
                  left -= above;
                }
                return (left > 1e-9 ? NONE : cost)
                    + IntStream.range(0, before.length)
                        .mapToDouble(was -> before[was] + sumOver(running & ~was, start))
                        .min()
                        .orElseThrow();
              });
    }
    double optimum = Arrays.stream(costTo).min().orElseThrow();

    Solution usual = Admm.solver(builder.build()).solve();
    Solution patient =
        Admm.solver(builder.build(), Settings.tuned().withMaxIterations(100_000)).solve();

    assertThat(usual.objective()).isBetween(optimum * (1 - 1e-6), optimum * 1.005);
    assertThat(usual.lowerBound()).isLessThan(optimum * (1 + 1e-9));
    assertThat(patient.status()).isEqualTo(Status.SOLVED);
    assertThat(patient.objective()).isCloseTo(optimum, within(2e-6 * optimum));
  }

  private static double sumOver(int set, double[] values) {
    return IntStream.range(0, values.length).mapToDouble(j -> (set >> j & 1) * values[j]).sum();
  }

  @Example
  void aMeterThatPaysMoreThanItAsksDoesNotBuyAndSellAtOnce() {
    // The battery can move 3 of its 6 a stage. Buying at 0.1 and selling at 0.3 earns 0.6 a pair.
    ControlProblem problem =
        ControlProblem.horizon(40)
            .initialState(0)
            .dynamics(new double[][] {{1}}, new double[][] {{1, 0}})
            .stateBounds(0, 6)
            .inputBounds(new double[] {-3, -50}, new double[] {3, 50})
            .outputs(new double[0][], new double[][] {{-1, 1}})
            .outputBounds(new double[] {0}, new double[] {0})
            .modes(
                1,
                Modes.of(
                    Mode.of("sell", -50, 0).withCost(0, 0.3, 0),
                    Mode.of("buy", 0, 50).withCost(0, 0.1, 0)))
            .build();

    Solution plan = Admm.solver(problem).solve();

    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    assertThat(plan.objective()).isCloseTo(-12, within(1e-4));
  }

  /** By hand, one state counts the stages and one the starts, and a third holds the last input. */
  @Property(tries = 25, seed = "2")
  void countsAgreeWithCountersWrittenByHand(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int starts,
      @ForAll @IntRange(min = 2, max = 12) int hours) {
    int stages = 18;
    double[] tariff = new SplittableRandom(seed).doubles(stages, -0.2, 1).toArray();
    Mode on = Mode.of("on", 1, 1);
    ControlProblem stated =
        ControlProblem.horizon(stages)
            .initialState(0)
            .set(Field.INPUT_COST_LINEAR, tariff)
            .modes(
                0, Modes.of(OFF, on.withMaximumEntries(starts).withTotalStages(hours, hours + 1)))
            .build();
    ControlProblem byHand =
        ControlProblem.horizon(stages)
            .initialState(0, 0, 0)
            .dynamics(
                new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 0}},
                new double[][] {{1, 0}, {0, 1}, {1, 0}})
            .inputBounds(0, 1)
            .set(
                Field.INPUT_COST_LINEAR,
                Family.each(2 * stages, e -> e % 2 == 0 ? tariff[e / 2] : 0))
            .set(Field.STATE_LOWER, Family.each(3 * stages, e -> e == 3 * stages - 3 ? hours : 0))
            .set(Field.STATE_UPPER, hours + 1, starts, 1)
            .outputs(1)
            .set(ExtraField.OUTPUT_D, -1, 1)
            .set(ExtraField.OUTPUT_E, 0, 0, 1)
            .set(ExtraField.OUTPUT_LOWER, 0)
            .modes(0, Modes.of(OFF, on))
            .build();

    Solution plan = Admm.solver(stated).solve();
    Solution other = Admm.solver(byHand).solve();

    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    assertThat(plan.objective()).isCloseTo(other.objective(), within(1e-5));
  }

  @Example
  void hoursThatTheStoreCannotTakeAreNamed() {
    Solution plan =
        Admm.solver(
                ControlProblem.horizon(30)
                    .initialState(0)
                    .stateBounds(0, 10)
                    .modes(0, Modes.of(OFF, Mode.of("heat", 1, 2).withTotalStages(12, 30)))
                    .build())
            .solve();

    assertThat(plan.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(plan.reason()).contains("totalStages.lower of 12", "\"heat\"");
  }

  @Example
  void rulesThatContradictEachOtherAreAConflictOfModes() {
    Mode on = Mode.of("on", 1, 1).withMaximumStages(3).withMaximumEntries(2).withTotalStages(7, 9);

    Solution plan =
        Admm.solver(ControlProblem.horizon(40).initialState(0).modes(0, Modes.of(OFF, on)).build())
            .solve();

    assertThat(plan.conflict().orElseThrow().kind()).isEqualTo(Conflict.Kind.MODE);
    assertThat(plan.reason()).contains("totalStages.lower of 7");
  }

  @Example
  void moreEffortNarrowsTheGapAndTheDefaultIsRepeatable() {
    ControlProblem problem =
        Heater.draw(1, 40).room().modes(0, Modes.of(OFF, Mode.of("on", 2.5, 2.5))).build();

    Solution usual = Admm.solver(problem).solve();
    Solution patient =
        Admm.solver(
                problem,
                Settings.tuned().withMaxIterations(1500).withTimeLimit(Duration.ofHours(1)))
            .solve();

    assertThat(Admm.solver(problem).solve().inputs()).isDeepEqualTo(usual.inputs());
    assertThat(patient.status()).isIn(Status.LOCAL, Status.SOLVED);
    assertThat(patient.objective()).isLessThanOrEqualTo(usual.objective());
    assertThat(patient.gap()).isLessThan(0.8 * usual.gap());
  }

  @Property(tries = 4, seed = "3")
  void idleBoundsAndACostOnAnOutputLeaveALongPlanAsItIs(@ForAll Settings.Method method) {
    Settings settings = Settings.tuned().withMethod(method);
    Solution folded =
        Admm.solver(
                tank(pump -> pump)
                    .set(Field.INPUT_COST_QUADRATIC, 0.1)
                    .set(ExtraField.INPUT_COST_TARGET, 0.25)
                    .build(),
                settings)
            .solve();

    Solution plan =
        Admm.solver(
                tank(pump -> pump)
                    .rateBounds(new double[] {-5}, new double[] {5})
                    .outputs(new double[0][], new double[][] {{2}})
                    .set(ExtraField.OUTPUT_CONSTANT, -0.5)
                    .set(ExtraField.OUTPUT_COST_QUADRATIC, 0.025)
                    .set(ExtraField.OUTPUT_UPPER, 9)
                    .build(),
                settings)
            .solve();

    assertThat(plan.passes()).doesNotContainKeys("relaxation", "branchAndBound");
    assertThat(plan.objective()).isCloseTo(folded.objective(), within(1e-4 * folded.objective()));
    for (int k = 0; k < plan.stages(); k += 50) {
      assertThat(plan.output(k, 0)).isCloseTo(2 * plan.input(k, 0) - 0.5, within(1e-9));
      assertThat(plan.inputMultiplier(k, 0)).isCloseTo(folded.inputMultiplier(k, 0), within(1e-2));
    }
  }

  @Example
  void aRateThatDoesBindIsKept() {
    Solution plan =
        Admm.solver(tank(pump -> pump).rateBounds(new double[] {-0.5}, new double[] {0.5}).build())
            .solve();

    assertThat(plan.status()).isEqualTo(Status.LOCAL);
    assertThat(IntStream.range(1, plan.stages()))
        .allMatch(k -> Math.abs(plan.input(k, 0) - plan.input(k - 1, 0)) < 0.5 + 1e-5);
  }

  @Example
  void aLimitOnStartsIsPricedOnALongHorizon() {
    Solution plan = Admm.solver(tank(pump -> pump.withMaximumEntries(8)).build()).solve();

    assertThat(
            IntStream.range(0, plan.stages())
                .filter(k -> plan.mode(k, 0) > (k == 0 ? 0 : plan.mode(k - 1, 0))))
        .hasSizeBetween(6, 8);
    assertThat(plan.violation()).isLessThan(1e-6);
    assertThat(plan.gap()).isBetween(0.0, 0.01 * plan.objective());
  }

  @Example
  void halfAYearOfABatteryTakesFewIterations() {
    int stages = 96 * 180;
    var random = new SplittableRandom(1);
    Solution plan =
        Admm.solver(
                ControlProblem.horizon(stages)
                    .initialState(3)
                    .stateBounds(0, 4)
                    .set(Field.B, 0.25)
                    .set(
                        Field.INPUT_COST_LINEAR,
                        Family.each(
                            stages, k -> 0.12 + 0.12 * Math.sin(k / 15.0) + random.nextDouble(0.1)))
                    .modes(
                        0,
                        Modes.of(
                            Mode.of("charge", 0, 3).withMap(0, 0.9, 0),
                            Mode.of("discharge", -3, 0).withMap(0, 1 / 0.9, 0)))
                    .build())
            .solve();

    assertThat(plan.violation()).isLessThan(1e-6);
    assertThat(plan.gap()).isBetween(0.0, -0.01 * plan.objective());
    assertThat(plan.iterations()).isLessThan(1000);
  }

  private static ControlProblem.Builder tank(UnaryOperator<Mode> rules) {
    var random = new SplittableRandom(1);
    return ControlProblem.horizon(1200)
        .initialState(50)
        .set(Field.C, -0.4)
        .stateBounds(0, 200)
        .set(
            Field.INPUT_COST_LINEAR,
            Family.each(1200, k -> 1 + 0.3 * Math.sin(k / 15.0) + random.nextDouble(0.2)))
        .modes(0, Modes.of(OFF, rules.apply(Mode.of("pump", 0.4, 1).withCost(0.2, 0, 0.1))));
  }
}
