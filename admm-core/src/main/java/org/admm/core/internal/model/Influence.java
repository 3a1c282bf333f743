package org.admm.core.internal.model;

import java.util.Arrays;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.sparse.SparseRows;
import org.admm.linalg.internal.sparse.SparseStages;

/**
 * How strongly the inputs move each state and output, for typical A and B. Every figure changes
 * with the units as its two variables do, which keeps all that is built on it independent of the
 * units.
 */
public final class Influence {
  /** Steps of the impulse response; long enough to reach through a chain of integrators. */
  private static final int STEPS = 16;

  /**
   * A response counts as at least this share of the terms that add up to it. They cancel in a total
   * that is conserved, and the rounding that is left must not pass for its scale.
   */
  private static final double LEAST_SHARE = 0.2;

  private final FlatProblem problem;
  private final Dynamics dynamics;
  private final Outputs outputs;
  private final int states;
  private final int inputs;
  private final double[] a;

  /** For each state and then each row of outputs, a figure per input. */
  private final double[] gain;

  /** For each row of outputs, the last live one, or −1. */
  private final int[] typicalOutput;

  /** The response of the states to each input in turn, a step before and now. */
  private double[] before;

  private double[] response;
  private long measuredAt = Long.MIN_VALUE;

  Influence(FlatProblem problem, Dynamics dynamics, Outputs outputs) {
    this.problem = problem;
    this.dynamics = dynamics;
    this.outputs = outputs;
    states = problem.states();
    inputs = problem.inputs();
    a = new double[states * states];
    gain = new double[(states + outputs.rows.count) * inputs];
    typicalOutput = new int[outputs.rows.count];
    response = new double[inputs * states];
    before = new double[inputs * states];
  }

  void measure() {
    if (!hasChanged()) {
      return;
    }
    typical(dynamics.a, states, a, states, 1);
    typical(dynamics.b, inputs, response, 1, states);
    Arrays.fill(before, 0);
    Arrays.fill(gain, 0);
    Arrays.fill(typicalOutput, -1);
    for (int e = 0; e < outputs.costs.count; e++) {
      typicalOutput[outputs.row[e]] = e;
    }
    int steps =
        states == 1 ? 1 : Math.min(problem.stages(), Math.max(STEPS, Math.min(states, 2 * STEPS)));
    double damping = 1;
    for (int step = 0; step < steps; step++) {
      if (step > 0) {
        damping = step == 1 || dynamics.a.varies() ? damping(step) : damping;
        advance(step, damping);
      }
      accumulate(step == 0);
    }
    for (int e = 0; e < gain.length; e++) {
      gain[e] = Math.sqrt(gain[e]);
    }
  }

  /**
   * Returns the 2-norm of the response to a unit pulse of a mapped input.
   *
   * @param watched a state, or the number of states plus a row of outputs
   */
  public double ofInput(int watched, int input) {
    return gain[watched * inputs + input];
  }

  /** Returns how far a state moves in one step per unit of another. */
  public double ofState(int state, int other) {
    return Math.abs(a[state * states + other]);
  }

  private boolean hasChanged() {
    long now =
        dynamics.revision()
            + outputs.revision()
            + (outputs.rows.count > 0 ? problem.revision(Field.INPUT_MAP_LINEAR) : 0L);
    boolean changed = now != measuredAt;
    measuredAt = now;
    return changed;
  }

  private void accumulate(boolean first) {
    for (int j = 0; j < inputs; j++) {
      for (int i = 0; i < states; i++) {
        gain[i * inputs + j] += response[j * states + i] * response[j * states + i];
      }
      for (int r = 0; r < typicalOutput.length; r++) {
        double move = typicalOutput[r] < 0 ? 0 : outputResponse(typicalOutput[r], j, first);
        gain[(states + r) * inputs + j] += move * move;
      }
    }
  }

  private double outputResponse(int e, int j, boolean first) {
    if (e >= outputs.firstRate) {
      return first && outputs.ratedEntry(e) % inputs == j ? 1 / typicalSlope(e, j) : 0;
    }
    double sum = 0;
    double magnitude = 0;
    SparseRows terms = outputs.onStates;
    for (int t = terms.start[e]; t < terms.start[e + 1]; t++) {
      int i = terms.column[t] - outputs.stage[e] * states;
      double term =
          terms.value[t] * (i >= 0 ? response[j * states + i] : before[j * states + states + i]);
      sum += term;
      magnitude += Math.abs(term);
    }
    terms = outputs.onInputs;
    for (int t = terms.start[e]; first && t < terms.start[e + 1]; t++) {
      double term =
          terms.column[t] == outputs.stage[e] * inputs + j
              ? terms.value[t] / typicalSlope(e, j)
              : 0;
      sum += term;
      magnitude += Math.abs(term);
    }
    return Math.max(Math.abs(sum), LEAST_SHARE * magnitude);
  }

  private double typicalSlope(int e, int j) {
    int k = outputs.stage[e];
    double slope =
        dynamics.hasMapFunction()
            ? secant(k, j)
            : problem.stated(Field.INPUT_MAP_LINEAR)[k * inputs + j];
    return slope == 0 || !Double.isFinite(slope) ? 1 : slope;
  }

  /** Returns the steeper secant of a lambda over the halves of its box, or of a unit about zero. */
  private double secant(int k, int j) {
    double lower = problem.stated(Field.INPUT_LOWER)[k * inputs + j];
    double upper = problem.stated(Field.INPUT_UPPER)[k * inputs + j];
    double near = Vectors.clip(0, lower, upper);
    double from = Double.isFinite(lower) ? lower : near - Math.max(1, Math.abs(near));
    double to = Double.isFinite(upper) ? upper : near + Math.max(1, Math.abs(near));
    double middle = problem.inputMap(k, j, (from + to) / 2);
    double left = middle - problem.inputMap(k, j, from);
    double right = problem.inputMap(k, j, to) - middle;
    return 2 * (Math.abs(left) > Math.abs(right) ? left : right) / (to - from);
  }

  /** From the mean squared eigenvalue, so that an unstable plant is not judged by its blow-up. */
  private double damping(int stage) {
    double growth = 0;
    for (int i = 0; i < states; i++) {
      for (int l = 0; l < states; l++) {
        growth += dynamics.a.at(stage, i, l) * dynamics.a.at(stage, l, i);
      }
    }
    return 1 / Math.sqrt(Math.max(1, Math.abs(growth) / states));
  }

  private void advance(int stage, double damping) {
    double[] next = before;
    before = response;
    response = next;
    Arrays.fill(next, 0);
    for (int j = 0; j < inputs; j++) {
      dynamics.a.addProduct(stage, before, j * states, next, j * states);
    }
    for (int e = 0; damping < 1 && e < next.length; e++) {
      next[e] *= damping;
    }
  }

  /** The entry of largest magnitude, because a mean over the stages may cancel. */
  private void typical(
      SparseStages matrix, int columns, double[] out, int rowStep, int columnStep) {
    int samples = matrix.varies() ? Samples.count(problem.stages()) : 1;
    for (int s = 0; s < samples; s++) {
      int stage = Samples.stage(s, problem.stages());
      for (int i = 0; i < states; i++) {
        for (int j = 0; j < columns; j++) {
          double entry = matrix.at(stage, i, j);
          int at = i * rowStep + j * columnStep;
          out[at] = s == 0 || Math.abs(entry) > Math.abs(out[at]) ? entry : out[at];
        }
      }
    }
  }
}
