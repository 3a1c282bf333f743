package org.admm.core.internal.modes.milp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.admm.core.internal.modes.Counts;
import org.admm.core.internal.modes.SwitchedInput;
import org.admm.core.internal.simplex.Affine;

/**
 * The rows that tie the stages of one input together. Each allowed switch is a flow from one mode
 * to another, and the minimum times are the turn-on inequalities of Rajan and Takriti.
 */
final class Switches {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final ProgramBuilder builder;
  private final SwitchedInput input;
  private final Mixture[] mixtures;
  private final int modes;

  /** By mode and stage: the flow into the mode. */
  private final Affine[][] entered;

  private Switches(ProgramBuilder builder, SwitchedInput input, Mixture[] mixtures) {
    this.builder = builder;
    this.input = input;
    this.mixtures = mixtures;
    modes = input.choices.length;
    entered = new Affine[modes][mixtures.length];
  }

  /** Returns about how many variables an input adds to a stage. Ten terms count as one. */
  static double size(SwitchedInput input) {
    int modes = input.choices.length;
    double size = 2.0 * modes;
    for (int mode = 0; input.hasMemory() && mode < modes; mode++) {
      int to = mode;
      long flows =
          IntStream.range(0, modes)
                  .filter(from -> input.switchCost[from * modes + to] < NONE)
                  .count()
              - 1;
      int longest = input.counts.longestSpell(mode);
      double window =
          input.choices[mode].minimumStages(0) + (longest < Counts.UNLIMITED ? longest : 0.0);
      size += 2 + flows * (1 + Math.min(window, 1000) / 10);
    }
    return size;
  }

  static void add(ProgramBuilder builder, SwitchedInput input, Mixture[] mixtures) {
    var switches = new Switches(builder, input, mixtures);
    for (int k = 0; k < mixtures.length; k++) {
      switches.addFlows(k);
    }
    for (int mode = 0; mode < switches.modes; mode++) {
      switches.addMinimumTimes(mode);
      switches.addCounts(mode);
    }
  }

  private Affine share(int mode, int k) {
    return k >= 0 ? mixtures[k].share(mode) : new Affine(mode == input.start.mode ? 1 : 0);
  }

  private boolean offers(int mode, int k) {
    return k >= 0 ? mixtures[k].offers(mode) : mode == input.start.mode;
  }

  private void addFlows(int k) {
    Affine[] balance = new Affine[modes];
    for (int mode = 0; mode < modes; mode++) {
      entered[mode][k] = new Affine();
      balance[mode] = new Affine().add(share(mode, k - 1), 1).add(share(mode, k), -1);
    }
    int[] cheapest = new int[modes];
    Arrays.fill(cheapest, -1);
    for (int from = 0; from < modes; from++) {
      for (int to = 0; to < modes && offers(from, k - 1); to++) {
        double cost = input.switchCost[from * modes + to];
        if (from != to && cost < NONE && offers(to, k)) {
          int flow = builder.program.addColumn(0, 1);
          builder.program.cost[flow] = cost;
          entered[to][k].add(flow, 1);
          balance[to].add(flow, 1);
          balance[from].add(flow, -1);
          // A free flow to an earlier mode serves as the slack of the balance.
          cheapest[from] = to < from && cost == 0 ? flow : cheapest[from];
        }
      }
    }
    // The balances sum to zero, so the first is implied.
    for (int mode = 1; mode < modes; mode++) {
      builder.row(balance[mode], 0, 0, cheapest[mode]);
    }
  }

  /** With a minimum of one stage, the row only keeps flow from passing through an unused mode. */
  private void addMinimumTimes(int mode) {
    boolean mayPassThrough =
        modes > 2
            || (modes == 2 && input.switchCost[1] + input.switchCost[2] < 0)
            || input.counts.areLimited();
    int earliest = 0;
    for (int k = 0; k < mixtures.length; k++) {
      var recent = new Affine();
      while (!stillBinds(mode, earliest, k)) {
        earliest++;
      }
      for (int t = earliest; t <= k; t++) {
        recent.add(entered[mode][t], stillBinds(mode, t, k) ? 1 : 0);
      }
      boolean hasStay = input.stayingCost[mode] > 0;
      if (hasStay) {
        addStay(mode, k);
      }
      if (recent.size > 0 && ((mayPassThrough && !hasStay) || earliest < k)) {
        builder.require(new Affine().add(share(mode, k), -1).add(recent, 1), -NONE, 0);
      }
    }
  }

  /** A stay that has a cost is a flow of its own, so that it can be dropped if it is too dear. */
  private void addStay(int mode, int k) {
    int stay = builder.program.addColumn(0, 1);
    Affine balance = new Affine().add(share(mode, k), -1).add(entered[mode][k], 1).add(stay, 1);
    builder.program.addCost(balance, input.stayingCost[mode]);
    builder.row(balance, 0, 0, -1);
  }

  private boolean stillBinds(int mode, int entry, int k) {
    return k - entry < input.choices[mode].minimumStages(entry);
  }

  private void addCounts(int mode) {
    Counts counts = input.counts;
    if (!counts.areLimited()) {
      return;
    }
    var entries = new Affine();
    var total = new Affine();
    int longest = counts.longestSpell(mode);
    int carriedOn = mode == input.start.mode ? counts.restOfSpell(mode) : 0;
    for (int k = 0; k < mixtures.length; k++) {
      entries.add(entered[mode][k], 1);
      total.add(share(mode, k), 1);
      if (longest < Counts.UNLIMITED && k >= carriedOn) {
        var recent = new Affine().add(share(mode, k), -1);
        for (int t = Math.max(0, k - longest + 1); t <= k; t++) {
          recent.add(entered[mode][t], 1);
        }
        builder.require(recent, 0, NONE);
      }
    }
    builder.require(entries, -NONE, counts.entriesLeft(mode));
    builder.require(total, counts.stagesNeeded(mode), counts.stagesLeft(mode));
  }
}
