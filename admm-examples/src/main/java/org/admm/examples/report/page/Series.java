package org.admm.examples.report.page;

import java.util.function.IntToDoubleFunction;

/**
 * One curve of a chart.
 *
 * @param values the value at each point of the axis; one that is not finite leaves a gap
 */
public record Series(String name, Colour colour, Style style, IntToDoubleFunction values) {
  /** How a series is drawn. */
  public enum Style {
    LINE,
    /** Wide enough to show on both sides of a dashed line that follows it. */
    THICK,
    DASHED,
    /** Thin and pale, for noisy values behind a curve. */
    FAINT,
    /** Each value holds until the next point. */
    STEPS,
    DASHED_STEPS,
    /** Steps, filled down to zero. */
    AREA,
    /**
     * A thin dashed limit. One far from the other curves stays out of view, not to flatten them.
     */
    BOUND,
    /** Markers with no line. */
    DOTS,
    /** A band over the whole height of a linear chart, where the value is not zero. */
    SHADE,
    /** A strip of its own, filled where the value is not zero. */
    ON_OFF
  }
}
