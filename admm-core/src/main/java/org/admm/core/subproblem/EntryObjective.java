package org.admm.core.subproblem;

import org.apache.commons.math3.analysis.UnivariateFunction;

/**
 * The function of one entry that a search minimises: {@code cost(t) − price·d + penalty/2·d²}, with
 * {@code d = map(t) − centre}. Expanding a penalty about a nearby centre keeps the square of a
 * distant target from swamping the cost.
 */
final class EntryObjective implements UnivariateFunction {
  private static final double ROUND_OFF = 2 * Math.ulp(1.0);

  private final CheckedFunction cost;
  private final CheckedFunction map;
  private int stage;
  private int entry;
  private double centre;
  private double price;
  private double penalty;
  private double noise;

  EntryObjective(CheckedFunction cost, CheckedFunction map) {
    this.cost = cost;
    this.map = map;
  }

  /** Becomes {@code cost − price·map} of an entry. */
  void setPrice(int stage, int entry, double price) {
    this.stage = stage;
    this.entry = entry;
    this.price = price;
    centre = 0;
    penalty = 0;
  }

  /** Becomes {@code cost + penalty/2·(map − target)²} of an entry, less a constant. */
  void setTarget(int stage, int entry, double target, double penalty, double guess) {
    this.stage = stage;
    this.entry = entry;
    this.penalty = penalty;
    centre = mapped(guess);
    price = penalty * (target - centre);
  }

  void addToPrice(double change) {
    price += change;
  }

  double penalty() {
    return penalty;
  }

  double mapped(double t) {
    return map.at(stage, entry, t);
  }

  @Override
  public double value(double t) {
    double paid = cost.at(stage, entry, t);
    double mapped = mapped(t);
    double change = mapped - centre;
    double pull = penalty / 2 * change;
    double value = paid + (pull - price) * change;
    if (!Double.isFinite(value)) {
      noise = 0;
      return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    }
    double size = Math.abs(mapped) + Math.abs(centre);
    noise = ROUND_OFF * (Math.abs(paid) + (Math.abs(price) + Math.abs(pull)) * size);
    return value;
  }

  /** Returns the size of the rounding error in the last value. */
  double noise() {
    return noise;
  }
}
