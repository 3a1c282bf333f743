package org.admm.examples.bench;

import org.admm.api.ControlProblem;
import org.admm.examples.problem.Solvers;

/** A problem in the comparison, generated or read from a file. */
record BenchProblem(String name, ControlProblem problem, boolean fromFile) {
  boolean hasCurvedMap() {
    return Solvers.hasCurvedMap(problem);
  }

  /** Returns the problems that are averaged with this one. */
  String group() {
    return (fromFile ? "files" : "generated") + (hasCurvedMap() ? ", curved map" : ", linear");
  }
}
