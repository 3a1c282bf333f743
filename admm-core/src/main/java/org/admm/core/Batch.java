package org.admm.core;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Solution;

/**
 * Solves independent problems on all cores. A solver is used again for a problem of the same shape,
 * because cores that each allocate a workspace per problem end up waiting for the collector.
 */
final class Batch {
  private record Idle(ControlProblem last, Solver solver) {}

  private final Admm admm;
  private final Queue<Idle> idle = new ConcurrentLinkedQueue<>();

  Batch(Admm admm) {
    this.admm = admm;
  }

  List<Solution> solve(List<ControlProblem> problems) {
    return problems.parallelStream().map(this::solve).toList();
  }

  private Solution solve(ControlProblem problem) {
    Idle spare = idle.poll();
    Solver solver;
    if (spare != null && haveOneShape(spare.last, problem)) {
      solver = spare.solver;
      solver.initialState(problem.initialState());
      for (Field field : Field.values()) {
        solver.update(field, problem.values(field));
      }
    } else {
      solver = admm.solverFor(problem);
    }
    Solution solution = solver.solve();
    idle.add(new Idle(problem, solver));
    return solution;
  }

  /**
   * Constant and varying matrices round differently, and no answer may depend on the scheduling.
   */
  private static boolean haveOneShape(ControlProblem one, ControlProblem other) {
    return one.isQuadratic()
        && other.isQuadratic()
        && one.stages() == other.stages()
        && one.states() == other.states()
        && one.inputs() == other.inputs()
        && one.values(Field.A).length == other.values(Field.A).length
        && one.values(Field.B).length == other.values(Field.B).length;
  }
}
