package org.admm.core.internal.plant;

import java.util.Arrays;

/**
 * Integrates dx/dt = f over a period, and differentiates the method itself, so the derivatives are
 * exact for the value that it gives. A <i>node</i> is a state at which f is evaluated. The Hessian
 * is the sum over the nodes of Sᵀ·∇²(wᵀf)·S, where S is the node's derivative by the point and w
 * the adjoint of its f.
 */
abstract class RungeKutta extends StageMap {
  final StageMap f;
  final int n;
  final double h;

  // For each node of each step: its state, that state's derivative, the Jacobian of f and w.
  final double[][] nodes;
  final double[][][] tangents;
  final double[][] slopes;
  final double[][] adjoints;

  /** The derivative of the state after the steps so far, by rows. */
  final double[][] tangent;

  private final int steps;
  private final int perStep;
  private final double[] adjoint;
  private final double[] product;

  RungeKutta(StageMap f, double period, int steps, int perStep) {
    super(f.rows, f.columns, f.arguments);
    this.f = f;
    this.steps = steps;
    this.perStep = perStep;
    n = rows;
    h = period / steps;
    nodes = new double[steps * perStep][n];
    tangents = new double[steps * perStep][n][columns];
    slopes = new double[steps * perStep][n * columns];
    adjoints = new double[steps * perStep][n];
    tangent = new double[n][columns];
    adjoint = new double[n];
    product = new double[columns];
  }

  /** Moves the value on by a step, with the tangent if asked, and records its nodes. */
  abstract void advance(int firstNode, boolean differentiates);

  /** Moves the adjoint of the state back by a step, and records those of its nodes. */
  abstract void retreat(int firstNode, double[] adjoint);

  @Override
  public final void evaluate(int order) {
    System.arraycopy(point, 0, f.point, 0, arguments);
    System.arraycopy(point, 0, value, 0, n);
    for (int i = 0; order > 0 && i < n; i++) {
      Arrays.fill(tangent[i], 0);
      tangent[i][i] = 1;
    }
    for (int step = 0; step < steps; step++) {
      advance(step * perStep, order > 0);
    }
    for (int i = 0; order > 0 && i < n; i++) {
      System.arraycopy(tangent[i], 0, jacobian, i * columns, columns);
    }
    if (order > 1) {
      System.arraycopy(point, arguments, adjoint, 0, n);
      for (int step = steps - 1; step >= 0; step--) {
        retreat(step * perStep, adjoint);
      }
      Arrays.fill(hessian, 0);
      for (int node = 0; node < nodes.length; node++) {
        addCurvature(node);
      }
    }
  }

  /** Evaluates f at a node, and keeps its Jacobian if asked. */
  final void visit(int node, boolean differentiates) {
    System.arraycopy(nodes[node], 0, f.point, 0, n);
    f.evaluate(differentiates ? 1 : 0);
    if (differentiates) {
      System.arraycopy(f.jacobian, 0, slopes[node], 0, n * columns);
    }
  }

  static void addScaled(double[] to, double factor, double[] from) {
    for (int c = 0; c < to.length; c++) {
      to[c] += factor * from[c];
    }
  }

  private void addCurvature(int node) {
    System.arraycopy(nodes[node], 0, f.point, 0, n);
    System.arraycopy(adjoints[node], 0, f.point, arguments, n);
    f.evaluate(2);
    double[][] s = tangents[node];
    for (int r = 0; r < columns; r++) {
      Arrays.fill(product, 0);
      boolean any = false;
      for (int c = 0; c < columns; c++) {
        double entry = f.hessian[c <= r ? r * columns + c : c * columns + r];
        any |= entry != 0;
        if (entry != 0 && c < n) {
          addScaled(product, entry, s[c]);
        } else {
          product[c] += entry;
        }
      }
      for (int i = 0; any && i < columns; i++) {
        double factor = r < n ? s[r][i] : r == i ? 1 : 0;
        for (int c = 0; factor != 0 && c <= i; c++) {
          hessian[i * columns + c] += factor * product[c];
        }
      }
    }
  }
}
