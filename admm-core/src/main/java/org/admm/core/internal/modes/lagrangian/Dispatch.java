package org.admm.core.internal.modes.lagrangian;

import java.util.Arrays;
import org.admm.core.internal.modes.ModeData;
import org.admm.core.internal.modes.ShortestPath;
import org.admm.core.internal.modes.SwitchedInput;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.Parabola;

/**
 * Economic dispatch: finds the inputs with which a fixed schedule gives the inflow that a segment
 * needs, by a safeguarded Newton iteration on the price. It visits only the stages whose mode has a
 * range.
 */
final class Dispatch {
  private static final int MOST_TRIALS = 200;

  /** At this multiple of the typical price, every input is taken to be at its limit. */
  static final double PRICE_LIMIT = 1e6;

  // What is kept of a stage with a range.
  private static final int G2 = 0;
  private static final int G1 = 1;
  private static final int Y2 = 2;
  private static final int Y1 = 3;
  private static final int LOWER = 4;
  private static final int UPPER = 5;
  private static final int WIDTH = 6;

  /** By stage: the input and the inflow. */
  final double[] input;

  final double[] inflows;

  double price;
  double cost;
  double inflow;
  double response;

  /** The least and the most inflow of the schedule, judged by the ends of its ranges. */
  double leastInflow;

  double mostInflow;

  private final Storage storage;
  private final int[] ranged;
  private double[] terms = {};
  private int count;
  private double baseCost;
  private double baseInflow;

  Dispatch(Storage storage) {
    this.storage = storage;
    input = new double[storage.scale.length];
    inflows = new double[input.length];
    ranged = new int[input.length];
  }

  /** Takes a schedule. Its cost is infinite if it has a mode that is not offered. */
  void load(Segment segment, byte[] schedule) {
    SwitchedInput modes = storage.input;
    count = 0;
    baseCost = 0;
    baseInflow = 0;
    leastInflow = 0;
    mostInflow = 0;
    for (int k = segment.from, before = segment.start.mode;
        k < segment.to;
        before = schedule[k - 1]) {
      baseCost += modes.switchCost[before * modes.choices.length + schedule[k]];
      k = loadRun(schedule, k, segment.to);
    }
    leastInflow += baseInflow;
    mostInflow += baseInflow;
  }

  private int loadRun(byte[] schedule, int from, int to) {
    int end = ShortestPath.endOfRun(schedule, from, to);
    StorageMode mode = storage.modes[schedule[from]];
    ModeData choice = mode.choice;
    if (choice.isLevel) {
      System.arraycopy(choice.lower, from, input, from, end - from);
      System.arraycopy(mode.inflows, from, inflows, from, end - from);
      baseCost += Vectors.sum(mode.levelCost, from, end);
    } else {
      System.arraycopy(mode.y0, from, inflows, from, end - from);
      baseCost += Vectors.sum(mode.g0, from, end);
      for (int k = from; k < end; k++) {
        list(mode, k);
      }
    }
    baseInflow += Vectors.sum(inflows, from, end);
    return end;
  }

  private void list(StorageMode mode, int k) {
    ModeData choice = mode.choice;
    int at = count * WIDTH;
    terms =
        at < terms.length
            ? terms
            : Arrays.copyOf(
                terms, Math.max(2 * at, WIDTH * (input.length / storage.modes.length + 1)));
    ranged[count++] = k;
    terms[at + Y2] = mode.y2[k];
    terms[at + Y1] = mode.y1[k];
    terms[at + G2] = mode.g2[k];
    terms[at + G1] = mode.g1[k];
    terms[at + LOWER] = choice.lower[k];
    terms[at + UPPER] = choice.upper[k];
    double atLower = inflowOf(at, choice.lower[k]);
    double atUpper = inflowOf(at, choice.upper[k]);
    leastInflow += atLower < atUpper ? atLower : atUpper;
    mostInflow += atLower < atUpper ? atUpper : atLower;
  }

  /** Finds the best inputs at a price, and totals their cost, inflow and response. */
  void setPrice(double ofLevel) {
    double costs = 0;
    double added = 0;
    double responses = 0;
    for (int at = 0; at < count * WIDTH; at += WIDTH) {
      double u = bestInput(at, ofLevel);
      costs += costOf(at, u);
      added += inflowOf(at, u);
      if (u > terms[at + LOWER] && u < terms[at + UPPER]) {
        double marginal = 2 * terms[at + Y2] * u + terms[at + Y1];
        responses += marginal * marginal / (terms[at + G2] - ofLevel * terms[at + Y2]);
      }
    }
    price = ofLevel;
    cost = baseCost + costs;
    inflow = baseInflow + added;
    response = responses / 2;
  }

  /**
   * Meets the need as nearly as it can, and writes the inputs and yields. Returns whether it has
   * met it.
   */
  boolean meet(Segment segment, double guess) {
    double limit = PRICE_LIMIT * storage.typicalPrice;
    double below = -limit;
    double above = limit;
    setPrice(segment.towards(guess, guess));
    for (int trials = 0; trials < MOST_TRIALS; trials++) {
      double missing = segment.missing(price, inflow);
      if (segment.isMet(price, missing)) {
        write(price, price, 0);
        return true;
      }
      below = missing > 0 ? price : below;
      above = missing > 0 ? above : price;
      double next = price + missing / response;
      if (!(next > below && next < above)) {
        double stride = 3 * Math.abs(price) + storage.typicalPrice;
        next = Vectors.clip((below + above) / 2, price - stride, price + stride);
      }
      boolean spent =
          missing > 0
              ? inflow >= mostInflow && above == limit
              : inflow <= leastInflow && below == -limit;
      next = segment.towards(price, next);
      if (spent && next != 0 && response == 0) {
        break;
      }
      if (above - below <= 1e-14 * (Math.abs(price) + storage.typicalPrice)) {
        break;
      }
      setPrice(next);
    }
    return blend(segment, below > -limit ? below : price, above < limit ? above : price);
  }

  /**
   * An input with a linear cost jumps between its limits at one price. The earliest such stages
   * then take the higher inflow, until the need is met.
   */
  private boolean blend(Segment segment, double below, double above) {
    setPrice(below);
    double missing = segment.missing(below, inflow);
    missing = write(below, above, below < above ? missing : 0) + (below < above ? 0 : missing);
    return segment.isMet(price, missing);
  }

  /** Returns what is still missing. */
  private double write(double below, double above, double wanted) {
    double missing = wanted;
    for (int i = 0, at = 0; i < count; i++, at += WIDTH) {
      double u = bestInput(at, below);
      if (missing > 0) {
        double higher = bestInput(at, above);
        double more = inflowOf(at, higher) - inflowOf(at, u);
        higher = more <= missing ? higher : partWay(at, u, higher, missing);
        cost += costOf(at, higher) - costOf(at, u);
        inflow += Math.min(more, missing);
        missing -= Math.min(more, missing);
        u = higher;
      }
      input[ranged[i]] = u;
      inflows[ranged[i]] += inflowOf(at, u);
    }
    return missing;
  }

  /** Returns the input between two whose inflow is this much above that of the first. */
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

  private double inflowOf(int at, double u) {
    return (terms[at + Y2] * u + terms[at + Y1]) * u;
  }

  /**
   * Returns where the level is furthest out of bounds within the segment, as its index, negated for
   * the ceiling; 0 for nowhere. In a convex problem the optimum touches the bound there.
   */
  int worstViolation(Segment segment) {
    double level = segment.level - storage.drifted[segment.from];
    double worst = storage.tolerance;
    int contact = 0;
    for (int k = segment.from + 1; k < segment.to; k++) {
      level += inflows[k - 1];
      double now = level + storage.drifted[k];
      if (storage.floor[k] - now > worst) {
        worst = storage.floor[k] - now;
        contact = k;
      } else if (now - storage.ceiling[k] > worst) {
        worst = now - storage.ceiling[k];
        contact = -k;
      }
    }
    return contact;
  }
}
