package org.admm.core.linear;

import org.admm.api.ProblemField;

/** Takes the fields of a control problem: its builder at first, and a controller between steps. */
@FunctionalInterface
interface FieldSink {
  /** Copies the values, which are one stage, for all, or every stage. */
  void set(ProblemField field, double[] values);
}
