package org.admm.core.internal.part;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Samples;

/**
 * Looks for a gap in the sets of the subproblems that the problem's data do not describe. Finding
 * none proves nothing.
 */
public final class Convexity {
  /** How far two points are sought from the given one, in sizes. */
  private static final double[] DISTANCES = {2, 0.3, 0.03};

  /** Where the line between them is tried. */
  private static final double[] SHARES = {0.5, 0.1, 0.9, 0.01, 0.99};

  private static final double MOVED = 1e-6;

  private Convexity() {}

  /** Returns whether some point between two points of the sets lies outside them. */
  public static boolean isRefuted(Model model, GuardedParts parts, Probe probe, Iterate near) {
    if (parts.inputs.matchesProblem() && parts.states.matchesProblem()) {
      return false;
    }
    int[] row = model.rowOfEntry();
    int count = model.firstOutput();
    double[][] ends = new double[2][];
    double[] target = new double[count];
    for (int draw = 0; draw < 2 * DISTANCES.length; draw++) {
      for (int side = 0; side < 2; side++) {
        probe.answer.copyFrom(near);
        probe.split.centreOn(near);
        for (int e = 0; e < count; e++) {
          target[e] =
              probe.split.centre[e]
                  + (2 * side - 1)
                      * DISTANCES[draw / 2]
                      * model.scaling.size[row[e]]
                      * Samples.sign(draw * count + e);
        }
        probe.project(target, probe.answer);
        ends[side] = Arrays.copyOf(probe.split.answer, count);
      }
      for (double share : SHARES) {
        Arrays.setAll(target, e -> ends[0][e] + share * (ends[1][e] - ends[0][e]));
        probe.project(target, probe.answer);
        if (IntStream.range(0, count)
            .anyMatch(
                e ->
                    Math.abs(probe.split.answer[e] - target[e])
                        > MOVED * model.scaling.size[row[e]])) {
          return true;
        }
      }
    }
    return false;
  }
}
