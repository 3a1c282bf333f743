package org.admm.core.internal.model;

import java.util.Arrays;
import org.admm.api.FlatProblem;
import org.admm.linalg.internal.SparseStages;

/**
 * How strongly inputs and states move each state, for typical A and B. Every figure changes with
 * the units as its two variables do, which keeps all that is built on it independent of the units.
 */
public final class Influence {
  /** Steps of the impulse response; long enough to reach through a chain of integrators. */
  private static final int STEPS = 16;

  private static final int SAMPLED_STAGES = 16;

  private final FlatProblem problem;
  private final Dynamics dynamics;
  private final int states;
  private final int inputs;
  private final double[] a;
  private final double[] gain;
  private double[] response;
  private double[] next;

  Influence(FlatProblem problem, Dynamics dynamics) {
    this.problem = problem;
    this.dynamics = dynamics;
    states = problem.states();
    inputs = problem.inputs();
    a = new double[states * states];
    gain = new double[states * inputs];
    response = new double[states * inputs];
    next = new double[states * inputs];
  }

  void measure() {
    typical(dynamics.a, states, a);
    typical(dynamics.b, inputs, response);
    Arrays.fill(gain, 0);
    int steps = states == 1 ? 1 : Math.min(problem.stages(), Math.max(STEPS, states));
    for (int step = 0; step < steps; step++) {
      for (int e = 0; e < gain.length; e++) {
        gain[e] += response[e] * response[e];
      }
      advance(Math.min(step + 1, problem.stages() - 1));
    }
    for (int e = 0; e < gain.length; e++) {
      gain[e] = Math.sqrt(gain[e]);
    }
  }

  /** Returns the 2-norm of a state's response to a unit pulse of a mapped input. */
  public double ofInput(int state, int input) {
    return gain[state * inputs + input];
  }

  /** Returns how far a state moves in one step per unit of another. */
  public double ofState(int state, int other) {
    return Math.abs(a[state * states + other]);
  }

  private void advance(int stage) {
    // The mean squared eigenvalue, so that an unstable plant is not judged by its blow-up.
    double growth = 0;
    for (int i = 0; i < states; i++) {
      for (int l = 0; l < states; l++) {
        growth += dynamics.a.at(stage, i, l) * dynamics.a.at(stage, l, i) / states;
      }
    }
    double damping = 1 / Math.sqrt(Math.max(1, Math.abs(growth)));
    Arrays.fill(next, 0);
    for (int i = 0; i < states; i++) {
      for (int l = 0; l < states; l++) {
        double entry = damping * dynamics.a.at(stage, i, l);
        for (int j = 0; entry != 0 && j < inputs; j++) {
          next[i * inputs + j] += entry * response[l * inputs + j];
        }
      }
    }
    double[] swap = response;
    response = next;
    next = swap;
  }

  /** The entry of largest magnitude, because a mean over the stages may cancel. */
  private void typical(SparseStages matrix, int columns, double[] out) {
    int samples = matrix.varies() ? Math.min(problem.stages(), SAMPLED_STAGES) : 1;
    Arrays.fill(out, 0);
    for (int s = 0; s < samples; s++) {
      int stage = Scaling.sampledStage(s, samples, problem.stages());
      for (int i = 0; i < states; i++) {
        for (int j = 0; j < columns; j++) {
          double entry = matrix.at(stage, i, j);
          if (Math.abs(entry) > Math.abs(out[i * columns + j])) {
            out[i * columns + j] = entry;
          }
        }
      }
    }
  }
}
