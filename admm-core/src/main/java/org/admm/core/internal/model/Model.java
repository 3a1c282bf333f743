package org.admm.core.internal.model;

import java.util.Arrays;
import org.admm.api.FlatProblem;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/**
 * A problem, with what is derived from its data. No method changes it during a solve.
 *
 * <p>An array over all <i>entries</i> holds every input, then every state, then every live output.
 * One over all <i>rows</i> holds a figure for each input, state and output of a stage, in that
 * order.
 */
public final class Model {
  public final FlatProblem problem;
  public final Dynamics dynamics;
  public final Outputs outputs;
  public final Scaling scaling;
  public final SoftSets softSets;

  /** The boxes, and the costs that the fields state. */
  public final BoxedParabolas inputs = new BoxedParabolas();

  public final BoxedParabolas states = new BoxedParabolas();

  /** The longest horizon. */
  public final int stageCapacity;

  private int[] rowOfEntry = {};
  private int listedStages;
  private final double[] preparedStart;
  private long preparedAt;

  public Model(FlatProblem problem, SoftSets softSets) {
    this.softSets = softSets;
    this.problem = problem;
    stageCapacity = problem.stages();
    preparedStart = new double[problem.states()];
    dynamics = new Dynamics(problem);
    outputs = new Outputs(problem, softSets);
    scaling = new Scaling(problem, dynamics, outputs, inputs, states);
  }

  /** Takes in the problem's present data. */
  public void prepare() {
    preparedAt = problem.revision();
    System.arraycopy(problem.initialState(), 0, preparedStart, 0, preparedStart.length);
    StatedCosts.ofInputs(problem, inputs);
    StatedCosts.ofStates(problem, states);
    dynamics.prepare();
    if (outputs.prepare()) {
      listedStages = 0;
    }
  }

  /** Returns whether the problem's fields or x_0 have changed since it was prepared. */
  public boolean hasChanged() {
    return problem.revision() != preparedAt
        || !Arrays.equals(preparedStart, problem.initialState());
  }

  public int firstState() {
    return inputs.count;
  }

  public int firstOutput() {
    return inputs.count + states.count;
  }

  public int entries() {
    return firstOutput() + outputs.costs.count;
  }

  public int rows() {
    return problem.inputs() + problem.states() + outputs.rows.count;
  }

  /** Returns the most entries that there can be. */
  public int capacity() {
    return stageCapacity * rows();
  }

  /** Returns the row of every entry. */
  public int[] rowOfEntry() {
    if (listedStages != problem.stages()) {
      listedStages = problem.stages();
      rowOfEntry = rowOfEntry.length == 0 ? new int[capacity()] : rowOfEntry;
      int m = problem.inputs();
      int n = problem.states();
      listRows(0, 0, m);
      listRows(firstState(), m, n);
      for (int e = 0; e < outputs.costs.count; e++) {
        rowOfEntry[firstOutput() + e] = m + n + outputs.row[e];
      }
    }
    return rowOfEntry;
  }

  /** Lists one stage and doubles it, since a shrinking horizon does this at every step. */
  private void listRows(int from, int firstRow, int width) {
    for (int i = 0; i < width; i++) {
      rowOfEntry[from + i] = firstRow + i;
    }
    for (int done = width, count = listedStages * width; done < count; done *= 2) {
      System.arraycopy(rowOfEntry, from, rowOfEntry, from + done, Math.min(done, count - done));
    }
  }

  /** Moves a point's inputs into their box, and maps them. */
  public void clipInputs(Iterate point) {
    for (int e = 0; inputs.bounded && e < inputs.count; e++) {
      point.u[e] = Vectors.clip(point.u[e], inputs.lower[e], inputs.upper[e]);
    }
    dynamics.map(point.u, point.v);
  }

  /** Moves these entries of x within their hard bounds. */
  public void clipStates(double[] x, int from, int to) {
    for (int e = from; states.bounded && e < to; e++) {
      if ((x[e] < states.lower[e] || x[e] > states.upper[e]) && states.isHard(e)) {
        x[e] = Vectors.clip(x[e], states.lower[e], states.upper[e]);
      }
    }
  }
}
