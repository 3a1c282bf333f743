package org.admm.core.internal.modes.lagrangian;

import org.admm.core.internal.modes.Dwell;
import org.admm.core.internal.modes.SwitchedInput;
import org.admm.linalg.internal.Vectors;

/**
 * A primal heuristic: a one-point crossover, which joins the head of one schedule to the tail of
 * another.
 *
 * <p>Many stages may switch at the same price, so that the schedule just below it gives too little
 * inflow and the one just above too much. Both are cheapest at that price, and so is any join of
 * them, but for one switch. The inputs make up the remaining error, at a cost that is about
 * quadratic in it.
 */
final class Crossover {
  private final LagrangianSubproblem subproblem;
  private final Dispatch dispatch;
  private final SwitchedInput input;
  private final Dwell dwell = new Dwell();

  // Of the join at the present cut. Its cost is the Lagrangian, less that of the tail alone.
  private double cost;
  private double inflow;
  private double leastInflow;
  private double mostInflow;
  private double response;

  Crossover(LagrangianSubproblem subproblem, Dispatch dispatch) {
    this.subproblem = subproblem;
    this.dispatch = dispatch;
    input = subproblem.storage.input;
  }

  /**
   * Writes the best join at the price last set, and returns whether any keeps the segment's end
   * within its bound.
   */
  boolean join(Segment segment, double price, byte[] head, byte[] tail, byte[] joined) {
    int from = segment.from;
    int to = segment.to;
    dispatch.load(segment, tail);
    dispatch.setPrice(price);
    cost = 0;
    inflow = dispatch.inflow;
    leastInflow = dispatch.leastInflow;
    mostInflow = dispatch.mostInflow;
    response = dispatch.response;
    dwell.copyFrom(segment.start);
    double least = Double.POSITIVE_INFINITY;
    int best = -1;
    for (int cut = from, tailBefore = dwell.mode; cut <= to; cut++) {
      while (cut > from
          && cut < to
          && dwell.remaining == 0
          && dwell.mode == tailBefore
          && head[cut] == tailBefore
          && tail[cut] == tailBefore) {
        // All cuts are alike where neither schedule changes.
        cut++;
      }
      cost -= cut < to ? switchCost(tailBefore, tail[cut]) : 0;
      double value =
          cost + (cut < to ? switchCost(dwell.mode, tail[cut]) : 0) + makingUp(segment, price);
      if (value < least && canFollow(tail, cut, to)) {
        least = value;
        best = cut;
      }
      if (cut < to) {
        cost += switchCost(dwell.mode, head[cut]);
        if (head[cut] != tail[cut]) {
          count(head[cut], cut, price, 1);
          count(tail[cut], cut, price, -1);
        }
        dwell.pass(input, cut, head[cut]);
        tailBefore = tail[cut];
      }
    }
    if (best >= 0) {
      System.arraycopy(head, from, joined, from, best - from);
      System.arraycopy(tail, best, joined, best, to - best);
    }
    return best >= 0;
  }

  /**
   * Estimates what it costs the inputs to make up the error. A surplus beyond their range is
   * wasted.
   */
  private double makingUp(Segment segment, double price) {
    double needed = inflow + segment.missing(price, inflow);
    double reached = Vectors.clip(needed, leastInflow, mostInflow);
    if (segment.violates(price, needed - reached)) {
      return Double.POSITIVE_INFINITY;
    }
    double moved = reached - inflow;
    double bent = response > 0 ? moved * moved / (2 * response) : Double.POSITIVE_INFINITY;
    return Math.min(bent, Math.abs(price * moved)) + Math.abs(price * (needed - reached));
  }

  private void count(int mode, int k, double price, int sign) {
    StorageMode its = subproblem.storage.modes[mode];
    double atLower = its.inflowOf(k, its.choice.lower[k]);
    double atUpper = its.inflowOf(k, its.choice.upper[k]);
    cost += sign * subproblem.paths.cost[mode][k];
    inflow += sign * its.inflows[k];
    leastInflow += sign * Math.min(atLower, atUpper);
    mostInflow += sign * Math.max(atLower, atUpper);
    response += sign * its.response(price, k, k + 1);
  }

  private boolean canFollow(byte[] tail, int cut, int to) {
    if (cut == to) {
      return true;
    }
    boolean stays = tail[cut] == dwell.mode;
    int stages =
        Math.min(to - cut, stays ? dwell.remaining : input.choices[tail[cut]].minimumStages(cut));
    for (int k = cut; k < cut + stages; k++) {
      if (tail[k] != tail[cut]) {
        return false;
      }
    }
    return stays || dwell.remaining == 0;
  }

  private double switchCost(int before, int after) {
    return input.switchCost[before * input.choices.length + after];
  }
}
