package org.admm.examples.worked;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.core.Controller;
import org.admm.core.linear.LinearController;
import org.admm.core.nonlinear.NonlinearPlant;
import org.admm.core.simulation.Simulation;
import org.admm.examples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkedExamplesTest {
  @Test
  void everyListedExampleRunsSolvesAndWritesItsClosedLoop(@TempDir Path folder) {
    var names = Run.admm("example").out().lines().map(line -> line.split(" ", 2)[0]).toList();

    assertThat(names).hasSize(9);
    for (String name : names) {
      Path table = folder.resolve(name + ".csv");
      Path page = folder.resolve(name + ".html");
      Run run = Run.admm("example", name, "--out", table, "--report", page);
      assertThat(table).content().startsWith("step,").doesNotContain("infeasible");
      assertThat(page).content().contains("Step time").doesNotContain("diverged");
      assertThat(run.exitCode()).isZero();
      assertThat(run.out()).containsAnyOf("SOLVED", "LOCAL").doesNotContain("LIMIT", "NaN");
    }
  }

  @Test
  void anUnknownNameIsAnsweredWithTheKnownOnes() {
    Run run = Run.admm("example", "submarine");

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("submarine", "quadcopter", "landing");
  }

  @Test
  void theColumnHoldsBothCompositionsThroughTheChangeOfFeed() {
    Simulation run = WoodBerry.simulate();

    for (int output = 0; output < 2; output++) {
      int i = output;
      assertThat(
              IntStream.range(200, 240)
                  .mapToDouble(k -> run.outputs().value(k, i))
                  .average()
                  .orElseThrow())
          .isCloseTo(1 - output, within(0.01));
    }
    // The steady gains give the inputs: 12.8r − 18.9s = 1 − 3.8·0.34, and 6.6r − 19.4s = −4.9·0.34.
    assertThat(run.inputs().values(239))
        .containsExactly(new double[] {0.209, 0.157}, within(0.005));
  }

  @Test
  void thePoleSwingsUpInRealTimeThoughTheModelIsTenPercentOff() {
    for (double scale : new double[] {0.9, 1.1}) {
      Controller controller = SwingUp.controller();
      NonlinearPlant truth = SwingUp.plant(scale);
      double[] state = {0, Math.PI, 0, 0};
      for (int step = 0; step < 160; step++) {
        state = truth.next(state, controller.step(state));
        assertThat(Math.abs(state[0])).isLessThan(1.1 * SwingUp.RAIL);
      }
      assertThat(state).containsExactly(new double[4], within(0.02));
    }
  }

  @Test
  void theQuadcopterJoinsItsCircleWithinItsTiltLimit() {
    LinearController controller = Quadcopter.controller();
    double[] state = new double[12];
    double mostTilt = 0;
    for (int step = 1; step <= 50; step++) {
      controller.reference(Quadcopter.preview(step));
      state = Quadcopter.PLANT.next(state, controller.step(state));
      mostTilt = Math.max(mostTilt, Math.max(Math.abs(state[3]), Math.abs(state[4])));
    }

    assertThat(mostTilt).isCloseTo(Quadcopter.MOST_TILT, within(1e-5));
    assertThat(Quadcopter.error(state, 50)).isLessThan(0.005);
  }

  @Test
  void theBatteryEarnsWhatDynamicProgrammingFinds() {
    double loss = HomeBattery.LOSS_PER_KW_SQUARED;
    double least =
        leastCost(
            0,
            HomeBattery.CAPACITY_KWH,
            HomeBattery.START_KWH,
            HomeBattery.START_KWH,
            (hour, from, to) -> {
              double power = (1 - Math.sqrt(1 - 4 * loss * (to - from))) / (2 * loss);
              return Math.abs(power) <= HomeBattery.MOST_KW + 1e-9
                  ? HomeBattery.TARIFF[hour] * power
                  : Double.POSITIVE_INFINITY;
            });

    assertThat(Admm.solver(HomeBattery.problem()).solve().objective())
        .isBetween(least - 1e-3, least + 1e-5);
    assertThat(CustomParts.admm().solverFor(HomeBattery.problem()).solve().objective())
        .isCloseTo(least, within(0.01));
  }

  @Test
  void theHeatPumpCostsWhatDynamicProgrammingFinds() {
    double keep = Math.exp(-0.2 / 5);
    double[] outside = new double[HeatPump.HOURS];
    Arrays.setAll(outside, HeatPump::outside);
    double least =
        leastCost(
            HeatPump.COLDEST,
            HeatPump.WARMEST,
            HeatPump.START,
            HeatPump.COLDEST,
            (hour, from, to) -> {
              double heat = 0.2 * ((to - keep * from) / (1 - keep) - outside[hour]);
              double power = 3 * Math.expm1(heat / 3 / (3.6 + 0.09 * outside[hour]));
              return power >= 0 && power <= HeatPump.MOST_KW
                  ? HeatPump.tariff(hour) * power
                  : Double.POSITIVE_INFINITY;
            });

    assertThat(Admm.solver(HeatPump.problem()).solve().objective())
        .isBetween(least - 1e-3, least + 1e-5);
  }

  @Test
  void theLandingComesToRestAndMeetsTheMaximumPrinciple() {
    Solution plan = Landing.plan(Landing.MOST_THRUST);
    double[] x = Landing.problem().initialState();
    for (double[] u : plan.inputs()) {
      assertThat(norm(u)).isLessThanOrEqualTo(Landing.MOST_THRUST + 1e-12);
      for (int axis = 0; axis < 3; axis++) {
        double acceleration = u[axis] - (axis == 2 ? Landing.GRAVITY : 0);
        x[axis] += x[axis + 3] + acceleration / 2;
        x[axis + 3] += acceleration;
      }
    }
    assertThat(x).containsExactly(new double[6], within(0.01));

    // The best thrust is a straight line in time, pulled back onto the ball.
    double[] last = plan.input(Landing.SECONDS - 1);
    double[] earlier = plan.input(Landing.SECONDS - 21);
    for (int k = 0; k < Landing.SECONDS; k++) {
      double share = (Landing.SECONDS - 1 - k) / 20.0;
      double[] line = new double[3];
      Arrays.setAll(line, axis -> last[axis] + share * (earlier[axis] - last[axis]));
      double pull = Math.min(1, Landing.MOST_THRUST / norm(line));
      assertThat(plan.input(k))
          .containsExactly(Arrays.stream(line).map(t -> t * pull).toArray(), within(0.01));
    }
    assertThat(norm(plan.input(0))).isCloseTo(Landing.MOST_THRUST, within(1e-9));
  }

  @Test
  void aLanderThatIsTooWeakIsProvedUnableToLand() {
    assertThat(Landing.plan(5).status()).isEqualTo(Status.INFEASIBLE);
  }

  private interface StepCost {
    double of(int hour, double from, double to);
  }

  /** The least cost of a day, over a grid of 1001 states. */
  private static double leastCost(
      double lower, double upper, double start, double leastEnd, StepCost step) {
    double[] grid = new double[1001];
    Arrays.setAll(grid, i -> lower + (upper - lower) * i / (grid.length - 1));
    double[] toGo =
        Arrays.stream(grid).map(x -> x < leastEnd ? Double.POSITIVE_INFINITY : 0).toArray();
    for (int hour = 23; hour >= 0; hour--) {
      double[] later = toGo.clone();
      Arrays.fill(toGo, Double.POSITIVE_INFINITY);
      for (int i = 0; i < grid.length; i++) {
        for (int j = 0; j < grid.length; j++) {
          toGo[i] = Math.min(toGo[i], step.of(hour, grid[i], grid[j]) + later[j]);
        }
      }
    }
    return toGo[Arrays.binarySearch(grid, start)];
  }

  private static double norm(double[] u) {
    return Math.sqrt(Arrays.stream(u).map(t -> t * t).sum());
  }
}
