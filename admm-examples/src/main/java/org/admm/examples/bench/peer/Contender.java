package org.admm.examples.bench.peer;

import java.time.Duration;
import java.util.Locale;
import org.admm.api.ControlProblem;
import org.admm.api.Settings;
import org.admm.core.Admm;
import org.admm.core.Solver;
import org.admm.examples.bench.measure.BenchRun;
import org.admm.examples.bench.referee.Attempt;
import org.admm.examples.bench.referee.Referee;
import org.admm.examples.bench.referee.Score;
import org.admm.examples.bench.referee.Trial;
import org.admm.examples.problem.Solvers;
import org.admm.examples.problem.Solvers.Coupling;

/** The solvers in the comparison. */
public enum Contender {
  /** The default settings, on a solver whose arrays are already allocated. */
  TUNED,
  /** The same, with the solver made anew each time. */
  TUNED_NEW,
  /** ADMM through the parts, then their finishers, as {@code --method admm} runs them. */
  METHOD_ADMM,
  /** The tuned iteration without the finishers. */
  ADMM,
  /** The published algorithm, with each coupling solver. */
  PAPER,
  PAPER_DENSE,
  PAPER_BANDED,
  IPOPT,
  OSQP,
  OJALGO;

  /** The solvers behind the headline may take this many caps, so that long problems get a ratio. */
  private static final int HEADLINE_CAPS = 60;

  /** The time limit cannot interrupt a dense factorisation, which above this takes seconds. */
  private static final int MAX_DENSE_ROWS = 1_000;

  /** Returns the name used on the command line and in the tables. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the longest that one solve may take. */
  public Duration timeLimit(BenchRun run) {
    boolean headline = this == TUNED || this == TUNED_NEW || this == IPOPT;
    return run.cap().multipliedBy(headline ? HEADLINE_CAPS : 1);
  }

  /** Scores one of this library's contenders. Only the paper's ε has no meaning of its own. */
  public Score score(ControlProblem problem, Referee referee, BenchRun run) {
    if (this == PAPER_DENSE && (long) problem.stages() * problem.states() > MAX_DENSE_ROWS) {
      return Score.skipped("not tried above " + MAX_DENSE_ROWS + " rows");
    }
    try {
      return isPublished()
          ? referee.timeAtLoosest(tolerance -> trial(problem, tolerance, run))
          : referee.time(trial(problem, run.tolerance(), run), "");
    } catch (IllegalArgumentException refusal) {
      return Score.skipped("refused: " + refusal.getMessage());
    }
  }

  /** Sets up one of this library's contenders. */
  public Trial trial(ControlProblem problem, double tolerance, BenchRun run) {
    Settings settings =
        (isPublished() ? Settings.paper() : tuned())
            .withTolerance(tolerance)
            .withTimeLimit(timeLimit(run));
    Admm admm = Solvers.builder(settings, coupling()).build();
    if (this == TUNED_NEW) {
      return () -> Attempt.of(() -> admm.solverFor(problem).solve());
    }
    Solver solver = admm.solverFor(problem);
    return () -> Attempt.of(solver::solve);
  }

  private Settings tuned() {
    return Settings.tuned()
        .withMethod(this == METHOD_ADMM ? Settings.Method.ADMM : Settings.Method.AUTO)
        .withPolish(this != ADMM);
  }

  private boolean isPublished() {
    return this == PAPER || this == PAPER_DENSE || this == PAPER_BANDED;
  }

  private Coupling coupling() {
    return switch (this) {
      case PAPER_DENSE -> Coupling.DENSE;
      case PAPER_BANDED -> Coupling.BANDED;
      default -> Coupling.TRIDIAGONAL;
    };
  }
}
