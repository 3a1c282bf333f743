package org.admm.phev.internal.fit;

import java.util.List;
import org.admm.phev.internal.powertrain.Parabola;
import org.admm.phev.internal.powertrain.Split;

/**
 * Fits quadratics to the table of one stage and gear. The gain is always exact at the ends of a
 * range, so the fits can reach just the charges that the vehicle can.
 */
final class Quadratics {
  /** A range of fewer kW is one point, since its coefficients would be mostly rounding. */
  private static final double NARROWEST = 1e-3;

  private Quadratics() {}

  /** Takes the quadratics that a table was made of, for a battery without losses of its own. */
  static void exactly(Split split, List<Parabola> parabolas, ModeTable mode, int k) {
    Parabola cost = parabolas.get(0);
    Parabola drawn = parabolas.get(1);
    mode.setRange(k, split.power[0], split.power[split.last()]);
    mode.setCost(k, 0, cost.constant(), cost.linear(), cost.quadratic());
    mode.setGain(k, 0, -drawn.constant(), -drawn.linear(), -drawn.quadratic());
  }

  /** Fits by least squares, with a convex cost, and if asked with a concave gain. */
  static void overWholeRange(Split split, double[] gains, boolean concave, ModeTable mode, int k) {
    double[] power = split.power;
    int last = split.last();
    double range = power[last] - power[0];
    if (range < NARROWEST) {
      mode.setLevel(k, power[last], split.cost[last], gains[last]);
      return;
    }
    // On t in [−1, 1], Legendre's polynomials make each coefficient one integral.
    double mean = 0;
    double linear = 0;
    double square = 0;
    double bulge = 0;
    double rise = (gains[last] - gains[0]) / 2;
    double middle = (gains[last] + gains[0]) / 2;
    double half = range / 2;
    double centre = power[0] + half;
    for (int i = 0; i < last; i++) {
      double t = ((power[i] + power[i + 1]) / 2 - centre) / half;
      double width = (power[i + 1] - power[i]) / half;
      double cost = (split.cost[i] + split.cost[i + 1]) / 2;
      double step = (split.cost[i + 1] - split.cost[i]) * width / 12;
      mean += width * cost / 2;
      linear += 1.5 * width * (cost * t + step);
      square += 1.25 * width * (cost * (3 * t * t + width * width / 4 - 1) + 6 * t * step);
      bulge +=
          15 / 16.0 * width * ((gains[i] + gains[i + 1]) / 2 - middle - rise * t) * (1 - t * t);
    }
    square = Math.max(0, square);
    // A greater bulge would make the gain turn within the range.
    bulge = Math.max(concave ? 0 : -Math.abs(rise) / 2, Math.min(Math.abs(rise) / 2, bulge));
    mode.setRange(k, power[0], power[last]);
    mode.setCost(k, centre, mean - square / 2, linear / half, 1.5 * square / (half * half));
    mode.setGain(k, centre, middle + bulge, rise / half, -bulge / (half * half));
  }

  /**
   * Fits the ranges below the best point at one price, and above that at a higher one. Maps are not
   * convex, so what lies between is left out: mixing the two points over several stages does about
   * as well.
   */
  static void aroundPrices(
      Split split,
      double[] gains,
      double lowPrice,
      double highPrice,
      ModeTable lower,
      ModeTable upper,
      int k) {
    outwards(split, gains, bestPoint(split.cost, gains, lowPrice), 0, lower, k);
    outwards(split, gains, bestPoint(split.cost, gains, highPrice), split.last(), upper, k);
  }

  /**
   * Fits the whole range as one, through the best point at a price and tangent to that price there.
   * The gain is linear, and the cost bends enough to lie above the table from a cell away. So the
   * solver is not drawn from the best point by a saving that is not there.
   */
  static void throughBestPoint(Split split, double[] gains, double price, ModeTable mode, int k) {
    double[] power = split.power;
    double[] cost = split.cost;
    int last = split.last();
    int best = bestPoint(cost, gains, price);
    double gainSlope = (gains[last] - gains[0]) / (power[last] - power[0]);
    if (power[last] - power[0] < NARROWEST || !(gainSlope > 0)) {
      mode.setLevel(k, power[last], cost[last], gains[last]);
      return;
    }
    // At an end of the range, the tangent is the price at which another point becomes better.
    double tangent = best == 0 ? Double.MAX_VALUE : best == last ? 0 : price;
    for (int i = 0; i <= last; i++) {
      double chord = (cost[i] - cost[best]) / (gains[i] - gains[best]);
      tangent = best == 0 && gains[i] > gains[0] ? Math.min(tangent, chord) : tangent;
      tangent = best == last && gains[i] < gains[last] ? Math.max(tangent, chord) : tangent;
    }
    double bend = 0;
    for (int i = 0; i <= last; i++) {
      double away =
          Math.max(Math.abs(gains[i] - gains[best]) / gainSlope, (power[last] - power[0]) / last);
      bend =
          Math.max(
              bend, (cost[i] - cost[best] - tangent * (gains[i] - gains[best])) / (away * away));
    }
    double at = power[0] + (gains[best] - gains[0]) / gainSlope;
    mode.setRange(k, power[0], power[last]);
    mode.setCost(k, at, cost[best], tangent * gainSlope, bend);
    mode.setGain(k, at, gains[best], gainSlope, 0);
  }

  private static int bestPoint(double[] cost, double[] gains, double price) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < cost.length; i++) {
      double net = cost[i] - price * gains[i];
      if (net <= least) {
        least = net;
        best = i;
      }
    }
    return best;
  }

  /**
   * The cost is exact at both ends, and leaves the best point at just the price at which another
   * point of the table becomes better. The gain is linear.
   */
  private static void outwards(
      Split split, double[] gains, int best, int end, ModeTable mode, int k) {
    double[] power = split.power;
    double[] cost = split.cost;
    double span = power[end] - power[best];
    boolean gainsNothing = (gains[end] - gains[best]) * span <= 0;
    if (gainsNothing || Math.abs(span) < NARROWEST) {
      int only = gainsNothing ? best : end;
      mode.setLevel(k, power[only], cost[only], gains[only]);
      return;
    }
    int way = end > best ? 1 : -1;
    double moreCost = cost[end] - cost[best];
    double moved = way * (gains[end] - gains[best]);
    for (int i = best + way; i != end; i += way) {
      double its = way * (gains[i] - gains[best]);
      if (its > 0 && (cost[i] - cost[best]) * moved < moreCost * its) {
        moreCost = cost[i] - cost[best];
        moved = its;
      }
    }
    double gainSlope = (gains[end] - gains[best]) / span;
    double chord = (cost[end] - cost[best]) / span;
    double slope = way * moreCost / moved * gainSlope;
    // A steeper start downwards would make the cost dip below that of the end.
    slope = way < 0 ? Math.max(chord, Math.min(slope, 2 * chord)) : slope;
    mode.setRange(k, Math.min(power[best], power[end]), Math.max(power[best], power[end]));
    mode.setCost(k, power[best], cost[best], slope, Math.max(0, (chord - slope) / span));
    mode.setGain(k, power[best], gains[best], gainSlope, 0);
  }
}
