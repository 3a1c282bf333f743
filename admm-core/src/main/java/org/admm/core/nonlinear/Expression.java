package org.admm.core.nonlinear;

import org.admm.core.internal.expression.Graph;
import org.admm.core.internal.expression.Op;

/**
 * A formula in the states, inputs and parameters of one {@link NonlinearPlant.Builder}, which makes
 * the symbols. Using an expression twice computes it once.
 */
public final class Expression {
  final Graph graph;
  final int node;

  Expression(Graph graph, int node) {
    this.graph = graph;
    this.node = node;
  }

  /** Returns this + other. */
  public Expression plus(Expression other) {
    return apply(Op.ADD, other.nodeIn(graph));
  }

  /** Returns this + other. */
  public Expression plus(double other) {
    return apply(Op.ADD, graph.constant(other));
  }

  /** Returns this − other. */
  public Expression minus(Expression other) {
    return apply(Op.SUBTRACT, other.nodeIn(graph));
  }

  /** Returns this − other. */
  public Expression minus(double other) {
    return apply(Op.SUBTRACT, graph.constant(other));
  }

  /** Returns this · other. */
  public Expression times(Expression other) {
    return apply(Op.MULTIPLY, other.nodeIn(graph));
  }

  /** Returns this · other. */
  public Expression times(double other) {
    return apply(Op.MULTIPLY, graph.constant(other));
  }

  /** Returns this / other. */
  public Expression over(Expression other) {
    return apply(Op.DIVIDE, other.nodeIn(graph));
  }

  /** Returns this / other. */
  public Expression over(double other) {
    return apply(Op.DIVIDE, graph.constant(other));
  }

  /** Returns this to the power of the other. */
  public Expression pow(Expression other) {
    return apply(Op.POWER, other.nodeIn(graph));
  }

  /** Returns this to the power of the other. */
  public Expression pow(double other) {
    return apply(Op.POWER, graph.constant(other));
  }

  /** Returns −this. */
  public Expression negate() {
    return apply(Op.NEGATE, Graph.ZERO);
  }

  /** Returns the sine of an angle in radians. */
  public Expression sin() {
    return apply(Op.SIN, Graph.ZERO);
  }

  /** Returns the cosine. */
  public Expression cos() {
    return apply(Op.COS, Graph.ZERO);
  }

  /** Returns the tangent. */
  public Expression tan() {
    return apply(Op.TAN, Graph.ZERO);
  }

  /** Returns the arc tangent. */
  public Expression atan() {
    return apply(Op.ATAN, Graph.ZERO);
  }

  /** Returns the hyperbolic tangent. */
  public Expression tanh() {
    return apply(Op.TANH, Graph.ZERO);
  }

  /** Returns e to this power. */
  public Expression exp() {
    return apply(Op.EXP, Graph.ZERO);
  }

  /** Returns the natural logarithm. */
  public Expression log() {
    return apply(Op.LOG, Graph.ZERO);
  }

  /** Returns the square root, whose slope at zero is taken to be zero. */
  public Expression sqrt() {
    return apply(Op.SQRT, Graph.ZERO);
  }

  /** Returns the angle of the point (x, this), from −π to π. */
  public Expression atan2(Expression x) {
    return apply(Op.ATAN2, x.nodeIn(graph));
  }

  int nodeIn(Graph expected) {
    if (graph != expected) {
      throw new IllegalArgumentException("the expression belongs to another plant");
    }
    return node;
  }

  private Expression apply(Op op, int other) {
    return new Expression(graph, graph.apply(op, node, other));
  }
}
