package org.admm.phev.internal.course;

import java.util.Arrays;
import org.admm.phev.internal.powertrain.Powertrain;
import org.admm.phev.internal.powertrain.Stage;

/** The moves between the numbered states of a {@link Dwell}, as tables for Bellman's recursion. */
public final class Transitions {
  public final int states;

  /** By state and option: the state that follows. */
  public final int[][] next;

  private final Powertrain powertrain;
  private final Dwell dwell;

  /** A switch costs the same at all stages that are alike in moving and in allowing the engine. */
  private final double[][][] costs = new double[4][0][];

  public Transitions(Powertrain powertrain, Dwell dwell) {
    this.powertrain = powertrain;
    this.dwell = dwell;
    states = dwell.count();
    next = new int[states][powertrain.options];
    for (int index = 0; index < states; index++) {
      Dwell.State state = dwell.state(index);
      Arrays.setAll(next[index], option -> dwell.index(dwell.after(state, option)));
    }
  }

  /** Returns, by state and option, the fuel of the switch and the cost of its breaches. */
  public double[][] costs(Stage stage) {
    int kind = (stage.canRun ? 2 : 0) + (stage.load.speed() > 0 ? 1 : 0);
    if (costs[kind].length == 0) {
      costs[kind] = new double[states][powertrain.options];
      for (int index = 0; index < states; index++) {
        Dwell.State state = dwell.state(index);
        Arrays.setAll(
            costs[kind][index],
            option ->
                powertrain.switchFuel(state.option(), option)
                    + Dwell.BREACH * dwell.breaches(state, stage, option));
      }
    }
    return costs[kind];
  }
}
