package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Mixture.Feature;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Problems with any mix of features, against a dense solve. {@code -Dadmm.mixtures=100} runs a
 * hundred times as many.
 */
class MixturesTest {
  private static final int SCALE = Integer.getInteger("admm.mixtures", 1);

  /** Within this of feasible, in plain units, either verdict is right. */
  private static final double BORDERLINE = 1e-4;

  static LongStream coldSeeds() {
    return LongStream.range(0, 150L * SCALE);
  }

  static LongStream loopSeeds() {
    return LongStream.range(0, 30L * SCALE).map(seed -> -1 - seed);
  }

  @ParameterizedTest
  @MethodSource("coldSeeds")
  void aColdSolveAgreesWithTheDenseOneByBothMethods(long seed) {
    var mix = new Mixture(seed);
    var stated = new MixtureStatement(mix);
    DenseReference.Answer reference = mix.optimum(mix.start, new double[mix.m], false);

    for (Settings.Method method : Settings.Method.values()) {
      Solution plan =
          stated.admm(Settings.tuned().withMethod(method)).solverFor(stated.problem()).solve();
      assertAgrees(mix + " " + method, mix, stated, plan, reference, true);
    }
  }

  @ParameterizedTest
  @MethodSource("loopSeeds")
  void aKickedLoopAppliesSafeInputsAndNeverMisjudgesAStep(long seed) {
    var mix = new Mixture(seed);
    var stated = new MixtureStatement(mix);
    var random = new SplittableRandom(seed * 31);
    boolean budgeted = random.nextBoolean();
    Settings settings =
        Settings.tuned().withMethod(List.of(Settings.Method.values()).get(random.nextInt(2)));
    Controller controller =
        stated
            .admm(budgeted ? settings.withMaxIterations(random.nextInt(2, 30)) : settings)
            .recedingController(stated.problem());
    double[] x = mix.start;
    double[] last = new double[mix.m];
    boolean wasOn = false;

    // An unstable plant that has been kicked out of reach leaves the range of the dense solve.
    for (int k = 0; k < 10 && Mixture.norm(x) < 10; k++) {
      String where = mix + " " + settings.method() + (budgeted ? " budgeted" : "") + ", step " + k;
      double[] u = stated.u.plain(controller.step(stated.x.stated(x)));
      assertAgrees(where, mix, stated, controller.plan(), mix.optimum(x, last, wasOn), !budgeted);
      assertSafe(where, mix, u, last);
      x = DenseReference.sum(mix.next(x, u), 1, mix.kick(k % 4 == 2 ? 1.5 : 0.02));
      last = u;
      wasOn = controller.plan().mode(0, 0) == 1;
    }
  }

  private static void assertSafe(String where, Mixture mix, double[] u, double[] last) {
    for (int j = 0; j < mix.m; j++) {
      assertThat(u[j])
          .as("box at %s", where)
          .isBetween(mix.inputs.lower[j] - 1e-9, mix.inputs.upper[j] + 1e-9);
      assertThat(Math.abs(u[j] - last[j]))
          .as("rate at %s", where)
          .isLessThan(mix.rates.upper[j] + (mix.has(Feature.MODES) ? 1e-6 : 1e-9));
    }
    if (mix.has(Feature.INPUT_BALL)) {
      assertThat(Mixture.norm(u)).as("ball at %s", where).isLessThan(mix.inputRadius + 1e-9);
    }
  }

  /** A solve that may not finish must still say nothing false. */
  private static void assertAgrees(
      String where,
      Mixture mix,
      MixtureStatement stated,
      Solution plan,
      DenseReference.Answer reference,
      boolean finishes) {
    String what = where + ": " + plan + " against " + reference + " in units of " + stated.costUnit;
    boolean feasible = reference.violation() < 1e-8;
    if (!feasible && reference.violation() < BORDERLINE) {
      return;
    }
    boolean answered = plan.status() == Status.SOLVED || plan.status() == Status.LOCAL;
    assertThat(feasible ? plan.status() != Status.INFEASIBLE : !answered)
        .as("false verdict at %s", what)
        .isTrue();
    if (finishes) {
      assertThat(answered || plan.status() == Status.INFEASIBLE)
          .as("no verdict at %s", what)
          .isTrue();
    }
    if (answered) {
      double cost = plan.objective() / stated.costUnit;
      double tolerance = 3e-6 * Math.abs(reference.cost()) + 2e-6;
      // The search for modes sees only the stated costs.
      boolean blind = mix.has(Feature.MODES) && (!finishes || mix.has(Feature.OWN_STATES));
      double excess =
          plan.status() == Status.SOLVED ? tolerance : blind ? Mixture.NONE : 100 * tolerance;
      assertThat(cost)
          .as("cost at %s", what)
          .isBetween(reference.cost() - tolerance, reference.cost() + excess);
      assertThat(plan.lowerBound() / stated.costUnit)
          .as("bound at %s", what)
          .isLessThan(reference.cost() + tolerance);
      // A lambda map may be curved, and these parts give no bound that would show otherwise.
      boolean uncertified =
          mix.has(Feature.LAMBDA_MAP)
              && (mix.has(Feature.OWN_INPUTS) || mix.has(Feature.OWN_STATES));
      assertThat(mix.has(Feature.MODES) || uncertified || plan.status() == Status.SOLVED)
          .as("local at %s", what)
          .isTrue();
    }
  }
}
