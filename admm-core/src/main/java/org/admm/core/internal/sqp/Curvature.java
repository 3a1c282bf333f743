package org.admm.core.internal.sqp;

import org.admm.linalg.internal.Vectors;

/**
 * Chooses the second-order terms of each convex step. The costs' own make the cheaper problem, so
 * they come first. The plant's come in when progress is slow, wherever they are convex on the
 * dynamics and the active bounds. The constants were tuned on a hundred starts of 28 textbook
 * problems, and are in units of {@link Scales#firmness}.
 */
final class Curvature {
  /** Where the costs leave an input flat, a first step without damping would go to its bound. */
  private static final double FIRST_DAMPING = 10;

  private static final double LEAST_DAMPING = 1e-7;
  private static final double AFTER_SHORT_STEP = 1e-3;
  private static final double MOST_DAMPING = 100;
  private static final double EASING = 10;
  private static final double SHORT_STEP = 0.6;

  // The holds that are tried, each so many times the one before.
  private static final double FIRST_HOLD = 1;
  private static final double MOST_HOLD = 1e6;
  private static final double HOLD_RISE = 100;

  /** Progress is slow if a step promises more than this share of what the last one did. */
  private static final double SLOW = 0.1;

  private boolean usesPlant;

  /** In the manner of Levenberg and Marquardt, it follows the line search. */
  private double damping;

  private double hold;
  private double lastGain;

  /** Starts a solve. */
  void start(boolean warm, boolean costsAreCurved) {
    usesPlant = !costsAreCurved;
    lastGain = Double.POSITIVE_INFINITY;
    if (!warm || costsAreCurved) {
      damping = costsAreCurved ? 0 : FIRST_DAMPING;
      hold = 0;
    }
  }

  /** Asks for the model that is truest near a solution. */
  void beExact() {
    usesPlant = true;
    damping = 0;
    hold = 0;
  }

  boolean usesPlant() {
    return usesPlant;
  }

  boolean needsSquares() {
    return usesPlant || damping > 0;
  }

  /** Finds squares with the plant's curvature, or else with damping. Returns whether it has. */
  boolean convexify(Convexification squares, Plan plan) {
    // A weaker hold lets the bounds go more readily, so each round tries one.
    for (hold = hold > FIRST_HOLD ? hold / HOLD_RISE : 0;
        usesPlant;
        hold = Math.max(FIRST_HOLD, HOLD_RISE * hold)) {
      if (squares.factor(plan, true, hold, damping)) {
        return true;
      }
      if (hold >= MOST_HOLD) {
        break;
      }
    }
    return damping > 0 && squares.factor(plan, false, 0, damping);
  }

  /**
   * Learns from a round.
   *
   * @param length the share of the step that the line search took
   * @param gain what the step promised, relative to the cost
   */
  void follow(double length, double gain) {
    if (length == 1) {
      damping = damping < LEAST_DAMPING ? 0 : damping / EASING;
    } else if (length < SHORT_STEP && usesPlant) {
      double raised = Vectors.clip(1 / length, 4, 100) * damping;
      damping = Vectors.clip(raised, AFTER_SHORT_STEP, Math.max(damping, MOST_DAMPING));
    }
    usesPlant |= gain > SLOW * lastGain;
    lastGain = gain;
  }

  /** After a step of which no share would do. */
  void retreat() {
    damping = Math.max(100 * damping, 1);
  }
}
