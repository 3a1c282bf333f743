package org.admm.core.internal.part;

import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;

/**
 * The two sides of the splitting, over all entries. An input stands for b(u). The loops are small
 * and use one index, so that the JIT vectorises them.
 */
public final class Split {
  /** The point that the penalty pulls towards. */
  public final double[] centre;

  public final double[] price;
  public final double[] penalty;

  /** centre + price/penalty. */
  public final double[] target;

  /** What the subproblems make of the target. */
  public final double[] answer;

  public final double[] sensitivity;

  private final Model model;

  public Split(Model model) {
    this.model = model;
    centre = new double[model.capacity()];
    price = new double[centre.length];
    penalty = new double[centre.length];
    target = new double[centre.length];
    answer = new double[centre.length];
    sensitivity = new double[centre.length];
  }

  /** Makes a point the centre. */
  public void centreOn(Iterate point) {
    System.arraycopy(point.v, 0, centre, 0, model.inputs.count);
    System.arraycopy(point.x, 0, centre, model.firstState(), model.states.count);
    model.outputs.evaluate(point.u, point.x, centre, model.firstOutput());
  }

  /** Gives each entry the penalty of its row. */
  public void setPenalties(double[] ofRows) {
    int[] row = model.rowOfEntry();
    for (int e = 0, count = model.entries(); e < count; e++) {
      penalty[e] = ofRows[row[e]];
    }
  }

  public void aim() {
    for (int e = 0, count = model.entries(); e < count; e++) {
      target[e] = centre[e] + price[e] / penalty[e];
    }
  }

  /** Returns Σ penalty·(answer − centre)²: about what the cost would gain by the move. */
  public double disagreement() {
    double sum = 0;
    for (int e = 0, count = model.entries(); e < count; e++) {
      sum += penalty[e] * (answer[e] - centre[e]) * (answer[e] - centre[e]);
    }
    return sum;
  }
}
