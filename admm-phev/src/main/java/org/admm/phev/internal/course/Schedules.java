package org.admm.phev.internal.course;

import org.admm.phev.internal.powertrain.Pack;
import org.admm.phev.internal.powertrain.Powertrain;
import org.admm.phev.internal.powertrain.Split;
import org.admm.phev.internal.powertrain.Stage;

/**
 * The cheapest sequence of gears and engine states from any stage and state, given what each option
 * costs at each stage: a shortest path that keeps the {@link Dwell}. The charge plays no part.
 */
public final class Schedules {
  /** The stages times the states and options. Beyond it, a shorter minimum run stands in. */
  private static final double MOST_WORK = 4e7;

  /** Writes the cost of each option of a stage; infinity if it is not offered. */
  public interface Costs {
    void write(int k, double[] byOption);
  }

  private final Powertrain powertrain;
  private final Dwell limits;
  private final Dwell dwell;

  /** By stage and state. */
  private final double[][] costToGo;

  public Schedules(Powertrain powertrain, Stage[] stages, Dwell limits, Costs costs) {
    this.powertrain = powertrain;
    this.limits = limits;
    double work = (double) stages.length * limits.gears() * limits.hold() * powertrain.options;
    dwell = limits.withRun((int) Math.max(1, Math.min(limits.run(), MOST_WORK / work)));
    var transitions = new Transitions(powertrain, dwell);
    costToGo = new double[stages.length + 1][transitions.states];
    double[] own = new double[powertrain.options];
    for (int k = stages.length - 1; k >= 0; k--) {
      costs.write(k, own);
      double[][] switching = transitions.costs(stages[k]);
      double[] later = costToGo[k + 1];
      for (int state = 0; state < transitions.states; state++) {
        double least = Double.POSITIVE_INFINITY;
        for (int option = 0; option < own.length; option++) {
          double cost =
              own[option] + switching[state][option] + later[transitions.next[state][option]];
          least = cost < least ? cost : least;
        }
        costToGo[k][state] = least;
      }
    }
  }

  /** Writes what each option costs, less its gain of energy at a price, at its best point. */
  public static void netCosts(Stage stage, Pack.Losses losses, double price, double[] byOption) {
    for (int option = 0; option < byOption.length; option++) {
      byOption[option] = Double.POSITIVE_INFINITY;
      if (stage.offers(option)) {
        Split split = stage.in(option);
        byOption[option] = split.netCost(split.bestPoint(losses, price), losses, price);
      }
    }
  }

  /** Returns the least cost from the start of a stage. */
  public double from(int k, Dwell.State state) {
    return costToGo[k][dwell.index(state)];
  }

  /** Returns the least cost from the start of stage k that takes this option, but for its own. */
  public double through(int k, Stage stage, Dwell.State state, int option) {
    return powertrain.switchFuel(state.option(), option)
        + Dwell.BREACH * limits.breaches(state, stage, option)
        + from(k + 1, limits.after(state, option));
  }

  /** Returns the best of some options at these costs of their own, or −1 if none is offered. */
  public int best(int k, Stage stage, Dwell.State state, long options, double[] own) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int option = 0; option < own.length; option++) {
      if (Stage.has(options & stage.offered, option)) {
        double cost = own[option] + through(k, stage, state, option);
        best = cost < least ? option : best;
        least = Math.min(least, cost);
      }
    }
    return best;
  }
}
