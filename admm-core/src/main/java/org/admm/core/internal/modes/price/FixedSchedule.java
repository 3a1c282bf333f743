package org.admm.core.internal.modes.price;

import java.util.Arrays;
import org.admm.core.internal.modes.Choice;
import org.admm.core.internal.modes.Paths;
import org.admm.core.internal.modes.SwitchedInput;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.Parabola;

/**
 * Finds the inputs with which a given schedule yields what a stretch needs, by Newton's method on
 * the price within a bracket. It visits only the stages that have a range.
 */
final class FixedSchedule {
  private static final int MOST_TRIALS = 200;

  /** At this multiple of the typical price, every input gives all that it has. */
  static final double PRICE_LIMIT = 1e6;

  // What is kept of a stage with a range.
  private static final int G2 = 0;
  private static final int G1 = 1;
  private static final int Y2 = 2;
  private static final int Y1 = 3;
  private static final int LOWER = 4;
  private static final int UPPER = 5;
  private static final int WIDTH = 6;

  /** By stage: the input and the yield. */
  final double[] input;

  final double[] yields;

  double price;
  double cost;
  double yield;
  double response;

  /** The least and the most that the schedule can yield, judged by the ends of its ranges. */
  double leastYield;

  double mostYield;

  private final Store store;
  private final int[] ranged;
  private double[] terms = {};
  private int count;
  private double baseCost;
  private double baseYield;

  FixedSchedule(Store store) {
    this.store = store;
    input = new double[store.scale.length];
    yields = new double[input.length];
    ranged = new int[input.length];
  }

  /** Takes a schedule. Its cost is infinite if it has a mode that is not offered. */
  void load(Stretch stretch, byte[] schedule) {
    SwitchedInput modes = store.input;
    count = 0;
    baseCost = 0;
    baseYield = 0;
    leastYield = 0;
    mostYield = 0;
    for (int k = stretch.from, before = stretch.start.mode;
        k < stretch.to;
        before = schedule[k - 1]) {
      baseCost += modes.switchCost[before * modes.choices.length + schedule[k]];
      k = loadRun(schedule, k, stretch.to);
    }
    leastYield += baseYield;
    mostYield += baseYield;
  }

  private int loadRun(byte[] schedule, int from, int to) {
    int end = Paths.endOfRun(schedule, from, to);
    Yielding mode = store.modes[schedule[from]];
    Choice choice = mode.choice;
    if (choice.isLevel) {
      System.arraycopy(choice.lower, from, input, from, end - from);
      System.arraycopy(mode.yields, from, yields, from, end - from);
      baseCost += Vectors.sum(mode.levelCost, from, end);
    } else {
      System.arraycopy(mode.y0, from, yields, from, end - from);
      baseCost += Vectors.sum(mode.g0, from, end);
      for (int k = from; k < end; k++) {
        list(mode, k);
      }
    }
    baseYield += Vectors.sum(yields, from, end);
    return end;
  }

  private void list(Yielding mode, int k) {
    Choice choice = mode.choice;
    int at = count * WIDTH;
    terms =
        at < terms.length
            ? terms
            : Arrays.copyOf(
                terms, Math.max(2 * at, WIDTH * (input.length / store.modes.length + 1)));
    ranged[count++] = k;
    terms[at + Y2] = mode.y2[k];
    terms[at + Y1] = mode.y1[k];
    terms[at + G2] = mode.g2[k];
    terms[at + G1] = mode.g1[k];
    terms[at + LOWER] = choice.lower[k];
    terms[at + UPPER] = choice.upper[k];
    double atLower = yieldOf(at, choice.lower[k]);
    double atUpper = yieldOf(at, choice.upper[k]);
    leastYield += atLower < atUpper ? atLower : atUpper;
    mostYield += atLower < atUpper ? atUpper : atLower;
  }

  /** Adds the schedule up at a price. */
  void setPrice(double ofLevel) {
    double costs = 0;
    double yielded = 0;
    double responses = 0;
    for (int at = 0; at < count * WIDTH; at += WIDTH) {
      double u = bestInput(at, ofLevel);
      costs += costOf(at, u);
      yielded += yieldOf(at, u);
      if (u > terms[at + LOWER] && u < terms[at + UPPER]) {
        double marginal = 2 * terms[at + Y2] * u + terms[at + Y1];
        responses += marginal * marginal / (terms[at + G2] - ofLevel * terms[at + Y2]);
      }
    }
    price = ofLevel;
    cost = baseCost + costs;
    yield = baseYield + yielded;
    response = responses / 2;
  }

  /**
   * Meets the need as nearly as it can, and writes the inputs and yields. Returns whether it has
   * met it.
   */
  boolean meet(Stretch stretch, double guess) {
    double limit = PRICE_LIMIT * store.typicalPrice;
    double below = -limit;
    double above = limit;
    setPrice(stretch.towards(guess, guess));
    for (int trials = 0; trials < MOST_TRIALS; trials++) {
      double missing = stretch.missing(price, yield);
      if (stretch.isMet(price, missing)) {
        write(price, price, 0);
        return true;
      }
      below = missing > 0 ? price : below;
      above = missing > 0 ? above : price;
      double next = price + missing / response;
      if (!(next > below && next < above)) {
        double stride = 3 * Math.abs(price) + store.typicalPrice;
        next = Vectors.clip((below + above) / 2, price - stride, price + stride);
      }
      boolean spent =
          missing > 0
              ? yield >= mostYield && above == limit
              : yield <= leastYield && below == -limit;
      next = stretch.towards(price, next);
      if (spent && next != 0 && response == 0) {
        break;
      }
      if (above - below <= 1e-14 * (Math.abs(price) + store.typicalPrice)) {
        break;
      }
      setPrice(next);
    }
    return blend(stretch, below > -limit ? below : price, above < limit ? above : price);
  }

  /**
   * Linear costs jump at one price. The first of those stages then take the higher yield, as far as
   * it is needed.
   */
  private boolean blend(Stretch stretch, double below, double above) {
    setPrice(below);
    double missing = stretch.missing(below, yield);
    missing = write(below, above, below < above ? missing : 0) + (below < above ? 0 : missing);
    return stretch.isMet(price, missing);
  }

  /** Returns what is still missing. */
  private double write(double below, double above, double wanted) {
    double missing = wanted;
    for (int i = 0, at = 0; i < count; i++, at += WIDTH) {
      double u = bestInput(at, below);
      if (missing > 0) {
        double higher = bestInput(at, above);
        double more = yieldOf(at, higher) - yieldOf(at, u);
        higher = more <= missing ? higher : partWay(at, u, higher, missing);
        cost += costOf(at, higher) - costOf(at, u);
        yield += Math.min(more, missing);
        missing -= Math.min(more, missing);
        u = higher;
      }
      input[ranged[i]] = u;
      yields[ranged[i]] += yieldOf(at, u);
    }
    return missing;
  }

  /** Returns the input between two that yields this much more than the first. */
  private double partWay(int at, double from, double to, double more) {
    double length = to - from;
    double slope = (2 * terms[at + Y2] * from + terms[at + Y1]) * length;
    double bend = terms[at + Y2] * length * length;
    double share = 2 * more / (slope + Math.sqrt(Math.max(0, slope * slope + 4 * bend * more)));
    return Vectors.clip(from + share * length, terms[at + LOWER], terms[at + UPPER]);
  }

  private double bestInput(int at, double ofLevel) {
    return Parabola.minimiser(
        terms[at + G2] - ofLevel * terms[at + Y2],
        terms[at + G1] - ofLevel * terms[at + Y1],
        terms[at + LOWER],
        terms[at + UPPER]);
  }

  private double costOf(int at, double u) {
    return (terms[at + G2] * u + terms[at + G1]) * u;
  }

  private double yieldOf(int at, double u) {
    return (terms[at + Y2] * u + terms[at + Y1]) * u;
  }

  /**
   * Returns where the level is furthest out of bounds within the stretch, as its index, negated for
   * the ceiling; 0 for nowhere. In a convex problem the optimum touches the bound there.
   */
  int worstBreach(Stretch stretch) {
    double level = stretch.level - store.drifted[stretch.from];
    double worst = store.tolerance;
    int contact = 0;
    for (int k = stretch.from + 1; k < stretch.to; k++) {
      level += yields[k - 1];
      double now = level + store.drifted[k];
      if (store.floor[k] - now > worst) {
        worst = store.floor[k] - now;
        contact = k;
      } else if (now - store.ceiling[k] > worst) {
        worst = now - store.ceiling[k];
        contact = -k;
      }
    }
    return contact;
  }
}
