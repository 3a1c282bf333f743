package org.admm.core.internal.switched;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.Solution;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.core.coupling.TridiagonalCoupling;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.modes.Choice;
import org.admm.core.internal.modes.SwitchedInput;
import org.admm.core.internal.part.Blame;
import org.admm.core.internal.strategy.Recipe;
import org.admm.core.subproblem.StandardInputs;
import org.admm.core.subproblem.StandardStates;
import org.admm.linalg.internal.Vectors;

/** Asks the bound subproblems what they allow, since the searches work from the problem's data. */
final class PartSurvey {
  /** With this penalty, in cost per squared range, a subproblem is a projection. */
  private static final double RIGID = 1e14;

  /** An answer within this share of its range has not moved. */
  private static final double UNMOVED = 1e-9;

  private final SwitchedProblem switched;
  private final FlatProblem problem;
  private final InputSubproblem inputs;
  private final StateSubproblem states;
  private final double tolerance;
  private boolean narrowed;
  private final boolean defaultCoupling;
  private final Lazy<double[][]> arrays;

  PartSurvey(SwitchedProblem switched, Recipe.Instances parts, double tolerance) {
    this.switched = switched;
    this.tolerance = tolerance;
    problem = switched.problem;
    inputs = parts.inputs();
    states = parts.states();
    defaultCoupling = parts.coupling() instanceof TridiagonalCoupling;
    int count = problem.stages() * problem.inputs();
    arrays = new Lazy<>(() -> new double[5][count]);
  }

  /** Returns whether the input update is known to have the problem's own set. */
  boolean hasStandardInputs() {
    return inputs instanceof StandardInputs;
  }

  boolean hasDefaultCoupling() {
    return defaultCoupling;
  }

  /**
   * Returns whether both parts say that they match the problem, and leave a plan of one input and
   * one state as it is.
   */
  boolean accept(Solution plan, double[] u, double[] v, double[] x) {
    if (hasStandardInputs() && states instanceof StandardStates) {
      return true;
    }
    switched.scheduled.apply(switched.schedule);
    Object asked = inputs;
    try {
      double[][] work = arrays.get();
      int stages = problem.stages();
      inputs.prepare(problem);
      System.arraycopy(u, 0, work[2], 0, stages);
      double range = stiffen(v, plan.objective());
      inputs.minimise(v, work[1], work[2], work[3], work[4]);
      boolean accepted = inputs.matchesProblem() && isUnmoved(v, work[3], range);
      double cost = inputs.cost(u) + switched.costOfSwitches();
      asked = states;
      states.prepare(problem);
      System.arraycopy(x, 0, work[2], 0, stages);
      range = stiffen(x, plan.objective());
      states.minimise(x, work[1], work[2], work[4]);
      accepted &= states.matchesProblem() && isUnmoved(x, work[2], range);
      return accepted
          && Math.abs(cost + states.cost(x) - plan.objective())
              <= tolerance * Math.abs(plan.objective());
    } catch (RuntimeException e) {
      throw Blame.on(asked, e);
    } finally {
      switched.scheduled.restore();
    }
  }

  /**
   * Narrows each mode to the part's own range, where its entries are independent. The part sees one
   * mode at a time. Returns whether any was narrower.
   */
  boolean narrowModes() {
    narrowed = false;
    int most = switched.inputs.stream().mapToInt(input -> input.choices.length).max().orElseThrow();
    for (int mode = 0; mode < most; mode++) {
      int wanted = mode;
      for (int s = 0; s < switched.inputs.size(); s++) {
        Choice[] choices = switched.inputs.get(s).choices;
        for (int k = 0; k < problem.stages(); k++) {
          int stage = k;
          switched.schedule[s][k] =
              (byte)
                  (wanted < choices.length && choices[wanted].isOffered(k)
                      ? wanted
                      : IntStream.range(0, choices.length)
                          .filter(other -> choices[other].isOffered(stage))
                          .findFirst()
                          .orElseThrow());
        }
      }
      switched.scheduled.apply(switched.schedule);
      try {
        inputs.prepare(problem);
        if (problem.inputs() == 1 || inputs.hasSensitivities()) {
          narrow(mode, nearestTo(Field.INPUT_LOWER), nearestTo(Field.INPUT_UPPER));
        }
      } catch (RuntimeException e) {
        throw Blame.on(inputs, e);
      } finally {
        switched.scheduled.restore();
      }
    }
    return narrowed;
  }

  private void narrow(int mode, double[] lowest, double[] highest) {
    for (int s = 0; s < switched.inputs.size(); s++) {
      SwitchedInput input = switched.inputs.get(s);
      for (int k = 0, e = input.index; k < problem.stages(); k++, e += problem.inputs()) {
        Choice choice = input.choices[switched.schedule[s][k]];
        // Where b turns or is level, its ends say nothing of those of u.
        boolean monotone =
            (2 * choice.b2[k] * choice.lower[k] + choice.b1[k])
                    * (2 * choice.b2[k] * choice.upper[k] + choice.b1[k])
                > 0;
        if (switched.schedule[s][k] == mode && (monotone || choice.lower[k] == choice.upper[k])) {
          narrowed |= input.narrow(mode, k, lowest[e], highest[e], UNMOVED);
        }
      }
    }
  }

  private double[] nearestTo(Field bound) {
    double[][] work = arrays.get();
    int m = problem.inputs();
    double[] u = new double[work[0].length];
    for (int e = 0; e < problem.stages() * m; e++) {
      u[e] = Double.isFinite(problem.stated(bound)[e]) ? problem.stated(bound)[e] : 0;
      work[0][e] = problem.inputMap(e / m, e % m, u[e]);
    }
    stiffen(work[0], inputs.cost(u));
    inputs.minimise(work[0], work[1], u, work[3], work[4]);
    return u;
  }

  /** Writes rigid penalties, and returns the magnitude of the values. */
  private double stiffen(double[] values, double cost) {
    double range = Vectors.largest(values, 0, 1, problem.stages() * problem.inputs());
    range = range > 0 ? range : 1;
    Arrays.fill(arrays.get()[1], RIGID * Math.max(Math.abs(cost), 1) / (range * range));
    return range;
  }

  private boolean isUnmoved(double[] before, double[] after, double range) {
    for (int k = 0, stages = problem.stages(); k < stages; k++) {
      if (!(Math.abs(after[k] - before[k]) <= UNMOVED * range)) {
        return false;
      }
    }
    return true;
  }
}
