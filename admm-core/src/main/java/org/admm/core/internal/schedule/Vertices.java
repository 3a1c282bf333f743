package org.admm.core.internal.schedule;

import java.util.stream.IntStream;
import org.admm.core.internal.modes.ModeData;
import org.admm.core.internal.modes.SwitchedInput;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The vertices of an outer approximation of each mode's graph (u, b(u), g(u)): its two ends and,
 * where it is curved, the points where neighbouring tangents meet.
 */
final class Vertices {
  /** The arcs that a curved mode is cut into. */
  private static final int ARCS = 4;

  static final int OF_A_CURVE = ARCS + 2;

  /** The arcs beside a focus, as a share of the range. */
  private static final double NEAR = 0.03;

  final SwitchedInput input;

  /** The mode of each vertex. */
  final int[] mode;

  // By stage and vertex.
  final double[] u;
  final double[] v;
  final double[] cost;

  /** Whether a vertex stands for an end that is infinite. */
  final boolean[] cut;

  private final double furthest;

  /**
   * Finds them.
   *
   * @param furthest the magnitude at which an infinite end is cut
   * @param focus the inputs of a plan that the polygon should touch, or null
   */
  Vertices(SwitchedInput input, int stages, double furthest, double @Nullable [][] focus) {
    this.input = input;
    this.furthest = furthest;
    mode =
        IntStream.range(0, input.choices.length)
            .flatMap(
                each -> IntStream.range(0, count(input.choices[each], stages)).map(vertex -> each))
            .toArray();
    u = new double[stages * mode.length];
    v = new double[u.length];
    cost = new double[u.length];
    cut = new boolean[u.length];
    for (int first = 0, count; first < mode.length; first += count) {
      count = count(input.choices[mode[first]], stages);
      for (int k = 0; k < stages; k++) {
        if (input.choices[mode[first]].isOffered(k)) {
          place(
              input.choices[mode[first]],
              k,
              k * mode.length + first,
              count,
              focus == null ? Double.NaN : focus[k][input.index]);
        }
      }
    }
  }

  double lower(ModeData choice, int k) {
    return Math.max(choice.lower[k], -furthest);
  }

  double upper(ModeData choice, int k) {
    return Math.min(choice.upper[k], furthest);
  }

  boolean isCurved() {
    return IntStream.range(2, mode.length).anyMatch(vertex -> mode[vertex] == mode[vertex - 2]);
  }

  /** Returns a mode's least {@code g − price·b − direct·u}. */
  double leastNetCost(ModeData choice, int k, double price, double direct) {
    double best = choice.bestInput(k, price, direct, lower(choice, k), upper(choice, k));
    return choice.cost(k, best) - price * choice.map(k, best) - direct * best;
  }

  private static int count(ModeData choice, int stages) {
    return choice.isLevel
        ? 1
        : Vectors.isZero(choice.g2, 0, stages) && Vectors.isZero(choice.b2, 0, stages)
            ? 2
            : OF_A_CURVE;
  }

  private static double knot(int arc, double from, double to, double focus) {
    double inner =
        Double.isNaN(focus)
            ? from + (to - from) * arc / ARCS
            : Vectors.clip(focus, from, to)
                + (arc - ARCS / 2.0)
                    * NEAR
                    * Math.min(to - from, Math.abs(focus) + NEAR * (to - from));
    return arc <= 0 ? from : arc >= ARCS ? to : Vectors.clip(inner, from, to);
  }

  private void place(ModeData choice, int k, int first, int count, double focus) {
    double from = lower(choice, k);
    double to = upper(choice, k);

    for (int vertex = 0, at = first; vertex < count; vertex++, at++) {
      boolean end = vertex == 0 || vertex == count - 1;
      double start = knot(vertex - 1, from, to, focus);
      double half = (knot(vertex, from, to, focus) - start) / 2;
      u[at] = vertex == 0 ? from : end ? to : start + half;
      v[at] = choice.map(k, u[at]) - (end ? 0 : choice.b2[k] * half * half);
      cost[at] = choice.cost(k, u[at]) - (end ? 0 : choice.g2[k] * half * half);
      cut[at] = end && Double.isInfinite(vertex == 0 ? choice.lower[k] : choice.upper[k]);
    }
  }
}
