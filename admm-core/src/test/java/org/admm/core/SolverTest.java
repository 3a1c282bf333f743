package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.SolverPartException;
import org.admm.api.Status;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StoppingRule.Verdict;
import org.admm.core.stopping.StoppingRules;
import org.admm.core.subproblem.StandardInputs;
import org.junit.jupiter.api.Test;

/** Budgets, stopping rules, faulty parts and prices. */
class SolverTest {
  private static final Settings EXACT = Settings.tuned().withTolerance(1e-10);
  private final ControlProblem problem = Family.SPEED_LIMIT.draw(1);

  @Test
  void anIterationLimitReturnsTheBestPointWithItsTrueResidual() {
    Solution cut = Admm.solver(problem, Settings.tuned().withMaxIterations(3)).solve();

    assertThat(cut.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(cut.iterations()).isEqualTo(3);
    Judge judge = new Judge(problem);
    judge.assertFeasible(cut, 1.0001 * cut.violation());
    assertThat(cut.objective())
        .isCloseTo(judge.cost(Judge.flat(cut.inputs()), Judge.flat(cut.states())), within(1e-7));
    assertThat(cut.lowerBound()).isLessThan(Admm.solver(problem).solve().objective());
  }

  @Test
  void aTimeLimitThatHasPassedStillGivesInputsWithinBounds() {
    Solution cut = Admm.solver(problem, Settings.tuned().withTimeLimit(Duration.ZERO)).solve();

    assertThat(cut.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(cut.input(0, 0)).isBetween(-1.0, 1.0);
  }

  @Test
  void cancellingEndsOneSolveOnly() {
    AtomicReference<Runnable> once = new AtomicReference<>();
    Solver solver =
        Admm.builder()
            .listener(
                now -> {
                  if (now.iteration() == 2) {
                    once.getAndSet(() -> {}).run();
                  }
                })
            .build()
            .solverFor(problem);
    once.set(solver::cancel);

    Solution cancelled = solver.solve();

    assertThat(cancelled.status()).isEqualTo(Status.CANCELLED);
    assertThat(cancelled.iterations()).isEqualTo(2);
    assertThat(solver.solve().status()).isEqualTo(Status.SOLVED);
  }

  @Test
  void anInterruptCancelsAndStaysSet() {
    Thread.currentThread().interrupt();
    Status status = Admm.solver(problem).solve().status();

    assertThat(Thread.interrupted()).isTrue();
    assertThat(status).isEqualTo(Status.CANCELLED);
  }

  @Test
  void aHastyRuleCannotCallAWrongAnswerSolved() {
    Solution solution =
        Admm.builder()
            .stoppingRule(() -> now -> now.iteration() == 1 ? Verdict.CONVERGED : Verdict.CONTINUE)
            .build()
            .solverFor(problem)
            .solve();
    assertThat(solution.status()).isEqualTo(Status.STOPPED);
  }

  @Test
  void rulesCompose() {
    Solution either =
        Admm.builder()
            .stoppingRule(() -> StoppingRules.certified(1e-6).or(StoppingRules.iterations(2)))
            .build()
            .solverFor(problem)
            .solve();
    Solution both =
        Admm.builder()
            .settings(Settings.tuned().withPolish(false))
            .stoppingRule(() -> StoppingRules.certified(1e-6).and(StoppingRules.iterations(1000)))
            .build()
            .solverFor(problem)
            .solve();

    assertThat(either.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(either.iterations()).isEqualTo(2);
    new Judge(problem).assertSolved(both, 1e-6);
    assertThat(both.iterations()).isGreaterThanOrEqualTo(1000);
  }

  @Test
  void fixedPenaltiesStillReachTheOptimum() {
    new Judge(problem)
        .assertSolved(Admm.solver(problem, Settings.tuned().withPenalties(3, 0.1)).solve(), 1e-6);
  }

  @Test
  void aPartWithOnlyAProximalStepIsEnough() {
    Solver solver = Admm.builder().inputs(Bare::new).build().solverFor(problem);
    Solution solution = solver.solve();
    double optimum = Admm.solver(problem, EXACT).solve().objective();

    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.objective()).isCloseTo(optimum, within(1e-6 * optimum));
    assertThat(solution.lowerBound()).isNegative().isInfinite();
    assertThat(solver.resolve().iterations()).isLessThanOrEqualTo(2);
  }

  @Test
  void theNewtonFinisherCutsTheTailOfAPartWithSensitivities() {
    Admm.Builder admm = Admm.builder().inputs(() -> new Bare(true));
    int alone = 0;
    int finished = 0;
    for (int seed = 0; seed < 5; seed++) {
      ControlProblem plant = Family.UNSTABLE.draw(seed);
      Solution solution = admm.settings(Settings.tuned()).build().solverFor(plant).solve();
      new Judge(plant).assertSolved(solution, 1e-6);
      finished += solution.iterations();
      alone +=
          admm.settings(Settings.tuned().withPolish(false))
              .build()
              .solverFor(plant)
              .solve()
              .iterations();
    }
    assertThat(finished).isLessThan(alone);
  }

  @Test
  void aFaultyPartIsNamedAndTheSolverStaysUsable() {
    Bare part = new Bare();
    Solver solver = Admm.builder().inputs(() -> part).build().solverFor(problem);

    part.fault = u -> u[7] = Double.NaN;
    assertThatThrownBy(solver::solve)
        .isInstanceOf(SolverPartException.class)
        .hasMessageContainingAll("Bare", "NaN", "stage 7");
    part.fault =
        u -> {
          throw new IllegalStateException("no sensor");
        };
    assertThatThrownBy(solver::resolve)
        .isInstanceOf(SolverPartException.class)
        .hasMessageContainingAll("Bare", "no sensor");
    part.fault = u -> {};
    assertThat(solver.resolve().status()).isEqualTo(Status.SOLVED);
  }

  @Test
  void pricesAreTheSlopesOfTheOptimum() {
    Solution solution = Admm.solver(problem, EXACT).solve();
    int cruising = problem.stages() / 3;

    assertThat(solution.costate(5, 1)).isCloseTo(saving(Field.C, 5, 1), within(1e-2));
    assertThat(solution.inputMultiplier(0, 0))
        .isPositive()
        .isCloseTo(saving(Field.INPUT_UPPER, 0, 0), within(1e-2));
    assertThat(solution.stateMultiplier(cruising, 1))
        .isPositive()
        .isCloseTo(saving(Field.STATE_UPPER, cruising, 1), within(1e-2));
    assertThat(solution.stateMultiplier(0, 1)).isCloseTo(0, within(1e-6));
  }

  @Test
  void aBatchGivesTheAnswersOfSingleSolvesInOrder() {
    List<ControlProblem> problems =
        LongStream.range(0, 24)
            .mapToObj(seed -> Family.paper(new SplittableRandom(seed), seed < 20 ? 50 : 70).build())
            .toList();
    List<Solution> solutions = Admm.builder().build().solveAll(problems);
    for (int i = 0; i < problems.size(); i++) {
      new Judge(problems.get(i)).assertSolved(solutions.get(i), 1e-6);
      assertThat(solutions.get(i).inputs())
          .isEqualTo(Admm.solver(problems.get(i)).solve().inputs());
    }
  }

  /** The cost saved per unit added to one number, by a central difference. */
  private double saving(Field field, int stage, int entry) {
    double step = 1e-3;
    double saved = 0;
    for (int sign : new int[] {-1, 1}) {
      Solver solver = Admm.solver(problem, EXACT);
      int width = field.width(problem.states(), problem.inputs());
      solver.update(
          field,
          stage,
          Family.each(width, i -> problem.value(field, stage, i) + (i == entry ? sign * step : 0)));
      saved -= sign * solver.solve().objective() / (2 * step);
    }
    return saved;
  }

  /** The standard inputs, showing only what every implementation must have. */
  private static final class Bare implements InputSubproblem {
    private final InputSubproblem inner = new StandardInputs();
    private final boolean sensitivities;
    Consumer<double[]> fault = u -> {};

    Bare() {
      this(false);
    }

    Bare(boolean sensitivities) {
      this.sensitivities = sensitivities;
    }

    @Override
    public void prepare(FlatProblem problem) {
      inner.prepare(problem);
    }

    @Override
    public double cost(double[] u) {
      return inner.cost(u);
    }

    @Override
    public boolean hasSensitivities() {
      return sensitivities;
    }

    @Override
    public void minimise(
        double[] target, double[] penalty, double[] u, double[] v, double[] sensitivity) {
      inner.minimise(target, penalty, u, v, sensitivity);
      fault.accept(u);
    }
  }
}
