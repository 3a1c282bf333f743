package org.admm.core.internal.certificate;

import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Outputs;
import org.admm.core.internal.model.Scaling;
import org.admm.core.internal.part.GuardedParts;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/**
 * Measures how far an iterate is from obeying the dynamics and the outputs' constraints, relative
 * to each variable's size. That is its magnitude, or how far it moves if that is less.
 */
public final class Feasibility {
  /** A variable that stands still is judged against this share of how far it could move. */
  private static final double STILL_SHARE = 1e-2;

  /** A state that its drivers leave near zero is judged against this share of their effect. */
  private static final double DRIVEN_SHARE = 1e-5;

  /** Where all vanishes, these shares of the natural size and of the opaque scale remain. */
  private static final double LEAST_SHARE = 1e-9;

  private static final double OPAQUE_SHARE = 1e-8;
  private static final double ROUNDING = 0x1p-50;

  /** Dynamics that turn the summed step errors into more than this many times as much amplify. */
  private static final double AMPLIFYING = 100;

  /** Dx − Bv − e of the measured iterate. */
  public final double[] residual;

  /** Its live outputs. */
  public final double[] y;

  // The size and the magnitude of each mapped input, each input and each state.
  private final double[] mappedSize;
  final double[] stateSize;
  private final double[] inputSize;
  final double[] mappedMagnitude;
  private final double[] inputMagnitude;
  private final double[] stateMagnitude;

  /** The magnitude of the terms that make up each state's step, which sets its rounding error. */
  final double[] termSize;

  /** The same for each row of outputs. */
  final double[] outputTerms;

  private final Model model;
  private final Scaling scaling;
  private final GuardedParts parts;
  private final int m;
  private final int n;
  private final double[] drivenSize;
  private double[] rolloutError = {};
  private double violation;
  private double stepViolation;

  Feasibility(Model model, GuardedParts parts) {
    this.model = model;
    this.parts = parts;
    scaling = model.scaling;
    m = model.problem.inputs();
    n = model.problem.states();
    residual = new double[model.stageCapacity * n];
    y = new double[model.outputs.stage.length];
    mappedSize = new double[m];
    inputSize = new double[m];
    mappedMagnitude = new double[m];
    inputMagnitude = new double[m];
    stateSize = new double[n];
    stateMagnitude = new double[n];
    termSize = new double[n];
    outputTerms = new double[model.outputs.rows.count];
    drivenSize = new double[n];
  }

  void reserve() {
    rolloutError = rolloutError.length == 0 ? new double[residual.length] : rolloutError;
  }

  /** Measures an iterate whose outputs are in {@link #y}. */
  void measure(Iterate iterate) {
    model.dynamics.residual(iterate.v, iterate.x, residual);
    measureSizes(iterate);
    violation = 0;
    for (int i = 0; i < n; i++) {
      note(largest(residual, i), termSize[i], stateSize[i]);
    }
    stepViolation = violation;
    if (model.outputs.costs.count > 0) {
      measureOutputs(iterate);
    }
  }

  /** Returns the largest relative error of one step or one output, beyond rounding. */
  public double violation() {
    return violation;
  }

  /**
   * Returns whether each constraint holds and, unless the dynamics amplify errors, the whole
   * rollout.
   */
  boolean holds(double tolerance) {
    int stages = model.problem.stages();
    if (!(violation <= tolerance) || AMPLIFYING * stepViolation * stages <= tolerance) {
      return violation <= tolerance;
    }
    reserve();
    System.arraycopy(residual, 0, rolloutError, 0, model.states.count);
    model.dynamics.accumulate(rolloutError);
    boolean rolloutHolds = Vectors.firstNotFinite(rolloutError, model.states.count) < 0;
    for (int i = 0; i < n; i++) {
      rolloutHolds &=
          largest(rolloutError, i) <= tolerance * stateSize[i] + stages * ROUNDING * termSize[i];
    }
    return rolloutHolds;
  }

  /** Returns how far the errors let the cost fall at these prices, which are trusted to 1%. */
  double gain(Iterate iterate) {
    double sum = 0;
    double magnitude = 0;
    for (int i = 0; i < n; i++) {
      double ulp = Math.ulp(termSize[i]);
      for (int e = i; e < model.states.count; e += n) {
        double term = Math.abs(residual[e]) > ulp ? iterate.costate[e] * residual[e] : 0;
        sum += term;
        magnitude += Math.abs(term);
      }
    }
    return Math.abs(sum) + 0.01 * magnitude + breachGain(iterate.outputPrice);
  }

  private double breachGain(double[] price) {
    BoxedParabolas costs = model.outputs.costs;
    double sum = 0;
    for (int e = 0; costs.bounded && e < costs.count; e++) {
      double breach = Math.abs(y[e] - Vectors.clip(y[e], costs.lower[e], costs.upper[e]));
      if (breach > 0
          && costs.isHard(e)
          && breach > 2 * Math.ulp(Math.abs(y[e]) + outputTerms[model.outputs.row[e]])) {
        sum += Math.abs(price[e] - costs.slope(e, y[e])) * breach;
      }
    }
    return sum;
  }

  private void measureOutputs(Iterate iterate) {
    Outputs outputs = model.outputs;
    BoxedParabolas costs = outputs.costs;

    for (int j = 0; j < m; j++) {
      inputSize[j] = extent(iterate.u, j, m, iterate.u[j], scaling.inputSize[j], inputMagnitude);
      inputSize[j] =
          Math.max(
              inputSize[j],
              Math.max(
                  DRIVEN_SHARE * scaling.inputSize[j] * largestShare(),
                  leastInput(j) * scaling.inputSize[j] / scaling.size[j]));
    }
    outputs.measureRows(inputMagnitude, stateMagnitude, outputTerms);
    for (int e = 0; costs.bounded && e < costs.count; e++) {
      if ((y[e] < costs.lower[e] || y[e] > costs.upper[e]) && costs.isHard(e)) {
        noteOutput(e, y[e] - Vectors.clip(y[e], costs.lower[e], costs.upper[e]));
      }
    }
    for (int b = 0; b < outputs.blockCount; b++) {
      int first = outputs.blocks[b];
      if (outputs.penaltyOfSet(first) < Double.POSITIVE_INFINITY) {
        continue;
      }
      double[] nearest = parts.outputs.project(first, y);
      double distance = 0;
      double size = 0;
      double terms = 0;
      for (int i = 0; i < nearest.length; i++) {
        distance = Math.max(distance, Math.abs(nearest[i] - y[first + i]));
        size = Math.max(size, outputs.size(first + i, inputSize, stateSize));
        terms = Math.max(terms, outputTerms[outputs.row[first + i]]);
      }
      note(distance, terms, size);
    }
  }

  /** Returns how much of its natural size the busiest input uses. */
  private double largestShare() {
    double share = 0;
    for (int j = 0; j < m; j++) {
      share = Math.max(share, Math.min(1, mappedSize[j] / scaling.size[j]));
    }
    return share;
  }

  private void noteOutput(int e, double breach) {
    note(
        Math.abs(breach),
        outputTerms[model.outputs.row[e]] + Math.abs(y[e]),
        Math.max(model.outputs.size(e, inputSize, stateSize), Double.MIN_NORMAL));
  }

  private void note(double error, double terms, double size) {
    double relative = (error - ROUNDING * terms) / size;
    violation = relative <= violation ? violation : relative;
  }

  private void measureSizes(Iterate iterate) {
    for (int j = 0; j < m; j++) {
      mappedSize[j] = extent(iterate.v, j, m, iterate.v[j], scaling.size[j], mappedMagnitude);
    }
    for (int i = 0; i < n; i++) {
      stateSize[i] =
          extent(
              iterate.x,
              i,
              n,
              model.problem.initialState()[i],
              scaling.size[m + i],
              stateMagnitude);
    }
    for (int i = 0; i < n; i++) {
      double terms = stateMagnitude[i];
      double driven = 0;
      double least = parts.states.isStated() ? 0 : OPAQUE_SHARE * scaling.opaqueScale[m + i];
      for (int j = 0; j < m; j++) {
        double gain = scaling.influence.ofInput(i, j);
        terms += gain * (mappedMagnitude[j] + scaling.mapOffset[j]);
        driven += gain * (mappedSize[j] + Math.min(scaling.mapOffset[j], scaling.size[j]));
        least += gain * leastInput(j);
      }
      for (int other = 0; other < n; other++) {
        terms += scaling.influence.ofState(i, other) * stateMagnitude[other];
        driven += scaling.influence.ofState(i, other) * stateSize[other];
      }
      termSize[i] = terms;
      drivenSize[i] =
          Math.max(DRIVEN_SHARE * driven, Math.max(least, LEAST_SHARE * scaling.size[m + i]));
    }
    for (int i = 0; i < n; i++) {
      stateSize[i] = Math.max(Math.max(stateSize[i], drivenSize[i]), Double.MIN_NORMAL);
    }
  }

  private double leastInput(int j) {
    boolean opaque = !parts.inputs.isStated() || !parts.states.isStated();
    return Math.max(
        LEAST_SHARE * scaling.size[j],
        opaque
            ? OPAQUE_SHARE * scaling.opaqueScale[j] * scaling.size[j] / scaling.inputSize[j]
            : 0);
  }

  /** Returns the size of one variable over the horizon, and writes its magnitude. */
  private double extent(
      double[] values, int entry, int width, double start, double natural, double[] magnitude) {
    double least = start;
    double most = start;
    for (int e = entry, end = model.problem.stages() * width; e < end; e += width) {
      if (values[e] < least) {
        least = values[e];
      }
      if (values[e] > most) {
        most = values[e];
      }
    }
    magnitude[entry] = Math.max(most, -least);
    return Math.min(magnitude[entry], Math.max(most - least, STILL_SHARE * natural));
  }

  private double largest(double[] values, int state) {
    return Vectors.largest(values, state, n, model.problem.stages());
  }
}
