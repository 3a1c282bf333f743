package org.admm.api;

/** A block of numbers in a problem, given once for all stages or once per stage. */
public sealed interface ProblemField permits Field, ExtraField {
  /** Returns the name used in messages and problem files, such as {@code inputBounds.lower}. */
  String path();

  /** Returns the value that means "none": an infinity for bounds and penalties, otherwise 0. */
  double absent();

  /** Returns how many numbers this field holds for one stage. */
  int width(int states, int inputs, int outputs);
}
