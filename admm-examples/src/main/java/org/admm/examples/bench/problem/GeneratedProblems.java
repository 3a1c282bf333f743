package org.admm.examples.bench.problem;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.Quadratic;
import org.admm.examples.experiment.PaperSystems;
import org.admm.examples.worked.Quadcopter;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.trip.Trip;
import org.admm.phev.vehicle.BuiltInVehicle;

/** The synthetic problems of the benchmarks. They are the same in every run. */
public final class GeneratedProblems {
  private static final long SEED = 1;
  private static final double NONE = Double.POSITIVE_INFINITY;

  private GeneratedProblems() {}

  public static List<BenchProblem> forComparison() {
    return List.of(
        new BenchProblem("random-100", paper(100), false),
        new BenchProblem("random-1000", paper(1000), false),
        new BenchProblem("leaky-400", leaky(400), false),
        new BenchProblem("nedc-3600", trip(3600), false),
        new BenchProblem("cart-100", cart(100), false),
        new BenchProblem("battery-288", battery(288), false),
        new BenchProblem("quadcopter-20", Quadcopter.problem(20), false),
        new BenchProblem("microgrid-96", microgrid(96), false),
        new BenchProblem("shaft-40", SpringChains.moved(2, 40), false),
        new BenchProblem("blocked-30", SpringChains.blocked(4, 30), false),
        new BenchProblem("chain-20", SpringChains.moved(25, 20), false));
  }

  public static ControlProblem paper(int stages) {
    return PaperSystems.random(stages, SEED);
  }

  /** Returns the paper's system with a store that leaks at a different rate in each stage. */
  public static ControlProblem leaky(int stages) {
    double[] retained = new SplittableRandom(SEED).doubles(stages, 0.97, 1).toArray();
    return PaperSystems.builder(stages, SEED).set(Field.A, retained).build();
  }

  /** Returns laps of the NEDC, engine always on, with too little charge to drive on it alone. */
  public static ControlProblem trip(int seconds) {
    DriveCycle lap = DriveCycle.nedc();
    double[] speeds = new double[seconds + 1];
    Arrays.setAll(speeds, second -> lap.speed(second % lap.durationSeconds()));
    // The Prius Prime may use its charge from 0.9 down to 0.25; allow it 0.1 for each hour.
    return Trip.builder(BuiltInVehicle.PRIUS_PRIME.vehicle(), DriveCycle.of(speeds))
        .initialSoc(Math.min(0.9, 0.25 + 0.1 * seconds / 3600))
        .build()
        .alwaysOnProblem();
  }

  /** Returns a cart that chases a target, which jumps every 6 s, under a speed limit. */
  public static ControlProblem cart(int stages) {
    double[][] targets = new double[stages][];
    Arrays.setAll(targets, k -> new double[] {k / 60 % 2 == 0 ? 5 : 0, 0});
    return ControlProblem.horizon(stages)
        .initialState(0, 0)
        .dynamics(new double[][] {{1, 0.1}, {0, 1}}, new double[][] {{0.005}, {0.1}})
        .inputCost(Quadratic.weights(0.1))
        .stateCost(Quadratic.tracking(targets, new double[] {1, 0.1}))
        .inputBounds(-2, 2)
        .stateBounds(new double[] {-NONE, -1.2}, new double[] {NONE, 1.2})
        .build();
  }

  /**
   * Returns a linear programme: a battery that trades on a noisy daily tariff, by quarter hours.
   */
  public static ControlProblem battery(int stages) {
    var random = new SplittableRandom(SEED);
    double[] tradePrices =
        IntStream.range(0, stages)
            .mapToDouble(k -> 0.25 + 0.1 * Math.sin(2 * Math.PI * k / 96) + random.nextDouble(0.05))
            .flatMap(perKwh -> Arrays.stream(new double[] {0.25 * perKwh, -0.25 * perKwh}))
            .toArray();
    return ControlProblem.horizon(stages)
        .initialState(5)
        .dynamics(new double[][] {{1}}, new double[][] {{0.25 * 0.95, -0.25 / 0.95}})
        .set(Field.INPUT_COST_LINEAR, tradePrices)
        .inputBounds(0, 4)
        .stateBounds(1, 10)
        .build();
  }

  /**
   * Returns a battery, a generator that ramps slowly and a weak grid, which together must meet a
   * noisy load in each quarter of an hour.
   */
  public static ControlProblem microgrid(int stages) {
    var random = new SplittableRandom(SEED);
    double[] load = new double[stages];
    Arrays.setAll(load, k -> 6 - 4 * Math.cos(2 * Math.PI * k / 96) + random.nextDouble(-1, 1));
    return ControlProblem.horizon(stages)
        .initialState(5)
        .dynamics(new double[][] {{1}}, new double[][] {{-0.25, 0, 0}})
        .inputCost(
            Quadratic.of(
                new double[] {0.001, 0.005, 0}, new double[] {0, 0.02, 0.07}, new double[3]))
        .inputBounds(new double[] {-4, 0, 0}, new double[] {4, 7, 3})
        .rateBounds(new double[] {-NONE, -0.2, -NONE}, new double[] {NONE, 0.2, NONE})
        .previousInput(0, 2, 0)
        .stateBounds(1, 10)
        .outputs(new double[0][], new double[][] {{1, 1, 1}})
        .set(ExtraField.OUTPUT_LOWER, load)
        .set(ExtraField.OUTPUT_UPPER, load)
        .build();
  }
}
