package org.admm.core.internal.model;

import java.util.Arrays;
import org.admm.api.spi.RiccatiRecursion;

/**
 * The dynamics as the Riccati recursion sees them. The slopes of b are part of B. Each input with a
 * rate is also a state, which takes its weight, and the input in its place is the change.
 */
final class CarriedInputs {
  /** The problem's states, and then the carried inputs. */
  final int states;

  /** The state that carries each input, or −1. */
  final int[] stateOf;

  private final Model model;
  private final int n;
  private final int m;
  private final double[] curvature;
  private final double[] gradient;
  private final double[] step;
  private final double[] defect;
  private final double[] costate;
  private double[] slopes = {};
  private double[] a = {};
  private double[] b = {};
  private int strideA;
  private int strideB;

  CarriedInputs(Model model) {
    this.model = model;
    n = model.problem.states();
    m = model.problem.inputs();
    stateOf = new int[m];
    Arrays.fill(stateOf, -1);
    int next = n;
    for (int e = model.outputs.firstRate; e < model.outputs.costs.count; e++) {
      int j = model.outputs.ratedEntry(e) % m;
      stateOf[j] = stateOf[j] < 0 ? next++ : stateOf[j];
    }
    states = next;
    int stages = any() ? model.stageCapacity : 0;
    curvature = new double[stages * (m + states)];
    gradient = new double[curvature.length];
    step = new double[curvature.length];
    defect = new double[stages * states];
    costate = new double[defect.length];
  }

  boolean any() {
    return states > n;
  }

  boolean covers(Outputs outputs) {
    for (int e = outputs.firstRate; e < outputs.costs.count; e++) {
      if (stateOf[outputs.ratedEntry(e) % m] < 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the matrices were last stated with these slopes. */
  boolean hasSlopes(double[] slope) {
    return Arrays.equals(slope, 0, model.inputs.count, slopes, 0, model.inputs.count);
  }

  /** Makes room for matrices that vary by stage. */
  void reserve() {
    slopes = room(slopes, m, m);
    a = room(a, states * states, 0);
    b = room(b, states * m, 0);
  }

  /** Gives the recursion its matrices. */
  void restate(double[] slope, RiccatiRecursion recursion) {
    slopes = room(slopes, m, m);
    System.arraycopy(slope, 0, slopes, 0, model.inputs.count);
    Dynamics dynamics = model.dynamics;
    int stages = model.problem.stages();
    boolean steady = Arrays.equals(slope, 0, (stages - 1) * m, slope, m, stages * m);
    strideB = dynamics.b.varies() || !steady ? states * m : 0;
    strideA = dynamics.a.varies() || (any() && strideB > 0) ? states * states : 0;
    a = room(a, strideA, states * states);
    b = room(b, strideB, states * m);
    for (int k = strideA + strideB > 0 ? stages - 1 : 0; k >= 0; k--) {
      for (int i = 0; i < states; i++) {
        for (int l = 0; l < n; l++) {
          a[k * strideA + i * states + l] = i < n ? dynamics.a.at(k, i, l) : 0;
        }
        for (int j = 0; j < m; j++) {
          double gain = i < n ? dynamics.b.at(k, i, j) * slope[k * m + j] : i == stateOf[j] ? 1 : 0;
          b[k * strideB + i * m + j] = gain;
          if (stateOf[j] >= 0) {
            a[k * strideA + i * states + stateOf[j]] = gain;
          }
        }
      }
    }
    recursion.setDynamics(stages, a, strideA, b, strideB);
  }

  /** Adds a multiple of row i of [A B]. */
  void addRow(int k, int i, double factor, double[] row) {
    for (int l = 0; l < states; l++) {
      row[l] += factor * a[k * strideA + i * states + l];
    }
    for (int j = 0; j < m; j++) {
      row[states + j] += factor * b[k * strideB + i * m + j];
    }
  }

  double[] liftCurvature(double[] ofEntries) {
    lift(ofEntries, ofEntries, model.firstOutput(), curvature);
    return curvature;
  }

  double[] liftDefect(double[] ofStates) {
    for (int k = 0; k < model.problem.stages(); k++) {
      System.arraycopy(ofStates, k * n, defect, k * states, n);
    }
    return defect;
  }

  /** Writes the steps of the inputs, the states and the rates. */
  void solve(RiccatiRecursion recursion, double[] ofVariables, double[] ofOutputs, double[] into) {
    int stages = model.problem.stages();
    lift(ofVariables, ofOutputs, 0, gradient);
    recursion.solve(gradient, step);
    for (int k = 0, at = stages * m; k < stages; k++, at += states) {
      for (int j = 0; j < m; j++) {
        into[k * m + j] = step[stateOf[j] < 0 ? k * m + j : at + stateOf[j]];
      }
      for (int i = 0; i < n; i++) {
        into[stages * m + k * n + i] = step[at + i];
      }
    }
    Outputs outputs = model.outputs;
    for (int e = outputs.firstRate; e < outputs.costs.count; e++) {
      into[model.firstOutput() + e] = step[outputs.ratedEntry(e)];
    }
  }

  void costates(RiccatiRecursion recursion, double[] costates) {
    recursion.costates(step, costate);
    for (int k = 0; k < model.problem.stages(); k++) {
      System.arraycopy(costate, k * states, costates, k * n, n);
    }
  }

  private void lift(double[] ofVariables, double[] ofOutputs, int firstOutput, double[] lifted) {
    int stages = model.problem.stages();
    for (int k = 0, at = stages * m; k < stages; k++, at += states) {
      for (int i = 0; i < n; i++) {
        lifted[at + i] = ofVariables[stages * m + k * n + i];
      }
      for (int j = 0; j < m; j++) {
        lifted[k * m + j] = 0;
        lifted[stateOf[j] < 0 ? k * m + j : at + stateOf[j]] = ofVariables[k * m + j];
      }
    }
    Outputs outputs = model.outputs;
    for (int e = outputs.firstRate; e < outputs.costs.count; e++) {
      lifted[outputs.ratedEntry(e)] = ofOutputs[firstOutput + e];
    }
  }

  private double[] room(double[] array, int stride, int once) {
    int length = Math.max(once, stride * model.stageCapacity);
    return array.length < length ? new double[length] : array;
  }
}
