package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;

/** Random problems of every family, judged by feasibility and weak duality. */
class FamiliesTest {
  @Property(tries = 240, seed = "1")
  void theDefaultsSolveEveryFamily(@ForAll Family family, @ForAll long seed) {
    ControlProblem problem = family.draw(seed);
    new Judge(problem).assertSolved(Admm.solver(problem).solve(), 1e-6);
  }

  @Property(tries = 120, seed = "2")
  void everyFamilyReachesNineDigits(@ForAll Family family, @ForAll long seed) {
    ControlProblem problem = family.draw(seed);
    Solution solution = Admm.solver(problem, Settings.tuned().withTolerance(1e-9)).solve();
    new Judge(problem).assertSolved(solution, 1e-9);
  }

  @Property(tries = 300, seed = "8")
  void aProblemWithNoInteriorIsSolvedOrElseSaidNotToBe(@ForAll long seed) {
    ControlProblem problem = Family.mixed(new SplittableRandom(seed), true);
    Solution solution = Admm.solver(problem, Settings.tuned().withMaxIterations(300)).solve();
    if (solution.status() != Status.ITERATION_LIMIT) {
      new Judge(problem).assertSolved(solution, 1e-6);
    }
  }

  @Property(tries = 30, seed = "9")
  void theOriginOfAStateDoesNotMatter(
      @ForAll long seed, @ForAll boolean trip, @ForAll boolean farAway) {
    ControlProblem problem =
        Problems.copyOf((trip ? Family.TRIP : Family.BATTERY).draw(seed)).set(Field.A, 1).build();
    // A start that is zero but for rounding must not be taken for the problem's scale.
    double start = farAway ? 1e6 : 1e-13;
    double shift = start - problem.initialState()[0];
    ControlProblem shifted =
        Problems.copyOf(problem)
            .initialState(start)
            .stateBounds(
                problem.value(Field.STATE_LOWER, 0, 0) + shift,
                problem.value(Field.STATE_UPPER, 0, 0) + shift)
            .build();
    Solution solution = Admm.solver(shifted).solve();

    new Judge(shifted).assertSolved(solution, 1e-6);
    assertThat(solution.iterations()).isLessThan(50);
  }

  @Property(tries = 48, seed = "3")
  void admmAloneKeepsThePromiseToo(@ForAll Family family, @ForAll long seed) {
    ControlProblem problem = family.draw(seed);
    Solution solution = Admm.solver(problem, Settings.tuned().withPolish(false)).solve();
    new Judge(problem).assertSolved(solution, 1e-6);
  }

  @Property(tries = 24, seed = "4")
  void lambdasReachTheOptimumOfTheSameQuadratics(@ForAll Family family, @ForAll long seed) {
    ControlProblem whole = family.draw(seed);
    ControlProblem problem = Problems.window(whole, 0, Math.min(whole.stages(), 40)).build();
    Solution solution = Admm.solver(Problems.asLambdas(problem)).solve();
    double optimum = Admm.solver(problem, Settings.tuned().withTolerance(1e-9)).solve().objective();

    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    new Judge(problem).assertFeasible(solution, 1e-6);
    assertThat(solution.objective()).isCloseTo(optimum, within(1e-6 * Math.abs(optimum) + 1e-12));
  }

  @Property(tries = 120, seed = "5")
  void unitsChangeNeitherTheAnswerNorTheWork(
      @ForAll Family family, @ForAll long seed, @ForAll boolean polish) {
    ControlProblem problem = family.draw(seed);
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = Family.each(problem.states(), i -> Math.pow(1e6, random.nextInt(-1, 2)));
    double[] u = Family.each(problem.inputs(), j -> Math.pow(1e6, random.nextInt(-1, 2)));
    double cost = Math.pow(1e6, random.nextInt(-1, 2));
    Settings settings = Settings.tuned().withPolish(polish).withMaxIterations(500);

    Solution plain = Admm.solver(problem, settings).solve();
    Solution scaled = Admm.solver(Problems.rescaled(problem, x, u, cost), settings).solve();

    assertThat(scaled.status()).isEqualTo(plain.status());
    // At an optimum of zero, rounding decides when the certificate holds.
    int spread = family == Family.ZERO_OPTIMUM ? 4 : 2;
    assertThat(scaled.iterations())
        .isBetween(plain.iterations() / spread, spread * plain.iterations());
    assertThat(scaled.objective() / cost)
        .isCloseTo(plain.objective(), within(1e-6 * Math.abs(plain.objective()) + 1e-9));
    for (int k = 0; k < problem.stages(); k++) {
      for (int j = 0; j < problem.inputs(); j++) {
        if (problem.value(Field.INPUT_COST_QUADRATIC, k, j) > 0) {
          assertThat(scaled.input(k, j) / u[j])
              .isCloseTo(plain.input(k, j), within(1e-4 * (1 + Math.abs(plain.input(k, j)))));
        }
      }
    }
  }

  @Property(tries = 48, seed = "6")
  void solvingAnUnchangedProblemAgainTakesAtMostTwoIterations(
      @ForAll Family family, @ForAll long seed, @ForAll boolean polish) {
    ControlProblem problem = family.draw(seed);
    Solver solver = Admm.solver(problem, Settings.tuned().withPolish(polish));
    solver.solve();
    Solution again = solver.resolve();

    new Judge(problem).assertSolved(again, 1e-6);
    assertThat(again.iterations()).isLessThanOrEqualTo(2);
  }

  @Property(tries = 24, seed = "7")
  void aColdSolveDoesNotDependOnEarlierOnes(
      @ForAll Family family, @ForAll long seed, @ForAll boolean polish) {
    Solver solver =
        Admm.solver(family.draw(seed), Settings.tuned().withPolish(polish).withMaxIterations(100));
    Solution first = solver.solve();
    Solution second = solver.solve();

    assertThat(second.iterations()).isEqualTo(first.iterations());
    assertThat(second.objective())
        .isCloseTo(first.objective(), within(1e-12 * Math.abs(first.objective())));
  }
}
