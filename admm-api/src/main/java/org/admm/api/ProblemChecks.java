package org.admm.api;

import java.util.Map;

/** The rules that span more than one field, shared by the builder and by updates in place. */
final class ProblemChecks {
  private ProblemChecks() {}

  static void requireSize(Sizes sizes) {
    int horizon = sizes.stages();
    int states = sizes.states();
    int inputs = sizes.inputs();
    if (states < 1) {
      throw new InvalidProblemException(
          "x0", "an initial state with at least one entry is required");
    }
    if (inputs < 1) {
      throw new InvalidProblemException(Field.B.path(), "at least one input is required");
    }
    double width = (double) states + inputs + sizes.outputs();
    if (horizon * width * width > ControlProblem.MAX_SIZE) {
      throw new InvalidProblemException(
          "horizon",
          horizon
              + " stages of "
              + states
              + " states and "
              + inputs
              + (sizes.outputs() == 0
                  ? " inputs are too many: the limit on horizon × (states + inputs)² is "
                  : " inputs, with "
                      + sizes.outputs()
                      + " outputs, are too many: the limit on horizon × (states + inputs + outputs)² is ")
              + ControlProblem.MAX_SIZE);
    }
  }

  static void requireSwitchable(int input, int inputs, Map<Term, StageFunction> functions) {
    if (input < 0 || input >= inputs) {
      throw new InvalidProblemException(
          "modes", "there is no input " + input + " among " + inputs + ", counted from 0");
    }
    if (functions.containsKey(Term.INPUT_COST) || functions.containsKey(Term.INPUT_MAP)) {
      throw new InvalidProblemException(
          "modes", "they need a quadratic input cost and map; state a function as further modes");
    }
  }

  /** For a field of a free x_0 that is not absent. */
  static void requireFreeStart(
      ProblemField field, boolean isFree, Map<Term, StageFunction> functions) {
    if (!isFree) {
      throw new InvalidProblemException(
          field.path(),
          "x0 is not free; the problem must state freeStart.weight or freeStart.matrix");
    }
    if (field == ExtraField.START_MATRIX && functions.containsKey(Term.INPUT_COST)) {
      throw new InvalidProblemException(
          field.path(), "it needs a quadratic input cost; beside a function, use freeStart.weight");
    }
  }

  static void requireVector(String name, double[] values, int length) {
    if (values.length != length) {
      throw new InvalidProblemException(
          name, "expected " + length + " entries but found " + values.length);
    }
    for (int i = 0; i < length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new InvalidProblemException(
            name, "entry " + i + " is " + values[i] + "; it must be a finite number");
      }
    }
  }

  /** Either array may hold one stage only, which then stands for all. */
  static void requireOrdered(
      ProblemField lowerField, double[] lower, double[] upper, int count, int width) {
    for (int i = 0; i < count; i++) {
      double least = lower[i < lower.length ? i : i % width];
      double most = upper[i < upper.length ? i : i % width];
      if (least > most) {
        throw new InvalidProblemException(
            lowerField.path(),
            i / width,
            "entry " + i % width + " is " + least + ", above its upper bound " + most);
      }
    }
  }
}
