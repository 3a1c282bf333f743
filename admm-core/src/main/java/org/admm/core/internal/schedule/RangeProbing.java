package org.admm.core.internal.schedule;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.spi.InputSubproblem;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.modes.ModeData;
import org.admm.core.internal.modes.SwitchedInput;
import org.admm.core.internal.part.Blame;
import org.admm.core.internal.part.Probe;
import org.admm.linalg.internal.Vectors;

/**
 * Narrows each mode to the range that the input update really allows. The searches work from the
 * problem's data, and would otherwise choose schedules that a user's part rules out.
 */
final class RangeProbing {

  /** An answer within this share of its range has not moved. */
  private static final double UNMOVED = 1e-9;

  private final SwitchedProblem switched;
  private final FlatProblem problem;
  private final InputSubproblem inputs;
  private final Lazy<double[][]> arrays;

  RangeProbing(SwitchedProblem switched, InputSubproblem inputs) {
    this.switched = switched;
    this.inputs = inputs;
    problem = switched.view.problem;
    int count = problem.stages() * problem.inputs();
    arrays = new Lazy<>(() -> new double[4][count]);
  }

  /** Shows the part one mode at a time. It can tell only if its entries are independent. */
  void narrowModes() {
    if (inputs.alwaysMatchesProblem() || !switched.hasSchedule()) {
      return;
    }
    int most = switched.inputs.stream().mapToInt(input -> input.choices.length).max().orElseThrow();
    for (int mode = 0; mode < most; mode++) {
      int wanted = mode;
      for (int s = 0; s < switched.inputs.size(); s++) {
        ModeData[] choices = switched.inputs.get(s).choices;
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
      switched.view.show(switched.schedule);
      try {
        inputs.prepare(problem);
        if (problem.inputs() == 1 || inputs.hasSensitivities()) {
          narrow(mode, nearestTo(Field.INPUT_LOWER), nearestTo(Field.INPUT_UPPER));
        }
      } catch (RuntimeException e) {
        throw Blame.on(inputs, e);
      }
    }
  }

  private void narrow(int mode, double[] lowest, double[] highest) {
    for (int s = 0; s < switched.inputs.size(); s++) {
      SwitchedInput input = switched.inputs.get(s);
      for (int k = 0, e = input.index; k < problem.stages(); k++, e += problem.inputs()) {
        ModeData choice = input.choices[switched.schedule[s][k]];
        // Where b turns or is level, its ends say nothing of those of u.
        boolean monotone =
            (2 * choice.b2[k] * choice.lower[k] + choice.b1[k])
                    * (2 * choice.b2[k] * choice.upper[k] + choice.b1[k])
                > 0;
        if (switched.schedule[s][k] == mode && (monotone || choice.lower[k] == choice.upper[k])) {
          input.narrow(mode, k, lowest[e], highest[e], UNMOVED);
        }
      }
    }
  }

  /** Returns the inputs that the part allows nearest to these bounds. */
  private double[] nearestTo(Field bound) {
    double[][] work = arrays.get();
    int m = problem.inputs();
    double[] u = new double[work[0].length];
    for (int e = 0; e < problem.stages() * m; e++) {
      u[e] = Double.isFinite(problem.stated(bound)[e]) ? problem.stated(bound)[e] : 0;
      work[0][e] = problem.inputMap(e / m, e % m, u[e]);
    }
    double range = Vectors.largest(work[0], 0, 1, problem.stages() * m);
    Arrays.fill(
        work[1],
        Probe.RIGID * Math.max(Math.abs(inputs.cost(u)), 1) / (range > 0 ? range * range : 1));
    inputs.minimise(work[0], work[1], u, work[2], work[3]);
    return u;
  }
}
