package org.admm.core.internal.admm;

import java.util.Arrays;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Outputs;
import org.admm.core.internal.part.GuardedCoupling;
import org.admm.linalg.internal.sparse.SparseRows;
import org.jspecify.annotations.Nullable;

/**
 * Gives a coupling solver, which knows only A and B, a system with outputs: each row of outputs is
 * one more state, which no later stage reads. An input with a rate is also carried as a state, and
 * shares its penalty with that.
 */
final class OutputsAsStates {
  private final Model model;
  private final Outputs outputs;
  private final GuardedCoupling solver;
  private final int n;
  private final int m;
  private final int firstCarried;
  private final int width;
  private final FlatProblem view;
  private final double[] a;
  private final double[] b;
  private final double[] inputWeights;
  private final double[] stateWeights;
  private final double[] residual;
  private final double[] step;

  OutputsAsStates(Model model, GuardedCoupling solver) {
    this.model = model;
    this.solver = solver;
    outputs = model.outputs;
    n = model.problem.states();
    m = model.problem.inputs();
    firstCarried = n + outputs.rows.count;
    width = firstCarried + outputs.rows.count - outputs.rows.firstRate;
    int stages = model.stageCapacity;
    a = new double[stages * width * width];
    b = new double[stages * width * m];
    view =
        new FlatProblem(
            ControlProblem.horizon(stages)
                .initialState(new double[width])
                .inputs(m)
                .set(Field.B, new double[width * m])
                .build());
    inputWeights = new double[stages * m];
    stateWeights = new double[stages * width];
    residual = new double[stateWeights.length];
    step = new double[stateWeights.length];
  }

  void factor(double[] penalty, double @Nullable [] slopes) {
    while (view.stages() > model.problem.stages()) {
      view.dropFirstStage();
    }
    Arrays.fill(a, 0);
    Arrays.fill(b, 0);
    Arrays.fill(stateWeights, 1);
    for (int k = 0; k < view.stages(); k++) {
      stateDynamics(k, penalty, slopes);
    }
    for (int e = 0; e < outputs.costs.count; e++) {
      stateWeights[rowOf(e)] = 1 / penalty[model.firstOutput() + e];
      stateOutput(e, slopes);
    }
    view.set(Field.A, a);
    view.set(Field.B, b);
    solver.prepare(view);
    solver.factor(inputWeights, stateWeights);
  }

  /**
   * Turns the outputs' residuals Gw + d − y into the change of their prices, and writes that of the
   * costates.
   */
  void solve(double[] ofDynamics, double[] ofOutputs, double[] costateChange) {
    SparseRows terms = outputs.onStates;
    Arrays.fill(residual, 0);
    for (int k = 0; k < view.stages(); k++) {
      System.arraycopy(ofDynamics, k * n, residual, k * width, n);
    }
    for (int e = 0; e < outputs.costs.count; e++) {
      residual[rowOf(e)] = -ofOutputs[e];
      for (int t = firstOnNext(e); t < endOfTerms(e); t++) {
        residual[rowOf(e)] += terms.value[t] * ofDynamics[terms.column[t]];
      }
    }
    solver.solve(residual, step);
    for (int k = 0; k < view.stages(); k++) {
      System.arraycopy(step, k * width, costateChange, k * n, n);
    }
    for (int e = 0; e < outputs.costs.count; e++) {
      ofOutputs[e] = -step[rowOf(e)];
      for (int t = firstOnNext(e); t < endOfTerms(e); t++) {
        costateChange[terms.column[t]] += terms.value[t] * step[rowOf(e)];
      }
    }
  }

  private void stateDynamics(int k, double[] penalty, double @Nullable [] slopes) {
    for (int i = 0; i < n; i++) {
      stateWeights[k * width + i] = 1 / penalty[model.firstState() + k * n + i];
      addStep(k, i, 1, k * width + i);
    }
    for (int j = 0, e = k * m; j < m; j++, e++) {
      inputWeights[e] = (width > firstCarried ? 2 : 1) / penalty[e];
      if (width > firstCarried) {
        double perMapped = perMapped(slopes, e);
        b[(k * width + firstCarried + j) * m + j] = perMapped;
        stateWeights[k * width + firstCarried + j] = inputWeights[e] * perMapped * perMapped;
      }
    }
  }

  private void stateOutput(int e, double @Nullable [] slopes) {
    int k = outputs.stage[e];
    int row = rowOf(e);
    if (e >= outputs.firstRate) {
      int j = outputs.ratedEntry(e) - k * m;
      b[row * m + j] = perMapped(slopes, k * m + j);
      a[row * width + firstCarried + j] = -1;
      return;
    }
    SparseRows terms = outputs.onStates;
    for (int t = terms.start[e]; t < terms.start[e + 1]; t++) {
      int i = terms.column[t] - k * n;
      if (i < 0) {
        a[row * width + n + i] += terms.value[t];
      } else {
        addStep(k, i, terms.value[t], row);
      }
    }
    terms = outputs.onInputs;
    for (int t = terms.start[e]; t < terms.start[e + 1]; t++) {
      b[row * m + terms.column[t] - k * m] += terms.value[t] * perMapped(slopes, terms.column[t]);
    }
  }

  private void addStep(int k, int i, double factor, int row) {
    for (int l = 0; l < n; l++) {
      a[row * width + l] += factor * model.dynamics.a.at(k, i, l);
    }
    for (int j = 0; j < m; j++) {
      b[row * m + j] += factor * model.dynamics.b.at(k, i, j);
    }
  }

  private int rowOf(int e) {
    return outputs.stage[e] * width + n + outputs.row[e];
  }

  private int firstOnNext(int e) {
    return e < outputs.firstRate ? outputs.firstOnNext(e) : 0;
  }

  private int endOfTerms(int e) {
    return e < outputs.firstRate ? outputs.onStates.start[e + 1] : 0;
  }

  private static double perMapped(double @Nullable [] slopes, int e) {
    return slopes == null ? 1 : 1 / slopes[e];
  }
}
