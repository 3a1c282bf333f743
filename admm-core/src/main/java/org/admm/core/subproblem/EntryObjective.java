package org.admm.core.subproblem;

import org.apache.commons.math3.analysis.UnivariateFunction;

/**
 * The function of one entry that a search minimises: {@code cost(t) − direct·t − price·d +
 * penalty/2·d²}, with {@code d = map(t) − centre}. Expanding a penalty about a nearby centre keeps
 * the square of a distant target from swamping the cost.
 */
final class EntryObjective implements UnivariateFunction {
  private static final double ROUND_OFF = 2 * Math.ulp(1.0);

  final CheckedFunction cost;
  final CheckedFunction map;
  int stage;
  int entry;

  private double direct;
  private double centre;
  private double price;
  private double penalty;
  private double givenPrice;
  private double givenPenalty;
  private double noise;

  EntryObjective(CheckedFunction cost, CheckedFunction map) {
    this.cost = cost;
    this.map = map;
  }

  /** Becomes {@code cost − price·map − direct·t} of an entry. */
  void setPrice(int stage, int entry, double price, double direct) {
    this.direct = direct;
    this.stage = stage;
    this.entry = entry;
    centre = 0;
    givenPrice = price;
    givenPenalty = 0;
    setExcess(0, 0, 0);
  }

  /** Becomes {@code cost + penalty/2·(map − target)²} of an entry, less a constant. */
  void setTarget(int stage, int entry, double target, double penalty, double mappedGuess) {
    direct = 0;
    this.stage = stage;
    this.entry = entry;
    centre = mappedGuess;
    givenPrice = penalty * (target - centre);
    givenPenalty = penalty;
    setExcess(centre, 0, 0);
  }

  /**
   * Adds {@code slope·e + weight·e²} with {@code e = map(t) − bound}, less a constant, in place of
   * any such term since the entry was set.
   */
  void setExcess(double bound, double slope, double weight) {
    price = givenPrice - slope - 2 * weight * (centre - bound);
    penalty = givenPenalty + 2 * weight;
  }

  double penalty() {
    return penalty;
  }

  double mapped(double t) {
    return map.at(stage, entry, t);
  }

  /** Returns the slope, from that of the cost and from the map's value and slope. */
  double slope(double costSlope, double mapped, double mapSlope) {
    return costSlope - direct + pull(mapped) * mapSlope;
  }

  /** Returns the derivative by the map's value. */
  double pull(double mapped) {
    return penalty * (mapped - centre) - price;
  }

  @Override
  public double value(double t) {
    return value(t, cost.at(stage, entry, t), mapped(t));
  }

  /** Returns the value where the cost and the map are known. */
  double value(double t, double costThere, double mapped) {
    double paid = costThere - direct * t;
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
