package org.admm.core;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.admm.api.ControlProblem;
import org.admm.api.Solution;

/**
 * Solves independent problems on all cores. A solver is used again for a problem of the same shape,
 * because cores that each allocate its arrays per problem end up waiting for the collector.
 */
final class Batch {
  private final Admm admm;
  private final Queue<Solver> idle = new ConcurrentLinkedQueue<>();

  Batch(Admm admm) {
    this.admm = admm;
  }

  List<Solution> solve(List<ControlProblem> problems) {
    return problems.parallelStream().map(this::solve).toList();
  }

  private Solution solve(ControlProblem problem) {
    Solver spare = idle.poll();
    Solver solver = spare != null && spare.load(problem) ? spare : admm.solverFor(problem);
    Solution solution = solver.solve();
    idle.add(solver);
    return solution;
  }
}
