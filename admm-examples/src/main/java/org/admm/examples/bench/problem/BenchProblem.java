package org.admm.examples.bench.problem;

import java.util.Arrays;
import org.admm.api.ControlProblem;
import org.admm.api.Field;

/** A problem in the comparison, generated or read from a file. */
public record BenchProblem(String name, ControlProblem problem, boolean fromFile) {
  /** Returns whether the input map has a quadratic term, so that the problem is not a QP. */
  public boolean hasCurvedMap() {
    return Arrays.stream(problem.values(Field.INPUT_MAP_QUADRATIC)).anyMatch(value -> value != 0);
  }

  /** Returns the problems that are averaged with this one. */
  public String group() {
    return (fromFile ? "files" : "generated") + (hasCurvedMap() ? ", curved map" : ", linear");
  }
}
