package org.admm.api;

/**
 * The first constraint that cannot be met, given those before it. Within a stage they count in the
 * order of the kinds.
 *
 * @param kind what it constrains
 * @param stage counted from 0
 * @param entry which input, state or output, counted from 0; 0 for the sets
 */
public record Conflict(Kind kind, int stage, int entry) {
  /** What a constraint applies to. */
  public enum Kind {
    /** The modes of an input: none is offered, or a minimum time rules out those that are. */
    MODE,
    /** The {@link StageSet}s together. */
    SET,
    /** The change of an input. */
    RATE,
    /** A state. */
    STATE,
    /** An output. */
    OUTPUT
  }
}
