package org.admm.core.internal.plant;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.admm.core.internal.expression.Graph;

/** The classical Runge–Kutta method. */
final class Rk4 extends RungeKutta {
  static final int NODES = 4;

  /** How far along the last node's f each node lies, in steps. */
  private static final double[] REACH = {0, 0.5, 0.5, 1};

  private static final double[] WEIGHT = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

  private final double[] row;
  private final double[] pulled;
  private final double[] total;

  Rk4(StageMap f, double period, int steps) {
    super(f, period, steps, NODES);
    row = new double[columns];
    pulled = new double[n];
    total = new double[n];
  }

  /** Returns one step as expressions, for a plant that is small enough to be written out. */
  static int[] unroll(Graph graph, UnaryOperator<int[]> f, int[] x, double h) {
    int[] slope = new int[x.length];
    int[] sum = new int[x.length];
    for (int s = 0; s < NODES; s++) {
      slope = f.apply(along(graph, x, h * REACH[s], slope));
      sum = along(graph, sum, WEIGHT[s] / WEIGHT[0], slope);
    }
    return along(graph, x, h * WEIGHT[0], sum);
  }

  private static int[] along(Graph graph, int[] from, double length, int[] direction) {
    int[] to = new int[from.length];
    Arrays.setAll(
        to, i -> graph.add(from[i], graph.multiply(graph.constant(length), direction[i])));
    return to;
  }

  @Override
  void advance(int first, boolean differentiates) {
    System.arraycopy(value, 0, nodes[first], 0, n);
    for (int i = 0; differentiates && i < n; i++) {
      System.arraycopy(tangent[i], 0, tangents[first][i], 0, columns);
    }
    for (int s = 0, node = first; s < NODES; s++, node++) {
      visit(node, differentiates);
      addScaled(value, h * WEIGHT[s], f.value);
      for (int i = 0; s + 1 < NODES && i < n; i++) {
        nodes[node + 1][i] = nodes[first][i] + h * REACH[s + 1] * f.value[i];
      }
      for (int i = 0; differentiates && i < n; i++) {
        chain(node, i);
        addScaled(tangent[i], h * WEIGHT[s], row);
        if (s + 1 < NODES) {
          System.arraycopy(tangents[first][i], 0, tangents[node + 1][i], 0, columns);
          addScaled(tangents[node + 1][i], h * REACH[s + 1], row);
        }
      }
    }
  }

  /** Writes the derivative by the point of one row of a node's f. */
  private void chain(int node, int i) {
    double[] slope = slopes[node];
    Arrays.fill(row, 0, n, 0);
    System.arraycopy(slope, i * columns + n, row, n, columns - n);
    for (int l = 0; l < n; l++) {
      if (slope[i * columns + l] != 0) {
        addScaled(row, slope[i * columns + l], tangents[node][l]);
      }
    }
  }

  @Override
  void retreat(int first, double[] adjoint) {
    System.arraycopy(adjoint, 0, total, 0, n);
    for (int s = NODES - 1; s >= 0; s--) {
      double[] w = adjoints[first + s];
      for (int i = 0; i < n; i++) {
        w[i] = h * (WEIGHT[s] * adjoint[i] + (s + 1 < NODES ? REACH[s + 1] * pulled[i] : 0));
      }
      Arrays.fill(pulled, 0);
      for (int i = 0; i < n; i++) {
        for (int l = 0; l < n; l++) {
          pulled[l] += w[i] * slopes[first + s][i * columns + l];
        }
      }
      addScaled(total, 1, pulled);
    }
    System.arraycopy(total, 0, adjoint, 0, n);
  }
}
