package org.admm.phev.internal.fit;

import org.admm.phev.internal.mapped.Split;

/**
 * Fits quadratics to the table of one stage and gear. The gain is always exact at the ends of a
 * range, so the fits can reach just the charges that the vehicle can.
 */
final class Quadratics {
  /** A range of fewer kW is one point, since its coefficients would be mostly rounding. */
  private static final double NARROWEST = 1e-3;

  private Quadratics() {}

  /** Fits by least squares, with a convex fuel. */
  static void overWholeRange(Split split, double[] gains, ModeTable mode, int k) {
    double[] power = split.power;
    int last = split.last();
    double range = power[last] - power[0];
    if (range < NARROWEST) {
      mode.setLevel(k, power[last], split.fuel[last], gains[last]);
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
      double fuel = (split.fuel[i] + split.fuel[i + 1]) / 2;
      double step = (split.fuel[i + 1] - split.fuel[i]) * width / 12;
      mean += width * fuel / 2;
      linear += 1.5 * width * (fuel * t + step);
      square += 1.25 * width * (fuel * (3 * t * t + width * width / 4 - 1) + 6 * t * step);
      bulge +=
          15 / 16.0 * width * ((gains[i] + gains[i + 1]) / 2 - middle - rise * t) * (1 - t * t);
    }
    square = Math.max(0, square);
    // A greater bulge would make the gain turn within the range.
    bulge = Math.max(-Math.abs(rise) / 2, Math.min(Math.abs(rise) / 2, bulge));
    mode.setRange(k, power[0], power[last]);
    mode.setFuel(k, centre, mean - square / 2, linear / half, 1.5 * square / (half * half));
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
    outwards(split, gains, bestPoint(split.fuel, gains, lowPrice), 0, lower, k);
    outwards(split, gains, bestPoint(split.fuel, gains, highPrice), split.last(), upper, k);
  }

  private static int bestPoint(double[] fuel, double[] gains, double price) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < fuel.length; i++) {
      double net = fuel[i] - price * gains[i];
      if (net <= least) {
        least = net;
        best = i;
      }
    }
    return best;
  }

  /**
   * The fuel is exact at both ends, and leaves the best point at just the price at which another
   * point of the table becomes better. The gain is linear.
   */
  private static void outwards(
      Split split, double[] gains, int best, int end, ModeTable mode, int k) {
    double[] power = split.power;
    double[] fuel = split.fuel;
    double span = power[end] - power[best];
    boolean gainsNothing = (gains[end] - gains[best]) * span <= 0;
    if (gainsNothing || Math.abs(span) < NARROWEST) {
      int only = gainsNothing ? best : end;
      mode.setLevel(k, power[only], fuel[only], gains[only]);
      return;
    }
    int way = end > best ? 1 : -1;
    double moreFuel = fuel[end] - fuel[best];
    double moved = way * (gains[end] - gains[best]);
    for (int i = best + way; i != end; i += way) {
      double its = way * (gains[i] - gains[best]);
      if (its > 0 && (fuel[i] - fuel[best]) * moved < moreFuel * its) {
        moreFuel = fuel[i] - fuel[best];
        moved = its;
      }
    }
    double gainSlope = (gains[end] - gains[best]) / span;
    double chord = (fuel[end] - fuel[best]) / span;
    double slope = way * moreFuel / moved * gainSlope;
    // A steeper start downwards would make the fuel dip below that of the end.
    slope = way < 0 ? Math.max(chord, Math.min(slope, 2 * chord)) : slope;
    mode.setRange(k, Math.min(power[best], power[end]), Math.max(power[best], power[end]));
    mode.setFuel(k, power[best], fuel[best], slope, Math.max(0, (chord - slope) / span));
    mode.setGain(k, power[best], gains[best], gainSlope, 0);
  }
}
