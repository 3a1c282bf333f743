package org.admm.api;

/** The dimensions of a problem. */
record Sizes(int stages, int states, int inputs, int outputs) {
  int width(ProblemField field) {
    return field.width(states, inputs, outputs);
  }

  /** Returns the columns of a matrix, or 0 for a field that holds a vector. */
  int columns(ProblemField field) {
    if (field == Field.B || field == ExtraField.OUTPUT_D || field == ExtraField.INPUT_COST_MATRIX) {
      return inputs;
    }
    boolean ofStates =
        field == Field.A
            || field == ExtraField.OUTPUT_C
            || field == ExtraField.OUTPUT_E
            || field == ExtraField.STATE_COST_MATRIX
            || field == ExtraField.START_MATRIX;
    return ofStates ? states : 0;
  }
}
