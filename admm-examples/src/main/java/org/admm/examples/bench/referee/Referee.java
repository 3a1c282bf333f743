package org.admm.examples.bench.referee;

import java.util.function.DoubleFunction;
import org.admm.api.ControlProblem;
import org.admm.examples.bench.measure.BenchRun;
import org.admm.examples.bench.measure.Timing;
import org.admm.examples.report.page.Numbers;

/** Holds every solver to one accuracy on one problem. Only an answer that reaches it is timed. */
public final class Referee {
  private static final double TIGHTEST = 1e-14;
  private static final double LOOSEST = 1e4;

  private final ControlProblem problem;
  private final double optimum;
  private final BenchRun run;

  public Referee(ControlProblem problem, double optimum, BenchRun run) {
    this.problem = problem;
    this.optimum = optimum;
    this.run = run;
  }

  /** Times a solver as it is set up. */
  public Score time(Trial solver, String setting) {
    return time(solver, solver.solve(), setting);
  }

  /**
   * Times a solver at the loosest tolerance of its own that reaches the accuracy, found to within
   * half a decade. The same number means something else to each solver, so passing it on is unfair.
   */
  public Score timeAtLoosest(DoubleFunction<Trial> solverAt) {
    return search(solverAt, run.tolerance(), LOOSEST);
  }

  /** Times a solver at its default tolerance, tightened until it reaches the accuracy. */
  public Score timeTightenedFrom(double byDefault, DoubleFunction<Trial> solverAt) {
    return search(solverAt, byDefault, byDefault);
  }

  private Score search(DoubleFunction<Trial> solverAt, double first, double loosest) {
    double tolerance = first;
    Attempt attempt = solverAt.apply(tolerance).solve();
    boolean mayLoosen = isAccurate(attempt);
    while (!isAccurate(attempt) && attempt.converged() && tolerance > TIGHTEST) {
      tolerance /= 10;
      attempt = solverAt.apply(tolerance).solve();
    }
    double factor = mayLoosen ? 10 : Math.sqrt(10);
    while (isAccurate(attempt) && tolerance < loosest) {
      Attempt looser = solverAt.apply(tolerance * factor).solve();
      if (isAccurate(looser)) {
        tolerance *= factor;
        attempt = looser;
      }
      if (factor < 10) {
        break;
      }
      factor = isAccurate(looser) ? factor : Math.sqrt(10);
    }
    return time(
        solverAt.apply(tolerance), attempt, "tolerance " + Numbers.significant(tolerance, 1));
  }

  private Score time(Trial solver, Attempt first, String setting) {
    double error = first.plan().error(problem, optimum);
    if (!isAccurate(first) || !first.converged()) {
      String reason = first.converged() ? "missed the accuracy" : "did not finish";
      return new Score(Double.NaN, first.iterations(), error, reason);
    }
    Timing.warmUp(solver::solve, run.capSeconds());
    double seconds = Timing.median(() -> solver.solve().seconds(), run.capSeconds());
    return new Score(seconds, first.iterations(), error, setting);
  }

  private boolean isAccurate(Attempt attempt) {
    return attempt.plan().error(problem, optimum) <= run.tolerance();
  }
}
