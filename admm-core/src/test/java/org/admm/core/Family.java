package org.admm.core;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Quadratic;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Synthetic families of feasible problems, with random sizes and parameters. */
enum Family {
  /** The paper's random systems. */
  PAPER,
  /** The same with a leaking state. */
  VARYING_A,
  /** A hybrid's trip, where one price travels along the whole horizon. */
  TRIP,
  /** A cart whose speed limit binds for most of the horizon. */
  SPEED_LIMIT,
  /** A cart that must stand at the origin at the last stage. */
  MUST_ARRIVE,
  /** A cart that starts above its speed limit. */
  STARTS_OUTSIDE,
  /** Two inertias on a stiff shaft. */
  STIFF_SHAFT,
  /** A chain of masses and springs. */
  MASSES,
  /** An unstable plant with input bounds only. */
  UNSTABLE,
  /** A linear programme: a battery against a tariff. */
  BATTERY,
  /** A reachable reference and free inputs, so that the optimum is zero. */
  ZERO_OPTIMUM,
  /** Anything goes: sparse varying matrices, missing costs, and one-sided, equal or soft bounds. */
  MIXED;

  ControlProblem draw(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return switch (this) {
      case PAPER -> paper(random, random.nextInt(5, 400)).build();
      case VARYING_A -> {
        int stages = random.nextInt(5, 400);
        yield paper(random, stages)
            .set(Field.A, each(stages, k -> random.nextDouble(0.95, 1)))
            .build();
      }
      case TRIP -> trip(random, random.nextInt(100, 2000)).build();
      case SPEED_LIMIT, MUST_ARRIVE, STARTS_OUTSIDE -> cart(random);
      case STIFF_SHAFT -> stiffShaft(random);
      case MASSES -> masses(random);
      case UNSTABLE -> unstable(random);
      case BATTERY -> battery(random);
      case ZERO_OPTIMUM -> zeroOptimum(random);
      case MIXED -> mixed(random, false);
    };
  }

  static ControlProblem.Builder paper(SplittableRandom random, int stages) {
    return hybrid(
            each(stages, k -> random.nextDouble(-1, 1)),
            each(stages, k -> random.nextDouble(0.1)),
            each(stages, k -> random.nextDouble()))
        .initialState(random.nextDouble(-0.5, 0.5))
        .set(Field.INPUT_COST_QUADRATIC, each(stages, k -> random.nextDouble(0.1)))
        .set(Field.INPUT_COST_LINEAR, each(stages, k -> random.nextDouble()))
        .inputBounds(-0.5, 0.5)
        .stateBounds(-2, 2);
  }

  static ControlProblem.Builder trip(SplittableRandom random, int stages) {
    double mean = random.nextDouble(3, 15);
    double hills = random.nextDouble(12);
    double period = random.nextDouble(50, 400);
    double[] demand = new double[stages];
    double gust = 0;
    for (int k = 0; k < stages; k++) {
      gust = 0.9 * gust + random.nextDouble(-7, 7);
      demand[k] = Math.min(50, mean + gust + hills * Math.sin(k / period));
    }
    double floor = 8000;
    double spare = random.nextInt(3) == 0 ? 0 : random.nextDouble(0.8) * mean * stages;
    return hybrid(demand, each(stages, k -> 0.0023), each(stages, k -> 1))
        .initialState(floor + spare)
        .inputCost(Quadratic.of(new double[] {0.00765}, new double[] {2.325}, new double[] {0}))
        .inputBounds(0, 71)
        .stateBounds(floor, floor + spare + 20 * stages);
  }

  /** b = −β₂(d − u)² − β₁(d − u), multiplied out. */
  static ControlProblem.Builder hybrid(double[] demand, double[] second, double[] first) {
    int stages = demand.length;
    return ControlProblem.horizon(stages)
        .set(Field.INPUT_MAP_QUADRATIC, each(stages, k -> -second[k]))
        .set(Field.INPUT_MAP_LINEAR, each(stages, k -> 2 * second[k] * demand[k] + first[k]))
        .set(
            Field.INPUT_MAP_CONSTANT,
            each(stages, k -> -(second[k] * demand[k] + first[k]) * demand[k]));
  }

  static ControlProblem.Builder cart(int stages, double step) {
    return ControlProblem.horizon(stages)
        .dynamics(new double[][] {{1, step}, {0, 1}}, new double[][] {{step * step / 2}, {step}})
        .inputBounds(-1, 1);
  }

  private ControlProblem cart(SplittableRandom random) {
    int stages = random.nextInt(50, 200);
    double step = random.nextDouble(0.08, 0.2);
    double limit = random.nextDouble(0.5, 1.5);
    double furthest = limit * (stages * step - limit - 2 * step);
    double[] lower = each(2 * stages, e -> e % 2 == 0 ? NEGATIVE_INFINITY : -limit);
    double[] upper = each(2 * stages, e -> -lower[e]);
    if (this == MUST_ARRIVE) {
      Arrays.fill(lower, 2 * stages - 2, 2 * stages, 0);
      Arrays.fill(upper, 2 * stages - 2, 2 * stages, 0);
    }
    double speed = this == STARTS_OUTSIDE ? limit + random.nextDouble(step) : 0;
    return cart(stages, step)
        .initialState(-furthest * random.nextDouble(0.6, 1), speed)
        .inputCost(Quadratic.weights(spread(random, 0.05)))
        .stateCost(Quadratic.weights(1, spread(random, 0.1)))
        .set(Field.STATE_LOWER, lower)
        .set(Field.STATE_UPPER, upper)
        .build();
  }

  private static ControlProblem stiffShaft(SplittableRandom random) {
    double spring = spread(random, 800);
    double[][] continuous = {
      {0, 1, 0, 0, 0}, {-spring, -2, spring, 1, 1}, {0, 0, 0, 1, 0}, {spring, 1, -spring, -1.5, 0}
    };
    double angle = random.nextDouble(1, 4);
    double speed = random.nextDouble(1, 3);
    return sampled(random.nextInt(30, 150), continuous, 0.02)
        .initialState(angle, 0, angle, 0)
        .inputCost(Quadratic.weights(spread(random, 0.001)))
        .stateCost(Quadratic.weights(0.1, 0, spread(random, 100), 0.1))
        .inputBounds(-10, 10)
        .set(Field.STATE_LOWER, NEGATIVE_INFINITY, -speed, NEGATIVE_INFINITY, -speed)
        .set(Field.STATE_UPPER, POSITIVE_INFINITY, speed, POSITIVE_INFINITY, speed)
        .build();
  }

  private static ControlProblem masses(SplittableRandom random) {
    int masses = random.nextInt(2, 7);
    int inputs = masses / 2;
    double[][] continuous = new double[2 * masses][2 * masses + inputs];
    for (int i = 0; i < masses; i++) {
      continuous[i][masses + i] = 1;
      for (int j = Math.max(0, i - 1); j < Math.min(masses, i + 2); j++) {
        continuous[masses + i][j] = i == j ? -2 : 1;
      }
      if (i < 2 * inputs) {
        continuous[masses + i][2 * masses + i / 2] = i % 2 == 0 ? 1 : -1;
      }
    }
    return sampled(random.nextInt(10, 50), continuous, 0.5)
        .initialState(each(2 * masses, i -> i < masses ? random.nextDouble(-1.5, 1.5) : 0))
        .inputCost(Quadratic.weights(each(inputs, j -> spread(random, 1))))
        .stateCost(Quadratic.weights(each(2 * masses, i -> 1)))
        .inputBounds(-0.5, 0.5)
        .stateBounds(-4, 4)
        .build();
  }

  private static ControlProblem unstable(SplittableRandom random) {
    int states = random.nextInt(1, 8);
    int inputs = random.nextInt(1, 4);
    return ControlProblem.horizon(random.nextInt(10, 80))
        .inputs(inputs)
        .initialState(each(states, i -> random.nextDouble(-4, 4)))
        .set(
            Field.A,
            each(
                states * states,
                e -> (e % (states + 1) == 0 ? 1.02 : 0) + random.nextDouble(-0.07, 0.07)))
        .set(Field.B, each(states * inputs, e -> random.nextDouble(-0.1, 0.1)))
        .inputCost(Quadratic.weights(each(inputs, j -> spread(random, 1))))
        .stateCost(Quadratic.weights(each(states, i -> 1)))
        .inputBounds(-1, 1)
        .build();
  }

  private static ControlProblem battery(SplittableRandom random) {
    int stages = random.nextInt(24, 700);
    double efficiency = random.nextDouble(0.85, 0.99);
    double[] tariff = each(stages, k -> 0.06 + 0.03 * Math.sin(k / 15.0) + random.nextDouble(0.02));
    return ControlProblem.horizon(stages)
        .initialState(random.nextDouble(1, 10))
        .dynamics(
            new double[][] {{0.9995}}, new double[][] {{0.25 * efficiency, -0.25 / efficiency}})
        .set(
            Field.INPUT_COST_LINEAR,
            each(2 * stages, e -> e % 2 == 0 ? tariff[e / 2] : -tariff[e / 2]))
        .inputBounds(0, random.nextDouble(2, 10))
        .stateBounds(1, random.nextDouble(10, 20))
        .build();
  }

  private static ControlProblem zeroOptimum(SplittableRandom random) {
    int stages = random.nextInt(2, 100);
    double[][] path = new double[stages][];
    double[] x = {random.nextDouble(), 0};
    double start = x[0];
    for (int k = 0; k < stages; k++) {
      double u = random.nextDouble(-0.9, 0.9);
      x = new double[] {x[0] + 0.1 * x[1] + 0.005 * u, x[1] + 0.1 * u};
      path[k] = x;
    }
    return cart(stages, 0.1)
        .initialState(start, 0)
        .stateCost(Quadratic.tracking(path, new double[] {1, 1}))
        .build();
  }

  /**
   * Feasible because the bounds are laid around a rollout, and bounded because free inputs cost.
   * Pinched state bounds touch the rollout at any stage, which can leave no interior and make the
   * optimum as sensitive as doubles allow.
   */
  static ControlProblem mixed(SplittableRandom random, boolean pinched) {
    int stages = random.nextInt(4) == 0 ? random.nextInt(1, 4) : random.nextInt(4, 40);
    int states = random.nextInt(1, 6);
    int inputs = random.nextInt(1, 4);
    int stored = random.nextBoolean() ? 1 : stages;
    double radius = random.nextDouble(1.8) / Math.sqrt(states);
    double[] u = each(stages * inputs, e -> random.nextDouble(-1, 1));
    ControlProblem.Builder builder =
        ControlProblem.horizon(stages)
            .inputs(inputs)
            .initialState(each(states, i -> sparse(random, 3)))
            .set(
                Field.A,
                each(stored * states * states, e -> sparse(random, Math.min(radius, 1.05))))
            .set(Field.B, each(stored * states * inputs, e -> sparse(random, 1)))
            .set(Field.C, each(states, i -> sparse(random, 0.3)));
    double[] x = new Judge(builder.build()).rollout(u);
    double clearance = pinched ? 0 : 0.01;
    double[] inputWeight = each(inputs, j -> Math.abs(sparse(random, 1)));
    double[] stateWeight = each(states, i -> Math.abs(sparse(random, 1)));
    return builder
        .set(Field.INPUT_COST_QUADRATIC, inputWeight)
        .set(Field.INPUT_COST_LINEAR, each(inputs, j -> sparse(random, 1)))
        .set(Field.STATE_COST_QUADRATIC, stateWeight)
        .set(Field.STATE_COST_LINEAR, each(states, i -> sparse(random, 1)))
        .set(
            Field.INPUT_LOWER,
            each(u.length, e -> u[e] - room(random, inputWeight[e % inputs] > 0)))
        .set(
            Field.INPUT_UPPER,
            each(u.length, e -> u[e] + room(random, inputWeight[e % inputs] > 0)))
        .set(Field.STATE_LOWER, each(x.length, e -> x[e] - clearance - room(random, true)))
        .set(Field.STATE_UPPER, each(x.length, e -> x[e] + clearance + room(random, true)))
        .softStateBounds(
            each(states, i -> random.nextInt(4) == 0 ? spread(random, 1) : POSITIVE_INFINITY))
        .build();
  }

  private static double room(SplittableRandom random, boolean mayBeInfinite) {
    int kind = random.nextInt(10);
    return kind == 0 ? 0 : kind < 5 && mayBeInfinite ? POSITIVE_INFINITY : random.nextDouble();
  }

  private static double sparse(SplittableRandom random, double size) {
    return random.nextInt(3) == 0 ? 0 : size * random.nextDouble(-1, 1);
  }

  private static double spread(SplittableRandom random, double typical) {
    return typical * Math.pow(10, random.nextDouble(-1, 1));
  }

  /** Holds the input over a step of dx/dt = [A B]·(x, u), by squaring a short Euler step. */
  private static ControlProblem.Builder sampled(int stages, double[][] continuous, double step) {
    int states = continuous.length;
    int width = continuous[0].length;
    DMatrixRMaj flow = CommonOps_DDRM.identity(width);
    for (int e = 0; e < states * width; e++) {
      flow.data[e] += continuous[e / width][e % width] * step / (1 << 20);
    }
    for (int squaring = 0; squaring < 20; squaring++) {
      flow = CommonOps_DDRM.mult(flow, flow, null);
    }
    return ControlProblem.horizon(stages)
        .inputs(width - states)
        .set(Field.A, CommonOps_DDRM.extract(flow, 0, states, 0, states).data)
        .set(Field.B, CommonOps_DDRM.extract(flow, 0, states, states, width).data);
  }

  static double[] each(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }
}
