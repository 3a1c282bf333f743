package org.admm.api;

import java.util.OptionalInt;

/** A problem that is malformed or too large. The message gives the field, stage and cause. */
public final class InvalidProblemException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String field;
  private final int stage;

  /** Reports a fault that belongs to no stage. */
  public InvalidProblemException(String field, String cause) {
    super(field + ": " + cause);
    this.field = field;
    this.stage = -1;
  }

  /** Reports a fault at a stage. A value given once for all stages is first wrong at stage 0. */
  public InvalidProblemException(String field, int stage, String cause) {
    super(field + ", stage " + stage + ": " + cause);
    this.field = field;
    this.stage = stage;
  }

  /** Returns the field as problem files name it, such as {@code inputBounds.lower}. */
  public String field() {
    return field;
  }

  /** Returns the first stage at fault, counted from 0. */
  public OptionalInt stage() {
    return stage < 0 ? OptionalInt.empty() : OptionalInt.of(stage);
  }
}
