package org.admm.core.internal.modes.beam;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.admm.core.internal.model.Model;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/**
 * The states that one input moves, and how far. The <i>keys</i> are the few of them that span the
 * grid of the {@link Pruning}.
 */
final class InfluencedStates {
  private static final int MOST_KEYS = 3;

  final int[] states;

  /** Those with a bound or a cost come first, and then those that the input reaches soonest. */
  final int[] keys;

  /** By state: how far a pulse over the input's range moves it. */
  final double[] size;

  final boolean[] watched;

  InfluencedStates(Model model, int input, double range) {
    int n = model.problem.states();
    int stages = model.problem.stages();
    size = new double[n];
    watched = new boolean[n];
    int[] delay = new int[n];
    double[] pulse = new double[n];
    for (int k = 0; k < stages; k += model.dynamics.b.varies() ? 1 : stages) {
      for (int i = 0; i < n; i++) {
        pulse[i] = Math.max(pulse[i], Math.abs(range * model.dynamics.b.at(k, i, input)));
      }
    }
    for (int step = 0; step < n; step++) {
      for (int i = 0; i < n; i++) {
        delay[i] = size[i] == 0 ? step : delay[i];
        size[i] = Math.max(size[i], pulse[i]);
      }
      pulse = spread(model, pulse);
    }
    BoxedParabolas box = model.states;
    for (int e = 0; e < box.count; e++) {
      watched[e % n] |=
          box.weight[e] > 0 || Double.isFinite(box.lower[e]) || Double.isFinite(box.upper[e]);
    }
    states = IntStream.range(0, n).filter(i -> size[i] > 0).toArray();
    keys =
        Arrays.stream(states)
            .boxed()
            .sorted(Comparator.comparingInt(i -> delay[i] + (watched[i] ? 0 : n)))
            .limit(MOST_KEYS)
            .mapToInt(i -> i)
            .toArray();
  }

  private static double[] spread(Model model, double[] pulse) {
    int n = pulse.length;
    int stages = model.problem.stages();
    double[] next = new double[n];
    for (int k = 0; k < stages; k += model.dynamics.a.varies() ? 1 : stages) {
      for (int e = 0; e < n * n; e++) {
        next[e / n] =
            Math.max(next[e / n], Math.abs(model.dynamics.a.at(k, e / n, e % n)) * pulse[e % n]);
      }
    }
    return next;
  }
}
