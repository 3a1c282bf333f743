package org.admm.core.internal.model;

import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/** Points a {@link BoxedParabolas} at the costs and boxes that a problem's fields state. */
public final class StatedCosts {
  private StatedCosts() {}

  public static void ofInputs(FlatProblem problem, BoxedParabolas into) {
    load(
        problem,
        problem.inputs(),
        Field.INPUT_COST_QUADRATIC,
        Field.INPUT_COST_LINEAR,
        Field.INPUT_COST_CONSTANT,
        into);
    into.target = problem.stated(ExtraField.INPUT_COST_TARGET);
    box(problem, Field.INPUT_LOWER, Field.INPUT_UPPER, into);
  }

  public static void ofStates(FlatProblem problem, BoxedParabolas into) {
    load(
        problem,
        problem.states(),
        Field.STATE_COST_QUADRATIC,
        Field.STATE_COST_LINEAR,
        Field.STATE_COST_CONSTANT,
        into);
    into.target = problem.stated(ExtraField.STATE_COST_TARGET);
    box(problem, Field.STATE_LOWER, Field.STATE_UPPER, into);
    into.penalty = problem.stated(Field.STATE_PENALTY);
    into.soft = problem.has(Field.STATE_PENALTY);
  }

  private static void load(
      FlatProblem problem,
      int width,
      Field quadratic,
      Field linear,
      Field constant,
      BoxedParabolas into) {
    into.count = problem.stages() * width;
    into.weight = problem.stated(quadratic);
    into.linear = problem.stated(linear);
    into.constant = problem.stated(constant);
    into.costed = problem.has(quadratic) || problem.has(linear) || problem.has(constant);
  }

  private static void box(FlatProblem problem, Field lower, Field upper, BoxedParabolas into) {
    into.lower = problem.stated(lower);
    into.upper = problem.stated(upper);
    into.bounded = problem.has(lower) || problem.has(upper);
  }
}
