package org.admm.core;

import static org.admm.api.ExtraField.OUTPUT_LOWER;
import static org.admm.api.ExtraField.OUTPUT_UPPER;
import static org.admm.core.FeatureProblem.each;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.admm.api.Conflict;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.api.spi.InputSubproblem;
import org.admm.core.FeatureProblem.Feature;
import org.admm.core.coupling.BandedCoupling;
import org.admm.core.coupling.DenseCoupling;

/**
 * Solves problems with outputs, targets, dense weights and rates in random units, and compares each
 * with the same problem lifted by hand into plain states, in units near 1.
 */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class LiftedByHandTest {
  private static final Settings THROUGH_PARTS = Settings.tuned().withMethod(Settings.Method.ADMM);
  private static final Settings ALONE = Settings.tuned().withPolish(false);

  /** The tolerance of a solve, summed over the few steps of a rollout. */
  private static final double CLOSE = 2e-5;

  enum Way {
    AUTO,
    ADMM,
    ADMM_ALONE,
    DENSE_COUPLING,
    BANDED_COUPLING;

    Admm.Builder admm() {
      return switch (this) {
        case AUTO -> Admm.builder();
        case ADMM -> Admm.builder().settings(THROUGH_PARTS);
        case ADMM_ALONE -> Admm.builder().settings(ALONE);
        case DENSE_COUPLING -> Admm.builder().settings(THROUGH_PARTS).coupling(DenseCoupling::new);
        case BANDED_COUPLING ->
            Admm.builder().settings(THROUGH_PARTS).coupling(BandedCoupling::new);
      };
    }

    Solution solve(ControlProblem.Builder problem) {
      return admm().build().solverFor(problem.build()).solve();
    }
  }

  @Property(tries = 400, seed = "1")
  void eachFeatureAloneGivesTheLiftedOptimum(
      @ForAll long seed, @ForAll Feature feature, @ForAll Way way) {
    var problem = new FeatureProblem(seed, Set.of(feature), false);
    Units units = Units.random(seed, problem);

    Solution plan = way.solve(problem.stated(units));

    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    assertOptimal(plan, problem, units);
  }

  @Property(tries = 200, seed = "2")
  void featuresTogetherGiveTheLiftedOptimum(@ForAll long seed, @ForAll Way way) {

    assertFeaturesTogether(seed, way);
  }

  @Example
  void aNarrowReachAndARedundantBalanceAreSolved() {
    assertFeaturesTogether(4, Way.BANDED_COUPLING);
    assertFeaturesTogether(73_779, Way.AUTO);
  }

  private static void assertFeaturesTogether(long seed, Way way) {
    var problem = new FeatureProblem(seed, someFeatures(seed), false);
    Units units = Units.random(seed, problem);

    Solution plan = way.solve(problem.stated(units));

    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    assertOptimal(plan, problem, units);
  }

  @Property(tries = 100, seed = "3")
  void aCustomPartSeesTheUsersDimensionsAndItsNarrowerBoxHolds(@ForAll long seed, @ForAll Way way) {
    var problem = new FeatureProblem(seed, someFeatures(seed), false);
    Units units = Units.random(seed, problem);
    ControlProblem loose =
        problem
            .stated(units)
            .inputBounds(
                each(problem.inputs, j -> -3 * units.u()[j]),
                each(problem.inputs, j -> 3 * units.u()[j]))
            .build();
    var part = new NarrowInputs(units.u());

    Solution plan = way.admm().inputs(() -> part).build().solverFor(loose).solve();

    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    assertOptimal(plan, problem, units);
    assertThat(new int[] {part.seen.states(), part.seen.inputs(), part.seen.stages()})
        .containsExactly(problem.states, problem.inputs, problem.stages);
  }

  @Property(tries = 100, seed = "14")
  void featuresWorkBesideACurvedInputMap(@ForAll long seed, @ForAll Way way) {
    var problem = new FeatureProblem(seed, someFeatures(seed), true);
    Units units = Units.random(seed, problem);

    Solution plan = way.solve(problem.stated(units));

    assertThat(plan.status()).isIn(Status.SOLVED, Status.LOCAL);
    assertOptimal(plan, problem, units);
  }

  @Property(tries = 50, seed = "5")
  void aBalanceReadsACurvedInputItselfAndNotItsMap(@ForAll long seed, @ForAll Way way) {
    assertBalanceOfALossyBattery(seed, way);
  }

  /** No plain state can hold u beside b(u), so here the balance is eliminated by hand. */
  private static void assertBalanceOfALossyBattery(long seed, Way way) {
    var random = new SplittableRandom(seed);
    int stages = random.nextInt(2, 25);
    double[] load = random.doubles(stages, 0, 2).toArray();
    double[] tariff = random.doubles(stages, 0.1, 0.5).toArray();
    double loss = random.nextDouble(0.01, 0.1);
    double mostBought = 2.5;
    double watts = Math.pow(10, random.nextDouble(-6, 6));
    ControlProblem eliminated =
        ControlProblem.horizon(stages)
            .initialState(1)
            .inputMap(Quadratic.of(new double[] {-loss}, new double[] {1}, new double[1]))
            .set(Field.INPUT_COST_LINEAR, tariff)
            .set(Field.INPUT_COST_CONSTANT, each(stages, k -> tariff[k] * load[k]))
            .set(Field.INPUT_LOWER, -2)
            .set(Field.INPUT_UPPER, each(stages, k -> Math.min(2, mostBought - load[k])))
            .set(Field.STATE_LOWER, 0)
            .build();

    Solution plan =
        way.solve(
            ControlProblem.horizon(stages)
                .initialState(1)
                .dynamics(new double[][] {{1}}, new double[][] {{1, 0}})
                .inputMap(Quadratic.of(new double[] {-loss, 0}, new double[] {1, 1}, new double[2]))
                .set(Field.INPUT_COST_LINEAR, each(2 * stages, e -> e % 2 * tariff[e / 2] / watts))
                .inputBounds(new double[] {-2, -3 * watts}, new double[] {2, mostBought * watts})
                .set(Field.STATE_LOWER, 0)
                .outputs(new double[0][], new double[][] {{-watts, 1}})
                .set(OUTPUT_LOWER, each(stages, k -> load[k] * watts))
                .set(OUTPUT_UPPER, each(stages, k -> load[k] * watts)));

    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    assertThat(plan.objective()).isCloseTo(tight(eliminated).objective(), within(CLOSE));
    for (int k = 0; k < stages; k++) {
      assertThat(plan.input(k, 1) / watts - plan.input(k, 0)).isCloseTo(load[k], within(CLOSE));
    }
  }

  /** The optimum is convex in a bound, so its price lies between the two one-sided differences. */
  @Property(tries = 100, seed = "6")
  void anOutputsMultiplierIsTheCostSavedByRaisingItsBounds(@ForAll long seed, @ForAll Way way) {
    var random = new SplittableRandom(seed);
    Set<Feature> features = someFeatures(seed);
    features.remove(Feature.BALANCE);
    features.add(random.nextBoolean() ? Feature.HARD_OUTPUTS : Feature.SOFT_OUTPUTS);
    var problem = new FeatureProblem(seed, features, false);
    Units units = Units.random(seed, problem);
    int k = random.nextInt(problem.stages);
    double step = 1e-3;

    Solution plan =
        way.admm()
            .settings(way.admm().build().settings().withTolerance(1e-9))
            .build()
            .solverFor(problem.stated(units).build())
            .solve();

    double optimum = tight(HandLifting.of(problem)).objective();
    for (int i = 0; i < problem.outputs; i++) {
      double price = plan.outputMultiplier(k, i) * units.y()[i] / units.cost();
      double slack = 1e-3 * (1 + Math.abs(price));
      assertThat(price)
          .isBetween(
              (optimum - optimumWithBoundsRaised(problem, k, i, step)) / step - slack,
              (optimumWithBoundsRaised(problem, k, i, -step) - optimum) / step + slack);
    }
  }

  @Property(tries = 100, seed = "7")
  void anOutputJustOutOfReachIsProvedInfeasibleAndNamed(@ForAll long seed, @ForAll Way way) {

    assertReachOfAnOutput(seed, way);
  }

  private static void assertReachOfAnOutput(long seed, Way way) {
    var problem = new FeatureProblem(seed, Set.of(Feature.OUTPUT_COSTS), false);
    Units units = Units.random(seed, problem);
    var random = new SplittableRandom(seed);
    int k = random.nextInt(problem.stages);
    int i = random.nextInt(problem.outputs);
    for (int stage = 0; stage < problem.stages; stage++) {
      problem.set(Field.STATE_UPPER, stage, 0, Double.POSITIVE_INFINITY);
    }
    double most = greatestOutput(problem, k, i);

    problem.set(OUTPUT_LOWER, k, i, most - 0.01);
    Solution near = way.solve(problem.stated(units));
    problem.set(OUTPUT_LOWER, k, i, most + 0.01);
    Solution beyond = way.solve(problem.stated(units));

    assertThat(near.status()).isEqualTo(Status.SOLVED);
    assertThat(beyond.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(beyond.conflict()).contains(new Conflict(Conflict.Kind.OUTPUT, k, i));
    assertThat(beyond.infeasibility()).isEmpty();
  }

  @Property(tries = 100, seed = "8")
  void aRateJustTooSlowIsProvedInfeasibleAndNamed(@ForAll long seed, @ForAll Way way) {
    var problem = new FeatureProblem(seed, Set.of(Feature.RATE_BOUNDS), false);
    Units units = Units.random(seed, problem);
    var random = new SplittableRandom(seed);
    int k = random.nextInt(problem.stages);
    int j = random.nextInt(problem.inputs);
    problem.previousInput = new double[problem.inputs];
    double most = 0;
    for (int stage = 0; stage < problem.stages; stage++) {
      problem.set(Field.STATE_UPPER, stage, 0, Double.POSITIVE_INFINITY);
      problem.set(Field.INPUT_UPPER, stage, j, 5);
      most += stage <= k ? problem.get(ExtraField.RATE_UPPER, stage, j) : 0;
    }

    problem.set(Field.INPUT_LOWER, k, j, most - 0.01);
    Solution near = way.solve(problem.stated(units));
    problem.set(Field.INPUT_LOWER, k, j, most + 0.01);
    Solution beyond = way.solve(problem.stated(units));

    assertThat(near.status()).isEqualTo(Status.SOLVED);
    assertThat(beyond.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(beyond.conflict()).contains(new Conflict(Conflict.Kind.RATE, k, j));
  }

  private static Set<Feature> someFeatures(long seed) {
    var random = new SplittableRandom(seed).split();
    Set<Feature> features = EnumSet.allOf(Feature.class);
    features.removeIf(feature -> random.nextBoolean());
    return features;
  }

  private static Solution tight(ControlProblem plain) {
    Solution plan = Admm.solver(plain, Settings.tuned().withTolerance(1e-9)).solve();
    if (plan.status() == Status.ITERATION_LIMIT) {
      // Lifting makes equalities redundant, and either method may then be the one that certifies.
      plan = Admm.solver(plain, THROUGH_PARTS.withTolerance(1e-9)).solve();
    }
    assertThat(plan.status()).as("the lifted problem").isIn(Status.SOLVED, Status.LOCAL);
    return plan;
  }

  private static void assertOptimal(Solution plan, FeatureProblem problem, Units units) {
    ControlProblem lifted = HandLifting.of(problem);
    double optimum = tight(lifted).objective();
    double size = Math.max(1, Math.abs(optimum));
    double[][] u = new double[problem.stages][];
    Arrays.setAll(u, k -> each(problem.inputs, j -> plan.input(k, j) / units.u()[j]));
    double[][] x = problem.simulate(u);

    assertThat(plan.objective() / units.cost()).isCloseTo(optimum, within(2e-6 * size));
    assertThat(plan.lowerBound() / units.cost()).isLessThan(optimum + 1e-8 * size);
    assertThat(costWithinBounds(lifted, u)).isCloseTo(optimum, within(5 * CLOSE * size));
    assertThat(plan.states()).hasDimensions(problem.stages, problem.states);
    assertThat(plan.outputCount()).isEqualTo(problem.outputs);
    for (int k = 0; k < problem.stages; k++) {
      for (int i = 0; i < problem.states; i++) {
        assertThat(plan.state(k, i) / units.x()[i]).isCloseTo(x[k + 1][i], within(CLOSE));
      }
      for (int i = 0; i < problem.outputs; i++) {
        assertThat(plan.output(k, i) / units.y()[i])
            .isCloseTo(problem.output(u, x, k, i), within(CLOSE));
      }
    }
  }

  /** Drives the lifted problem with these inputs, asserts its hard bounds and returns its cost. */
  private static double costWithinBounds(ControlProblem lifted, double[][] u) {
    double cost = 0;
    double[] x = lifted.initialState();
    for (int k = 0; k < u.length; k++) {
      double[] next = new double[x.length];
      for (int j = 0; j < u[k].length; j++) {
        double t = u[k][j];
        assertThat(t).isBetween(-1 - 1e-12, 1 + 1e-12);
        cost += lifted.value(Field.INPUT_COST_QUADRATIC, k, j) * t * t;
        cost += lifted.value(Field.INPUT_COST_LINEAR, k, j) * t;
        cost += lifted.value(Field.INPUT_COST_CONSTANT, k, j);
        double mapped = t + lifted.value(Field.INPUT_MAP_QUADRATIC, k, j) * t * t;
        for (int i = 0; i < x.length; i++) {
          next[i] += lifted.value(Field.B, k, i * u[k].length + j) * mapped;
        }
      }
      for (int i = 0; i < x.length; i++) {
        next[i] += lifted.value(Field.C, k, i);
        for (int j = 0; j < x.length; j++) {
          next[i] += lifted.value(Field.A, k, i * x.length + j) * x[j];
        }
        cost += stateCostWithinBounds(lifted, k, i, next[i]);
      }
      x = next;
    }
    return cost;
  }

  private static double stateCostWithinBounds(ControlProblem lifted, int k, int i, double t) {
    double below = lifted.value(Field.STATE_LOWER, k, i) - t;
    double breach = Math.max(0, Math.max(below, t - lifted.value(Field.STATE_UPPER, k, i)));
    double penalty = lifted.value(Field.STATE_PENALTY, k, i);
    if (Double.isInfinite(penalty)) {
      assertThat(breach).as("breach of lifted state %d at stage %d", i, k).isLessThan(CLOSE);
    }
    return lifted.value(Field.STATE_COST_QUADRATIC, k, i) * t * t
        + lifted.value(Field.STATE_COST_LINEAR, k, i) * t
        + lifted.value(Field.STATE_COST_CONSTANT, k, i)
        + (Double.isInfinite(penalty) ? 0 : penalty * breach);
  }

  private static double optimumWithBoundsRaised(FeatureProblem problem, int k, int i, double by) {
    double lower = problem.get(OUTPUT_LOWER, k, i);
    double upper = problem.get(OUTPUT_UPPER, k, i);
    problem.set(OUTPUT_LOWER, k, i, lower + by);
    problem.set(OUTPUT_UPPER, k, i, upper + by);
    ControlProblem raised = HandLifting.of(problem);
    problem.set(OUTPUT_LOWER, k, i, lower);
    problem.set(OUTPUT_UPPER, k, i, upper);
    return tight(raised).objective();
  }

  /** An output is affine in the inputs, and each of those is from −1 to 1. */
  private static double greatestOutput(FeatureProblem problem, int k, int i) {
    double[][] u = new double[problem.stages][problem.inputs];
    double atRest = problem.output(u, problem.simulate(u), k, i);
    double most = atRest;
    for (double[] stage : u) {
      for (int j = 0; j < stage.length; j++) {
        stage[j] = 1;
        most += Math.abs(problem.output(u, problem.simulate(u), k, i) - atRest);
        stage[j] = 0;
      }
    }
    return most;
  }

  /** The stated diagonal cost on a box of its own, with only the methods that a part must have. */
  private static final class NarrowInputs implements InputSubproblem {
    private final double[] limits;
    private FlatProblem seen;

    NarrowInputs(double[] limits) {
      this.limits = limits;
    }

    @Override
    public void prepare(FlatProblem problem) {
      seen = problem;
    }

    @Override
    public void minimise(
        double[] target, double[] penalty, double[] u, double[] v, double[] sensitivity) {
      double[] weight = seen.array(Field.INPUT_COST_QUADRATIC);
      double[] price = seen.array(Field.INPUT_COST_LINEAR);
      for (int e = 0; e < seen.stages() * limits.length; e++) {
        double free = (penalty[e] * target[e] - price[e]) / (penalty[e] + 2 * weight[e]);
        double limit = limits[e % limits.length];
        u[e] = v[e] = Math.max(-limit, Math.min(limit, free));
        sensitivity[e] = u[e] == free ? 1 : 0;
      }
    }

    @Override
    public double cost(double[] u) {
      int m = limits.length;
      return Arrays.stream(each(seen.stages() * m, e -> seen.inputCost(e / m, e % m, u[e]))).sum();
    }
  }
}
