package org.admm.linalg.internal.riccati;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The recursion for one state, where the inputs act as a single compliance and nothing cancels. */
final class OneStateRiccati implements Recursion {
  private final int inputs;
  private final double[] a;
  private final double[] b;
  private final double[] inverse;
  private final double[] response;
  private final double[] compliance;
  private final double[] costToGo;
  private final double[] damping;
  private final double[] linearCostToGo;
  private final double[] drift;

  private double @Nullable [] defect;
  private int stages;

  OneStateRiccati(int capacity, int inputs) {
    this.inputs = inputs;
    a = new double[capacity];
    b = new double[capacity * inputs];
    inverse = new double[capacity * inputs];
    response = new double[capacity * inputs];
    compliance = new double[capacity];
    costToGo = new double[capacity];
    damping = new double[capacity];
    linearCostToGo = new double[capacity];
    drift = new double[capacity];
  }

  @Override
  public void setDynamics(int stages, double[] a, int strideA, double[] b, int strideB) {
    this.stages = stages;
    for (int k = 0; k < stages; k++) {
      this.a[k] = a[k * strideA];
    }
    for (int j = 0; j < inputs; j++) {
      for (int k = 0; k < stages; k++) {
        this.b[k * inputs + j] = b[k * strideB + j];
      }
    }
  }

  @Override
  public void factor(double[] curvature, double[] slope, @Nullable DenseWeights dense) {

    int states = stages * inputs;
    for (int i = 0; i < states; i++) {
      inverse[i] = 1 / curvature[i];
      response[i] = b[i] * slope[i] * inverse[i];
    }
    for (int k = 0; k < stages; k++) {
      compliance[k] = response[k * inputs] * b[k * inputs] * slope[k * inputs];
    }
    for (int j = 1; j < inputs; j++) {
      for (int k = 0, i = j; k < stages; k++, i += inputs) {
        compliance[k] += response[i] * b[i] * slope[i];
      }
    }
    double carried = 0;
    for (int k = stages - 1; k >= 0; k--) {
      double p =
          curvature[states + k]
              + (dense != null && dense.hasStates[k] ? dense.ofStates[k] : 0)
              + carried;
      double damp = 1 / (1 + p * compliance[k]);
      costToGo[k] = p;
      damping[k] = damp;
      carried = a[k] * a[k] * p * damp;
    }
  }

  @Override
  public void setDefect(double @Nullable [] defect) {
    this.defect = defect;
  }

  @Override
  public void solve(double[] gradient, double[] step) {
    if (defect == null) {
      Arrays.fill(drift, 0, stages, 0);
    } else {
      for (int k = 0; k < stages; k++) {
        drift[k] = -defect[k];
      }
    }
    if (inputs == 1) {
      for (int k = 0; k < stages; k++) {
        drift[k] -= response[k] * gradient[k];
      }
    } else {
      for (int j = 0; j < inputs; j++) {
        for (int k = 0, i = j; k < stages; k++, i += inputs) {
          drift[k] -= response[i] * gradient[i];
        }
      }
    }
    int states = stages * inputs;
    double carried = 0;
    for (int k = stages - 1; k >= 0; k--) {
      double gain = a[k] * damping[k];
      linearCostToGo[k] = gradient[states + k] + carried;
      carried = gain * carried + gain * (gradient[states + k] + costToGo[k] * drift[k]);
    }
    double x = 0;
    for (int k = 0; k < stages; k++) {
      double damp = damping[k];
      double costate = -damp * (costToGo[k] * (a[k] * x + drift[k]) + linearCostToGo[k]);
      x = damp * a[k] * x + damp * (drift[k] - compliance[k] * linearCostToGo[k]);
      step[states + k] = x;
      drift[k] = costate;
    }
    if (inputs == 1) {
      for (int k = 0; k < stages; k++) {
        step[k] = response[k] * drift[k] - inverse[k] * gradient[k];
      }
    } else {
      for (int j = 0; j < inputs; j++) {
        for (int k = 0, i = j; k < stages; k++, i += inputs) {
          step[i] = response[i] * drift[k] - inverse[i] * gradient[i];
        }
      }
    }
  }

  @Override
  public void costates(double[] step, double[] costates) {
    // The forward sweep leaves them where the drift was.
    System.arraycopy(drift, 0, costates, 0, stages);
  }
}
