package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Modes;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;

/**
 * A synthetic problem with modes, small enough to try every schedule. It judges plans from its own
 * numbers.
 */
final class SmallSwitched {
  private static final double NONE = Double.POSITIVE_INFINITY;

  final int stages;
  private final int n;
  private final int m;
  private final ControlProblem plain;
  private final Map<Integer, Modes> modes = new TreeMap<>();

  SmallSwitched(long seed) {
    this(seed, false);
  }

  /** With rules, its modes also have counts, forbidden switches and a past. */
  SmallSwitched(long seed, boolean withRules) {
    var random = new SplittableRandom(seed);
    n = random.nextInt(1, 3);
    m = random.nextInt(1, 3);
    int switched = random.nextInt(1, m + 1);
    stages = random.nextInt(1, switched == 1 ? 6 : 4);
    boolean store = n == 1 && random.nextBoolean();
    ControlProblem.Builder builder =
        ControlProblem.horizon(stages)
            .inputs(m)
            .initialState(Family.each(n, i -> random.nextDouble(-0.5, 0.5)))
            .set(
                Field.A,
                Family.each(
                    n * n,
                    e ->
                        e % (n + 1) == 0
                            ? random.nextDouble(0.8, 1.1)
                            : random.nextDouble(-0.3, 0.3)))
            .set(Field.B, Family.each(n * m, e -> random.nextDouble(-1, 1)))
            .set(Field.C, Family.each(stages * n, e -> random.nextDouble(-0.3, 0.3)))
            .inputBounds(-1.8, 1.8)
            .set(Field.INPUT_COST_LINEAR, Family.each(stages * m, e -> random.nextDouble(-1, 1)))
            .set(
                Field.STATE_COST_LINEAR,
                Family.each(n, i -> sometimes(random, random.nextDouble(-1, 1), 0)))
            .set(
                Field.STATE_LOWER,
                Family.each(
                    stages * n, e -> store && e < stages - 1 ? -NONE : -random.nextDouble(2)))
            .set(
                Field.STATE_UPPER,
                Family.each(stages * n, e -> store ? NONE : random.nextDouble(2)));
    if (random.nextBoolean()) {
      builder
          .set(Field.INPUT_COST_QUADRATIC, Family.each(m, j -> random.nextDouble()))
          .set(ExtraField.INPUT_COST_TARGET, Family.each(m, j -> sometimes(random, 0.5, 0)));
    }
    if (!store) {
      addCouplings(builder, random);
    }
    plain = builder.build();
    for (int j = 0; j < switched; j++) {
      modes.put(j, withRules ? addRules(drawModes(random), random) : drawModes(random));
    }
  }

  ControlProblem problem() {
    return builder().build();
  }

  ControlProblem.Builder builder() {
    ControlProblem.Builder builder = copy();
    modes.forEach(builder::modes);
    return builder;
  }

  /**
   * Returns the least cost that the plain solver finds for any schedule; infinite if it proves each
   * infeasible, and NaN if it cannot tell.
   */
  double enumerate() {
    int[] counts =
        IntStream.range(0, stages * m)
            .map(e -> modes.containsKey(e % m) ? modes.get(e % m).choices().size() : 1)
            .toArray();
    int[] schedule = new int[counts.length];
    double best = NONE;
    boolean doubt = false;
    for (int e = 0; e < schedule.length; ) {
      double switches = costOfSwitches(schedule);
      if (switches < NONE) {
        Solution plan = Admm.solver(fixed(schedule), Settings.tuned().withTolerance(1e-8)).solve();
        boolean feasible = plan.status() == Status.SOLVED || plan.status() == Status.LOCAL;
        best = feasible ? Math.min(best, plan.objective() + switches) : best;
        doubt |= !feasible && plan.status() != Status.INFEASIBLE;
      }
      for (e = 0; e < schedule.length && ++schedule[e] == counts[e]; e++) {
        schedule[e] = 0;
      }
    }
    return doubt && best == NONE ? Double.NaN : best;
  }

  /** Checks that a plan keeps to its modes and the dynamics, and costs what it says. */
  void assertFeasible(Solution plan) {
    int[] schedule = IntStream.range(0, stages * m).map(e -> plan.mode(e / m, e % m)).toArray();
    double switches = costOfSwitches(schedule);
    assertThat(switches).as("the cost of a schedule that is allowed").isFinite();
    double[] u = Judge.flat(plan.inputs());
    ControlProblem fixed = fixed(schedule);
    for (int e = 0; e < u.length; e++) {
      assertThat(u[e])
          .isBetween(
              fixed.value(Field.INPUT_LOWER, e / m, e % m),
              fixed.value(Field.INPUT_UPPER, e / m, e % m));
    }
    double[] x = new Judge(fixed).rollout(u);
    assertThat(Judge.flat(plan.states())).containsExactly(x, within(1e-5));
    double cost = new Judge(fixed).cost(u, Judge.flat(plan.states())) + switches;
    for (int k = 0; k < stages; k++) {
      for (int i = 0; i < n; i++) {
        boolean hard = Double.isInfinite(plain.value(Field.STATE_PENALTY, k, i));
        assertThat(
                !hard
                    || (plan.state(k, i) >= plain.value(Field.STATE_LOWER, k, i)
                        && plan.state(k, i) <= plain.value(Field.STATE_UPPER, k, i)))
            .isTrue();
      }
      double y = 0;
      for (int j = 0; j < m; j++) {
        double change = k == 0 ? 0 : u[k * m + j] - u[(k - 1) * m + j];
        assertThat(change).isLessThanOrEqualTo(plain.value(ExtraField.RATE_UPPER, k, j) + 1e-5);
        y +=
            plain.outputs() == 0
                ? 0
                : plain.value(ExtraField.OUTPUT_D, k, j) * u[k * m + j]
                    + (j == 0 ? plain.value(ExtraField.OUTPUT_C, k, 0) * x[k * n] : 0);
      }
      if (plain.outputs() > 0) {
        assertThat(y)
            .isBetween(
                plain.value(ExtraField.OUTPUT_LOWER, k, 0) - 1e-5,
                plain.value(ExtraField.OUTPUT_UPPER, k, 0) + 1e-5);
        cost += plain.value(ExtraField.OUTPUT_COST_QUADRATIC, k, 0) * y * y;
      }
    }
    assertThat(plan.objective()).isCloseTo(cost, within(1e-5));
  }

  private void addCouplings(ControlProblem.Builder builder, SplittableRandom random) {
    builder
        .set(
            Field.STATE_COST_QUADRATIC,
            Family.each(n, i -> sometimes(random, random.nextDouble(), 0)))
        .softStateBounds(Family.each(n, i -> sometimes(random, 2, NONE)))
        .set(
            ExtraField.RATE_UPPER,
            Family.each(m, j -> sometimes(random, random.nextDouble(0.3, 2), NONE)));
    if (random.nextBoolean()) {
      double most = random.nextDouble();
      builder
          .outputs(1)
          .set(ExtraField.OUTPUT_D, Family.each(m, j -> random.nextDouble(-1, 1)))
          .set(ExtraField.OUTPUT_C, Family.each(n, i -> i == 0 ? sometimes(random, 0.5, 0) : 0))
          .set(ExtraField.OUTPUT_COST_QUADRATIC, sometimes(random, 1, 0))
          .outputBounds(
              new double[] {m > 1 ? sometimes(random, most, -NONE) : -NONE}, new double[] {most});
    }
  }

  private Modes drawModes(SplittableRandom random) {
    Mode[] choices = new Mode[random.nextInt(2, 4)];
    for (int c = 0; c < choices.length; c++) {
      double lower = random.nextDouble(-2, 1);
      double upper = lower + sometimes(random, 0, random.nextDouble(2));
      Mode mode =
          Mode.of(
                  "mode " + c,
                  Family.each(stages, k -> random.nextInt(10) == 0 ? Double.NaN : lower),
                  new double[] {upper})
              .withCost(
                  sometimes(random, random.nextDouble(), 0),
                  random.nextDouble(-1, 1),
                  random.nextDouble())
              .withMinimumStages((int) sometimes(random, random.nextInt(2, 4), 1));
      choices[c] =
          random.nextBoolean()
              ? mode
              : mode.withMap(
                  sometimes(random, -0.2, 0),
                  random.nextDouble(0.5, 1.5),
                  sometimes(random, 0.2, 0));
    }
    Modes drawn = Modes.of(choices).withInitial(random.nextInt(choices.length));
    return random.nextBoolean()
        ? drawn
        : drawn.withSwitchCost(
            IntStream.range(0, choices.length)
                .mapToObj(
                    a ->
                        Family.each(
                            choices.length,
                            b -> a == b ? sometimes(random, 0.1, 0) : random.nextDouble(0.5)))
                .toArray(double[][]::new));
  }

  private Modes addRules(Modes drawn, SplittableRandom random) {
    int count = drawn.choices().size();
    Mode[] choices = drawn.choices().toArray(Mode[]::new);
    double[][] switchCost = new double[count][];
    for (int c = 0; c < count; c++) {
      int from = c;
      switchCost[c] =
          Family.each(count, to -> random.nextInt(9) == 0 ? NONE : drawn.switchCost(from, to));
      int shortest = (int) at(choices[c], ModeField.MINIMUM_STAGES, 0);
      choices[c] =
          switch (random.nextInt(6)) {
            case 0 -> choices[c].withMaximumStages(shortest + random.nextInt(2));
            case 1 -> choices[c].withMaximumEntries(random.nextInt(2));
            case 2 -> choices[c].withTotalStages(random.nextInt(3), random.nextInt(2, 4));
            default -> choices[c];
          };
    }
    Modes ruled = Modes.of(choices).withInitial(drawn.initial()).withSwitchCost(switchCost);
    return random.nextBoolean() ? ruled : ruled.withInitialStages(random.nextInt(1, 3));
  }

  /** Reads the counts off the spells of one input. */
  private boolean keepsCounts(Modes of, int[] schedule, int input) {
    int[] entries = new int[of.choices().size()];
    int[] total = new int[entries.length];
    int before = of.initial();
    for (int k = 0, spell = of.initialStages().orElse(0); k < stages; k++) {
      int now = schedule[k * m + input];
      spell = now == before ? spell + 1 : 1;
      entries[now] += now == before ? 0 : 1;
      total[now]++;
      before = now;
      if (spell > at(of.choices().get(now), ModeField.MAXIMUM_STAGES, 0)) {
        return false;
      }
    }
    return IntStream.range(0, total.length)
        .allMatch(
            c ->
                entries[c] <= at(of.choices().get(c), ModeField.MAXIMUM_ENTRIES, 0)
                    && total[c] >= at(of.choices().get(c), ModeField.TOTAL_STAGES_LOWER, 0)
                    && total[c] <= at(of.choices().get(c), ModeField.TOTAL_STAGES_UPPER, 0));
  }

  /** Returns the first value one time in three. */
  private static double sometimes(SplittableRandom random, double value, double otherwise) {
    return random.nextInt(3) == 0 ? value : otherwise;
  }

  /** Infinite for a schedule that is not allowed. */
  private double costOfSwitches(int[] schedule) {
    double sum = 0;
    for (Map.Entry<Integer, Modes> input : modes.entrySet()) {
      int before = input.getValue().initial();
      int owed = (int) at(input.getValue().choices().get(before), ModeField.MINIMUM_STAGES, 0);
      sum += keepsCounts(input.getValue(), schedule, input.getKey()) ? 0 : NONE;
      for (int k = 0, freeFrom = owed - input.getValue().initialStages().orElse(owed);
          k < stages;
          k++) {
        int now = schedule[k * m + input.getKey()];
        Mode mode = input.getValue().choices().get(now);
        if (!(Math.max(at(mode, ModeField.LOWER, k), -1.8)
                <= Math.min(at(mode, ModeField.UPPER, k), 1.8))
            || (now != before && k < freeFrom)) {
          return NONE;
        }
        freeFrom = now != before ? k + (int) at(mode, ModeField.MINIMUM_STAGES, k) : freeFrom;
        sum += input.getValue().switchCost(before, now);
        before = now;
      }
    }
    return sum;
  }

  /** States a schedule's problem, with the target multiplied out. */
  private ControlProblem fixed(int[] schedule) {
    Map<Field, double[]> values = new EnumMap<>(Field.class);
    for (int e = 0; e < schedule.length; e++) {
      int k = e / m;
      Mode mode =
          modes.containsKey(e % m)
              ? modes.get(e % m).choices().get(schedule[e])
              : Mode.of("plain", -NONE, NONE);
      double weight = plain.value(Field.INPUT_COST_QUADRATIC, k, e % m);
      double target = plain.value(ExtraField.INPUT_COST_TARGET, k, e % m);
      for (Map.Entry<Field, Double> field :
          Map.of(
                  Field.INPUT_LOWER,
                  Math.max(-1.8, at(mode, ModeField.LOWER, k)),
                  Field.INPUT_UPPER,
                  Math.min(1.8, at(mode, ModeField.UPPER, k)),
                  Field.INPUT_COST_QUADRATIC,
                  weight + at(mode, ModeField.COST_QUADRATIC, k),
                  Field.INPUT_COST_LINEAR,
                  plain.value(Field.INPUT_COST_LINEAR, k, e % m)
                      - 2 * weight * target
                      + at(mode, ModeField.COST_LINEAR, k),
                  Field.INPUT_COST_CONSTANT,
                  weight * target * target + at(mode, ModeField.COST_CONSTANT, k),
                  Field.INPUT_MAP_QUADRATIC,
                  at(mode, ModeField.MAP_QUADRATIC, k),
                  Field.INPUT_MAP_LINEAR,
                  mode.hasMap() ? at(mode, ModeField.MAP_LINEAR, k) : 1,
                  Field.INPUT_MAP_CONSTANT,
                  at(mode, ModeField.MAP_CONSTANT, k))
              .entrySet()) {
        values.computeIfAbsent(field.getKey(), unused -> new double[schedule.length])[e] =
            field.getValue();
      }
    }
    ControlProblem.Builder builder = copy().set(ExtraField.INPUT_COST_TARGET, new double[m]);
    values.forEach(builder::set);
    return builder.build();
  }

  private ControlProblem.Builder copy() {
    ControlProblem.Builder builder = Problems.copyOf(plain).outputs(plain.outputs());
    Arrays.stream(ExtraField.values()).forEach(field -> builder.set(field, plain.values(field)));
    return builder;
  }

  private static double at(Mode mode, ModeField field, int k) {
    double[] values = mode.values(field);
    return values[values.length == 1 ? 0 : k];
  }
}
