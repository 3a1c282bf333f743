package org.admm.api;

/** The rules that span more than one field, shared by the builder and by updates in place. */
final class ProblemChecks {
  private ProblemChecks() {}

  static void requireSize(int horizon, int states, int inputs) {
    if (states < 1) {
      throw new InvalidProblemException(
          "x0", "an initial state with at least one entry is required");
    }
    if (inputs < 1) {
      throw new InvalidProblemException(Field.B.path(), "at least one input is required");
    }
    double width = (double) states + inputs;
    if (horizon * width * width > ControlProblem.MAX_SIZE) {
      throw new InvalidProblemException(
          "horizon",
          horizon
              + " stages of "
              + states
              + " states and "
              + inputs
              + " inputs are too many: the limit on horizon × (states + inputs)² is "
              + ControlProblem.MAX_SIZE);
    }
  }

  static void requireState(double[] state, int states) {
    if (state.length != states) {
      throw new InvalidProblemException(
          "x0", "expected " + states + " entries but found " + state.length);
    }
    for (int i = 0; i < states; i++) {
      if (!Double.isFinite(state[i])) {
        throw new InvalidProblemException(
            "x0", "entry " + i + " is " + state[i] + "; it must be a finite number");
      }
    }
  }

  /** Either array may hold one stage only, which then stands for all. */
  static void requireOrdered(
      Field lowerField, double[] lower, double[] upper, int count, int width) {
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
