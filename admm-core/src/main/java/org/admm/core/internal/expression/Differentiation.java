package org.admm.core.internal.expression;

import static org.admm.core.internal.expression.Graph.ONE;
import static org.admm.core.internal.expression.Graph.ZERO;

import java.util.Arrays;

/** Adds derivatives to a graph, by its first so many variables. */
public final class Differentiation {
  private final Graph graph;
  private final int columns;

  /** The derivatives of each node that has been visited, or none if they are all zero. */
  private int[][] tangents = {};

  private final int[] none = {};

  public Differentiation(Graph graph, int columns) {
    this.graph = graph;
    this.columns = columns;
  }

  /** Returns the Jacobian, row by row, in forward mode. */
  public int[] jacobian(int[] roots) {
    visit(graph.reach(roots));
    int[] jacobian = new int[roots.length * columns];
    for (int i = 0; i < roots.length; i++) {
      System.arraycopy(tangents[roots[i]], 0, jacobian, i * columns, tangents[roots[i]].length);
    }
    return jacobian;
  }

  /** Returns the lower triangle of the Hessian of a weighted sum, by forward over reverse mode. */
  public int[] hessian(int[] roots, int[] weights) {
    int[] hessian = jacobian(gradient(roots, weights));
    for (int i = 0; i < columns; i++) {
      Arrays.fill(hessian, i * columns + i + 1, (i + 1) * columns, ZERO);
    }
    return hessian;
  }

  private int[] gradient(int[] roots, int[] weights) {
    boolean[] needed = graph.reach(roots);
    visit(needed);
    int[] adjoint = new int[needed.length];
    for (int i = 0; i < roots.length; i++) {
      adjoint[roots[i]] = graph.add(adjoint[roots[i]], weights[i]);
    }
    int[] gradient = new int[columns];
    for (int v = needed.length - 1; v > ONE; v--) {
      if (adjoint[v] == ZERO || tangents[v].length == 0) {
        continue;
      }
      if (graph.op(v) == Op.VARIABLE) {
        gradient[graph.index(v)] = adjoint[v];
      }
      for (int which = 0; which < graph.op(v).operands; which++) {
        int operand = graph.operand(v, which);
        if (tangents[operand].length > 0) {
          adjoint[operand] =
              graph.add(adjoint[operand], graph.multiply(adjoint[v], partial(v, which)));
        }
      }
    }
    return gradient;
  }

  private void visit(boolean[] needed) {
    tangents = Arrays.copyOf(tangents, needed.length);
    for (int v = 0; v < needed.length; v++) {
      if (needed[v] && tangents[v] == null) {
        tangents[v] = tangent(v);
      }
    }
  }

  private int[] tangent(int v) {
    int[] tangent = none;
    if (graph.op(v) == Op.VARIABLE && graph.index(v) < columns) {
      tangent = new int[columns];
      tangent[graph.index(v)] = ONE;
    }
    for (int which = 0; which < graph.op(v).operands; which++) {
      int[] ofOperand = tangents[graph.operand(v, which)];
      if (ofOperand.length > 0) {
        tangent = tangent.length == 0 ? new int[columns] : tangent;
        int partial = partial(v, which);
        for (int c = 0; c < columns; c++) {
          if (ofOperand[c] != ZERO) {
            tangent[c] = graph.add(tangent[c], graph.multiply(partial, ofOperand[c]));
          }
        }
      }
    }
    return tangent;
  }

  /** Returns the derivative of a node by one of its operands. */
  private int partial(int v, int which) {
    int a = graph.operand(v, 0);
    int b = graph.operand(v, 1);
    return switch (graph.op(v)) {
      case ADD -> ONE;
      case SUBTRACT -> graph.constant(which == 0 ? 1 : -1);
      case NEGATE -> graph.constant(-1);
      case MULTIPLY -> which == 0 ? b : a;
      case DIVIDE -> which == 0 ? inverse(b) : negative(graph.multiply(v, inverse(b)));
      case POWER, FINITE_POWER ->
          which == 0
              ? graph.multiply(b, graph.apply(Op.FINITE_POWER, a, graph.subtract(b, ONE)))
              : graph.multiply(v, graph.apply(Op.LOG, a));
      case SIN -> graph.apply(Op.COS, a);
      case COS -> negative(graph.apply(Op.SIN, a));
      case TAN -> graph.add(ONE, square(v));
      case ATAN -> inverse(graph.add(ONE, square(a)));
      case ATAN2 ->
          graph.multiply(
              which == 0 ? b : negative(a),
              graph.apply(Op.RECIPROCAL, graph.add(square(a), square(b))));
      case TANH -> graph.subtract(ONE, square(v));
      case EXP -> v;
      case LOG -> inverse(a);
      case SQRT -> graph.multiply(graph.constant(0.5), graph.apply(Op.RECIPROCAL, v));
      case RECIPROCAL -> negative(square(v));
      case LOOKUP ->
          graph.lookup(
              graph.table(v), graph.byFirst(v) + 1 - which, graph.bySecond(v) + which, a, b);
      case CONSTANT, VARIABLE -> ZERO;
    };
  }

  private int inverse(int a) {
    return graph.apply(Op.DIVIDE, ONE, a);
  }

  private int negative(int a) {
    return graph.apply(Op.NEGATE, a);
  }

  private int square(int a) {
    return graph.multiply(a, a);
  }
}
