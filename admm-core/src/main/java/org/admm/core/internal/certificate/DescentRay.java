package org.admm.core.internal.certificate;

import java.util.Arrays;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Scaling;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/**
 * Verifies that the inputs' latest movement can go on for ever, within all bounds, while the cost
 * falls. For quadratic data only. The movement is cleaned and then rolled out exactly.
 */
public final class DescentRay {
  /** Parts of the movement below this share of the largest are noise. */
  private static final double NOISE = 1e-7;

  /** A state that may not move counts as still below this share of the terms that cancel in it. */
  private static final double CANCELLED = 1e-9;

  private final FlatProblem problem;
  private final Dynamics dynamics;
  private final Scaling scaling;
  private final Iterate iterate;
  private final double[] previous;
  private final double[] terms;
  private final double[] inputTerms;
  private final double[] inputRay;
  private final double[] stateRay;
  private final Model model;
  private final double[] directRay;
  private final double[] outputRay;
  private double slope;
  private double slopeTerms;

  /** The cost's growth with the square root of the distance, along a curved map. */
  private double rootSlope;

  public DescentRay(Model model, Iterate iterate) {
    problem = model.problem;
    dynamics = model.dynamics;
    scaling = model.scaling;
    this.iterate = iterate;
    previous = new double[iterate.u.length];
    terms = new double[problem.states()];
    inputTerms = new double[problem.inputs()];
    inputRay = new double[iterate.u.length];
    stateRay = new double[iterate.x.length];
    this.model = model;
    directRay = new double[iterate.u.length];
    outputRay = new double[iterate.outputPrice.length];
  }

  public void reset() {
    Arrays.fill(previous, 0);
  }

  /** Judges the movement since the last call. */
  public boolean descends() {
    slope = 0;
    slopeTerms = 0;
    rootSlope = 0;
    followInputs(inputRay);
    System.arraycopy(iterate.u, 0, previous, 0, previous.length);
    return followStates(stateRay)
        && followOutputs()
        && (slope < -NOISE * slopeTerms || (slopeTerms == 0 && rootSlope < 0));
  }

  private void followInputs(double[] ray) {
    double[] u = iterate.u;
    int inputs = problem.inputs();
    double largest = 0;
    for (int e = 0; e < dynamics.inputEntries(); e++) {
      largest = Math.max(largest, Math.abs(u[e] - previous[e]) / scaling.inputSize[e % inputs]);
    }
    for (int e = 0; e < dynamics.inputEntries(); e++) {
      double move = u[e] - previous[e];
      double bend = problem.stated(Field.INPUT_MAP_QUADRATIC)[e];
      double second = model.inputs.weight[e];
      double first = model.inputs.linear[e];
      ray[e] = 0;
      directRay[e] = 0;
      if (Math.abs(move) <= NOISE * largest * scaling.inputSize[e % inputs]
          || Double.isFinite(move > 0 ? model.inputs.upper[e] : model.inputs.lower[e])) {
        continue;
      }
      if (bend != 0 && !model.outputs.touchInputs()) {
        // Far out, both the map and the cost grow as u².
        double squared = Math.abs(move * (u[e] + previous[e]));
        ray[e] = bend * squared;
        addSlope(second * squared);
        rootSlope += first * Math.copySign(Math.sqrt(squared), move);
      } else if (second == 0 && bend == 0) {
        directRay[e] = move;
        ray[e] = problem.stated(Field.INPUT_MAP_LINEAR)[e] * move;
        addSlope(first * move);
      }
    }
  }

  private boolean followStates(double[] ray) {
    int states = problem.states();
    int inputs = problem.inputs();
    Arrays.fill(terms, 0);
    for (int k = 0; k < problem.stages(); k++) {
      for (int i = 0, e = k * states; i < states; i++, e++) {
        double move = 0;
        for (int j = 0; j < inputs + (k > 0 ? states : 0); j++) {
          double term =
              j < inputs
                  ? dynamics.b.at(k, i, j) * inputRay[k * inputs + j]
                  : dynamics.a.at(k, i, j - inputs) * ray[(k - 1) * states + j - inputs];
          move += term;
          terms[i] = Math.max(terms[i], Math.abs(term));
        }
        boolean bounded = Double.isFinite(move > 0 ? model.states.upper[e] : model.states.lower[e]);
        double penalty = bounded ? model.states.farSlope(e) : 0;
        if (Double.isFinite(penalty) && model.states.weight[e] == 0) {
          ray[e] = move;
          addSlope(model.states.linear[e] * move);
          addSlope(penalty * Math.abs(move));
        } else if (Math.abs(move) <= CANCELLED * terms[i]) {
          ray[e] = 0;
        } else {
          return false;
        }
      }
    }
    return true;
  }

  private boolean followOutputs() {
    BoxedParabolas costs = model.outputs.costs;
    Arrays.fill(outputRay, 0);
    model.outputs.addChange(directRay, stateRay, 0, outputRay, 0);
    for (int j = 0; j < inputTerms.length; j++) {
      inputTerms[j] = Vectors.largest(directRay, j, inputTerms.length, problem.stages());
    }
    for (int e = 0; e < costs.count; e++) {
      double move = outputRay[e];
      boolean bounded = Double.isFinite(move > 0 ? costs.upper[e] : costs.lower[e]);
      double penalty = bounded ? costs.farSlope(e) : 0;
      if (Double.isFinite(penalty) && costs.weight[e] == 0) {
        addSlope(costs.linear[e] * move);
        addSlope(penalty * Math.abs(move));
      } else if (Math.abs(move) > CANCELLED * model.outputs.size(e, inputTerms, terms)) {
        return false;
      }
    }
    return true;
  }

  private void addSlope(double term) {
    slope += term;
    slopeTerms += Math.abs(term);
  }
}
