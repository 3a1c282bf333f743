package org.admm.core.internal.model;

import java.util.Arrays;

/**
 * Moves arrays from one solve to the next. In between, the horizon may move on by a stage, and
 * other outputs may have become live.
 */
public final class Carry {
  private final Model model;
  private final int[] oldSlot;
  private final double[] bySlot;
  private int oldStages;
  private int oldOutputs;
  private int shift;

  public Carry(Model model) {
    this.model = model;
    oldSlot = new int[model.stageCapacity * model.outputs.rows.count];
    bySlot = new double[oldSlot.length];
  }

  /** Notes the layout of the last solve, before the model is prepared for the next. */
  public void depart(boolean movesOn) {
    shift = movesOn ? 1 : 0;
    oldStages = model.inputs.count / model.problem.inputs();
    oldOutputs = model.outputs.costs.count;
    for (int e = 0; e < oldOutputs; e++) {
      oldSlot[e] = model.outputs.slot(e);
    }
  }

  void moveInputs(double[] values) {
    move(values, 0, 0, model.problem.inputs());
  }

  void moveStates(double[] values) {
    move(values, 0, 0, model.problem.states());
  }

  void moveOutputs(double[] values) {
    moveOutputs(values, 0, 0);
  }

  /** Moves an array over all entries. An output that was not live gets 0. */
  public void moveEntries(double[] values) {
    int m = model.problem.inputs();
    int n = model.problem.states();
    move(values, 0, 0, m);
    move(values, oldStages * m, model.firstState(), n);
    moveOutputs(values, oldStages * (m + n), model.firstOutput());
  }

  /** The horizon never grows, so nothing is overwritten before it is read. */
  private void move(double[] values, int from, int to, int width) {
    int kept = Math.min(model.problem.stages(), oldStages - shift);
    System.arraycopy(values, from + shift * width, values, to, kept * width);
  }

  private void moveOutputs(double[] values, int from, int to) {
    Arrays.fill(bySlot, 0);
    for (int e = 0; e < oldOutputs; e++) {
      bySlot[oldSlot[e]] = values[from + e];
    }
    move(bySlot, 0, 0, model.outputs.rows.count);
    for (int e = 0; e < model.outputs.costs.count; e++) {
      values[to + e] = bySlot[model.outputs.slot(e)];
    }
  }
}
