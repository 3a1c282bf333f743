package org.admm.phev.internal.switched;

import org.admm.phev.internal.model.EngineState;
import org.admm.phev.internal.model.PowerModel;
import org.admm.phev.internal.model.Stages;

/**
 * Joins the head of one schedule to the tail of another.
 *
 * <p>Many stages flip at one price, so no cheapest schedule may yield what is needed. The two on
 * either side of that price are both cheapest at it, and so, but for a start, is any join of them.
 * The power makes up the rest, at a cost that is quadratic in what is missing.
 */
final class Splice {
  private final Stages stages;
  private final PowerModel model;
  private final CheapestSchedule priced;

  private double netCost;
  private double yield;
  private double mostYield;
  private double response;

  Splice(Stages stages, CheapestSchedule priced) {
    this.stages = stages;
    this.priced = priced;
    model = stages.model;
  }

  /** Writes the best join, at the price last set, and returns whether one can yield enough. */
  boolean join(Stretch stretch, double price, boolean[] head, boolean[] tail, boolean[] joined) {
    int from = stretch.from;
    int to = stretch.to;
    netCost = 0;
    this.yield = 0;
    mostYield = 0;
    response = 0;
    // Starts after the cut are counted here, and the one at the cut when it is tried.
    int starts = 0;
    for (int k = from; k < to; k++) {
      if (tail[k]) {
        count(k, 1);
        starts += k > from && !tail[k - 1] ? 1 : 0;
      }
    }
    double inverseCurvature = priced.inverseCurvature(price);
    double least = Double.POSITIVE_INFINITY;
    int best = -1;
    int state = stretch.engineState;
    for (int cut = from; cut <= to; cut++) {
      if (cut > from && state == EngineState.OFF && !tail[cut - 1]) {
        cut = lastIdleStage(head, tail, cut, to);
      }
      boolean changed = cut == from || head[cut - 1] != tail[cut - 1];
      boolean startsAtCut = cut < to && tail[cut] && state == EngineState.OFF;
      if ((changed || head[cut - 1] != (cut < to && head[cut]))
          && mostYield >= stretch.needed
          && keepsRunning(tail, cut, to, startsAtCut ? model.shortestRun : state)) {
        double missing = stretch.needed - yield;
        double cost =
            netCost
                + model.startFuel * (starts + (startsAtCut ? 1 : 0))
                + missing * missing / Math.max(2 * response * inverseCurvature, Double.MIN_NORMAL);
        if (cost < least) {
          least = cost;
          best = cut;
        }
      }
      if (cut < to) {
        if (head[cut] != tail[cut]) {
          count(cut, head[cut] ? 1 : -1);
        }
        starts += head[cut] && state == EngineState.OFF ? 1 : 0;
        starts -= cut + 1 < to && tail[cut + 1] && !tail[cut] ? 1 : 0;
        state = EngineState.after(state, head[cut], model.shortestRun);
      }
    }
    if (best < 0) {
      return false;
    }
    System.arraycopy(head, from, joined, from, best - from);
    System.arraycopy(tail, best, joined, best, to - best);
    return true;
  }

  /** Skips the stages at which neither schedule runs, as all cuts among them are alike. */
  private static int lastIdleStage(boolean[] head, boolean[] tail, int from, int to) {
    int k = from;
    while (k < to && !head[k] && !tail[k]) {
      k++;
    }
    return Math.max(from, k - 1);
  }

  private void count(int k, int sign) {
    double marginal = stages.slope[k] - 2 * model.beta2 * priced.power[k];
    netCost += sign * priced.netCost[k];
    this.yield += sign * stages.yieldAt(k, priced.power[k]);
    mostYield += sign * (stages.mostGain[k] - stages.offGain[k]);
    response += sign * marginal * marginal;
  }

  private boolean keepsRunning(boolean[] tail, int cut, int to, int steps) {
    for (int k = cut; k < Math.min(to, cut + steps) && stages.kind[k] != Stages.PARKED; k++) {
      if (!tail[k]) {
        return false;
      }
    }
    return true;
  }
}
