package org.admm.examples.bench.referee;

import java.util.function.Supplier;
import org.admm.api.Solution;
import org.admm.examples.bench.measure.Timing;
import org.admm.examples.cli.ExitCode;

/**
 * One cold solve by any solver.
 *
 * @param converged whether it ended by its own stopping rule; only the plan says if it is right
 * @param iterations NaN if the solver does not tell
 */
public record Attempt(Plan plan, boolean converged, double iterations, double seconds) {
  /** Times a solve by this library. */
  public static Attempt of(Supplier<Solution> solve) {
    long start = System.nanoTime();
    Solution solution = solve.get();
    double seconds = Timing.since(start);
    return new Attempt(
        new Plan(solution::input, solution::state),
        ExitCode.of(solution.status()) == ExitCode.OK,
        solution.iterations(),
        seconds);
  }
}
