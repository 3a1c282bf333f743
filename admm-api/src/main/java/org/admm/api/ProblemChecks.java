package org.admm.api;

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
