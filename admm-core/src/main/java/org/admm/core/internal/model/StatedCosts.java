package org.admm.core.internal.model;

import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.ProblemField;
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
    soften(problem, Field.STATE_PENALTY, ExtraField.STATE_QUADRATIC_PENALTY, into);
  }

  /** Of the user's outputs, at every stage. */
  public static void ofOutputs(FlatProblem problem, BoxedParabolas into) {
    load(
        problem,
        problem.outputs(),
        ExtraField.OUTPUT_COST_QUADRATIC,
        ExtraField.OUTPUT_COST_LINEAR,
        ExtraField.OUTPUT_COST_CONSTANT,
        into);
    into.target = problem.stated(ExtraField.OUTPUT_COST_TARGET);
    box(problem, ExtraField.OUTPUT_LOWER, ExtraField.OUTPUT_UPPER, into);
    soften(problem, ExtraField.OUTPUT_PENALTY, ExtraField.OUTPUT_QUADRATIC_PENALTY, into);
  }

  private static void soften(
      FlatProblem problem, ProblemField linear, ProblemField quadratic, BoxedParabolas into) {
    into.penalty = problem.stated(linear);
    into.quadraticPenalty = problem.stated(quadratic);
    into.soft = problem.has(linear) || problem.has(quadratic);
  }

  private static void load(
      FlatProblem problem,
      int width,
      ProblemField quadratic,
      ProblemField linear,
      ProblemField constant,
      BoxedParabolas into) {
    into.count = problem.stages() * width;
    into.weight = problem.stated(quadratic);
    into.linear = problem.stated(linear);
    into.constant = problem.stated(constant);
    into.costed = problem.has(quadratic) || problem.has(linear) || problem.has(constant);
  }

  private static void box(
      FlatProblem problem, ProblemField lower, ProblemField upper, BoxedParabolas into) {
    into.lower = problem.stated(lower);
    into.upper = problem.stated(upper);
    into.bounded = problem.has(lower) || problem.has(upper);
  }
}
