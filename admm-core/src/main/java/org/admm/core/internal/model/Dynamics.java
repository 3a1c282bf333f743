package org.admm.core.internal.model;

import java.util.Arrays;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.sparse.SparseStages;

/** The input map and the linear operators of the dynamics, applied over the whole horizon. */
public final class Dynamics {
  public final SparseStages a;
  public final SparseStages b;
  private final FlatProblem problem;
  private final int states;
  private final int inputs;
  private final double[] firstDrift;
  private boolean scalar;
  private boolean curved;
  private boolean identity;
  private int matricesAt = -1;
  private int mapAt = -1;

  Dynamics(FlatProblem problem) {
    this.problem = problem;
    states = problem.states();
    inputs = problem.inputs();
    a = new SparseStages(states, states);
    b = new SparseStages(states, inputs);
    firstDrift = new double[states];
  }

  public void prepare() {
    int matrices = problem.revision(Field.A) + problem.revision(Field.B);
    if (matrices != matricesAt) {
      matricesAt = matrices;
      a.set(problem.stages(), problem.array(Field.A));
      b.set(problem.stages(), problem.array(Field.B));
    }
    scalar =
        states == 1 && inputs == 1 && problem.stride(Field.A) == 0 && problem.stride(Field.B) == 0;
    Arrays.fill(firstDrift, 0);
    a.addProduct(0, problem.initialState(), 0, firstDrift, 0);
    int map =
        problem.revision(Field.INPUT_MAP_QUADRATIC)
            + problem.revision(Field.INPUT_MAP_LINEAR)
            + problem.revision(Field.INPUT_MAP_CONSTANT);
    if (map != mapAt) {
      mapAt = map;
      classifyMap();
    }
  }

  private void classifyMap() {
    curved =
        hasMapFunction()
            || (problem.has(Field.INPUT_MAP_QUADRATIC)
                && !Vectors.isZero(problem.stated(Field.INPUT_MAP_QUADRATIC), 0, inputEntries()));
    identity = !curved && !problem.has(Field.INPUT_MAP_CONSTANT);
    double[] first = problem.stated(Field.INPUT_MAP_LINEAR);
    for (int i = 0; identity && i < inputEntries(); i++) {
      identity = first[i] == 1;
    }
  }

  /** Returns a number that changes whenever A, B or the horizon does. */
  public int revision() {
    return matricesAt;
  }

  /** Returns whether the map is a lambda, of which only samples are known. */
  public boolean hasMapFunction() {
    return problem.functionFor(Field.INPUT_MAP_LINEAR) != null;
  }

  /** Returns whether b(u) = u. */
  public boolean isIdentityMap() {
    return identity;
  }

  public int inputEntries() {
    return problem.stages() * inputs;
  }

  public int stateEntries() {
    return problem.stages() * states;
  }

  /** Returns whether the input map may be nonlinear, and so the problem nonconvex. */
  public boolean isCurved() {
    return curved;
  }

  /** Writes v = b(u). */
  public void map(double[] u, double[] v) {
    int count = inputEntries();
    if (identity) {
      System.arraycopy(u, 0, v, 0, count);
    } else if (!hasMapFunction()) {
      double[] second = problem.stated(Field.INPUT_MAP_QUADRATIC);
      double[] first = problem.stated(Field.INPUT_MAP_LINEAR);
      double[] constant = problem.stated(Field.INPUT_MAP_CONSTANT);
      for (int i = 0; i < count; i++) {
        v[i] = (second[i] * u[i] + first[i]) * u[i] + constant[i];
      }
    } else {
      for (int i = 0; i < count; i++) {
        v[i] = problem.inputMap(i / inputs, i % inputs, u[i]);
      }
    }
  }

  /** Writes Dx − Bv − e: by how much each state exceeds what its step gives. */
  public void residual(double[] v, double[] x, double[] residual) {
    int count = stateEntries();
    double[] c = problem.stated(Field.C);
    if (scalar) {
      double decay = a.at(0, 0, 0);
      double gain = b.at(0, 0, 0);
      double previous = problem.initialState()[0];
      for (int k = 0; k < count; k++) {
        double state = x[k];
        residual[k] = state - decay * previous - gain * v[k] - c[k];
        previous = state;
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      residual[i] = x[i] - c[i];
    }
    for (int i = 0; i < states; i++) {
      residual[i] -= firstDrift[i];
    }
    a.subtractProducts(1, x, residual);
    b.subtractProducts(0, v, residual);
  }

  /** Writes Bᵀλ. */
  public void inputPrices(double[] costate, double[] prices) {
    int count = inputEntries();
    if (scalar) {
      double gain = b.at(0, 0, 0);
      for (int k = 0; k < count; k++) {
        prices[k] = gain * costate[k];
      }
      return;
    }
    Arrays.fill(prices, 0, count, 0);
    b.addTransposedProducts(0, costate, prices);
  }

  /** Writes −Dᵀλ. */
  public void statePrices(double[] costate, double[] prices) {
    int count = stateEntries();
    if (scalar) {
      double decay = a.at(0, 0, 0);
      for (int k = 0; k < count - 1; k++) {
        prices[k] = decay * costate[k + 1] - costate[k];
      }
      prices[count - 1] = -costate[count - 1];
      return;
    }
    for (int i = 0; i < count; i++) {
      prices[i] = -costate[i];
    }
    a.addTransposedProducts(1, costate, prices);
  }

  /** Writes the states of one stage from those before it. */
  public void step(int stage, double[] v, double[] x) {
    int here = stage * states;
    double[] before = stage == 0 ? problem.initialState() : x;
    double[] c = problem.stated(Field.C);
    if (scalar) {
      x[here] = a.at(0, 0, 0) * before[Math.max(here - 1, 0)] + (b.at(0, 0, 0) * v[here] + c[here]);
      return;
    }
    System.arraycopy(c, here, x, here, states);
    a.addProduct(stage, before, Math.max(here - states, 0), x, here);
    b.addProduct(stage, v, stage * inputs, x, here);
  }

  /** Turns residuals, in place, into the distance of x from the states that v produces from x_0. */
  public void accumulate(double[] residual) {
    int stages = problem.stages();
    if (states == 1) {
      double error = 0;
      for (int k = 0; k < stages; k++) {
        error = a.at(k, 0, 0) * error + residual[k];
        residual[k] = error;
      }
      return;
    }
    for (int k = 1; k < stages; k++) {
      a.addProduct(k, residual, (k - 1) * states, residual, k * states);
    }
  }
}
