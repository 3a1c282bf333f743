package org.admm.core.subproblem;

import java.util.Arrays;

/**
 * The kinks that searches have found in each entry's cost or map, with the slopes on both sides.
 */
final class Kinks {
  private static final int PER_ENTRY = 3;

  // What is kept of a kink.
  private static final int POSITION = 0;
  private static final int MAPPED = 1;
  private static final int COST_SLOPES = 2;
  private static final int MAP_SLOPES = 4;
  private static final int KINK = 6;

  /** Slopes that differ by less than this share of their size, or of their rounding, are one. */
  private static final double DISTINCT = 1e-6;

  private static final double ROUNDING = 0x1p-44;

  private final EntryObjective objective;
  private final double[] found = new double[KINK];

  /** Where the last kinks were. Other stages often have theirs at the same places. */
  private final double[] recent = new double[PER_ENTRY];

  private int recentCount;
  private int[] counts = {};
  private double[] kinks = {};

  Kinks(EntryObjective objective) {
    this.objective = objective;
  }

  void prepare(int entries) {
    counts = counts.length < entries ? new int[entries] : counts;
    Arrays.fill(counts, 0);
    recentCount = 0;
  }

  int count(int e) {
    return Math.min(counts[e], PER_ENTRY);
  }

  double position(int e, int kink) {
    return kinks[(e * PER_ENTRY + kink) * KINK + POSITION];
  }

  /** Returns the objective's slope on one side of a kink. */
  double slope(int e, int kink, boolean left) {
    int at = (e * PER_ENTRY + kink) * KINK;
    int side = left ? 0 : 1;
    return objective.slope(
        kinks[at + COST_SLOPES + side], kinks[at + MAPPED], kinks[at + MAP_SLOPES + side]);
  }

  /** Returns whether the entry has a kink, not known before, where another has lately had one. */
  boolean learnFromNeighbour(int e, double lower, double upper, double spacing) {
    int before = counts[e];
    for (int i = 0; i < Math.min(recentCount, PER_ENTRY); i++) {
      if (!isKnown(e, recent[i], spacing) && measure(recent[i], lower, upper, spacing)) {
        keep(e);
      }
    }
    return counts[e] > before;
  }

  /** Returns whether there is a kink at t, and remembers it if so. */
  boolean learn(int e, double t, double lower, double upper, double spacing) {
    if (isKnown(e, t, spacing) || !measure(t, lower, upper, spacing)) {
      return false;
    }
    keep(e);
    recent[recentCount++ % PER_ENTRY] = t;
    return true;
  }

  private boolean isKnown(int e, double t, double spacing) {
    for (int kink = 0; kink < count(e); kink++) {
      if (Math.abs(position(e, kink) - t) <= 4 * spacing) {
        return true;
      }
    }
    return false;
  }

  private boolean measure(double t, double lower, double upper, double spacing) {
    if (t - 4 * spacing < lower || t + 4 * spacing > upper) {
      return false;
    }
    found[POSITION] = t;
    found[MAPPED] = objective.mapped(t);
    int ofCost = measureSlopes(objective.cost, t, spacing, COST_SLOPES);
    int ofMap = ofCost < 0 ? -1 : measureSlopes(objective.map, t, spacing, MAP_SLOPES);
    return ofMap >= 0 && ofCost + ofMap > 0;
  }

  /** Returns 1 for a kink at t, 0 for none, and −1 for one that is near t and not at it. */
  private int measureSlopes(CheckedFunction function, double t, double spacing, int at) {
    int stage = objective.stage;
    int entry = objective.entry;
    double value = function.at(stage, entry, t);
    double error = 0;
    for (int side = 0; side < 2; side++) {
      double towards = side == 0 ? -spacing : spacing;
      found[at + side] = function.sideSlope(stage, entry, t, value, towards);
      error += Math.abs(found[at + side] - function.sideSlope(stage, entry, t, value, 2 * towards));
    }
    double jump = Math.abs(found[at + 1] - found[at]);
    double noise = ROUNDING * (Math.abs(value) + Math.abs(found[at] * t)) / spacing;
    return error > DISTINCT * jump + noise + 1e-9 * Math.abs(found[at])
        ? -1
        : jump > DISTINCT * Math.abs(found[at]) + 16 * noise ? 1 : 0;
  }

  private void keep(int e) {
    kinks =
        kinks.length < counts.length * PER_ENTRY * KINK
            ? new double[counts.length * PER_ENTRY * KINK]
            : kinks;
    System.arraycopy(found, 0, kinks, (e * PER_ENTRY + counts[e]++ % PER_ENTRY) * KINK, KINK);
  }
}
