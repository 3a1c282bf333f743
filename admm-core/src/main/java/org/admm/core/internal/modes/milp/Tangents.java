package org.admm.core.internal.modes.milp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.admm.api.Solution;
import org.admm.core.internal.simplex.Affine;
import org.admm.core.internal.simplex.LinearProgram;

/**
 * The outer approximation of squares. A column t stands for e² ÷ z, where z is the share of the
 * mode that e belongs to, or 1. Each tangent t ≥ 2ae − a²z is added only once a solution needs it.
 */
final class Tangents {
  private static final double LEAST_VIOLATION = 1e-7;

  /**
   * One square.
   *
   * @param price what a unit of t costs; infinite where it also moves the states
   * @param inPlan gives e in a plan, or NaN if the plan is in another mode
   */
  private record Square(
      int column, Affine e, Affine z, double price, ToDoubleFunction<Solution> inPlan) {}

  private final LinearProgram program;
  private final List<Square> squares = new ArrayList<>();

  Tangents(LinearProgram program) {
    this.program = program;
  }

  boolean isEmpty() {
    return squares.isEmpty();
  }

  /** Returns the column of a new square. */
  int add(Affine e, Affine z, double price, ToDoubleFunction<Solution> inPlan) {
    double least = Math.max(0, Math.max(program.extreme(e, 1), -program.extreme(e, -1)));
    double most = Math.max(-program.extreme(e, 1), program.extreme(e, -1));
    int column = program.addColumn(least * least, most * most);
    squares.add(new Square(column, e, z, price, inPlan));
    return column;
  }

  /** Adds tangents where a point understates the cost by more than this in all. */
  boolean separate(double[] point, double allowance) {
    int before = program.rows();
    for (Square square : squares) {
      double z = square.z.at(point);
      double a = z > LEAST_VIOLATION ? square.e.at(point) / z : 0;
      double violation = a * a * z - point[square.column];
      if (violation > LEAST_VIOLATION && violation * square.price > allowance / squares.size()) {
        touch(square, a);
      }
    }
    return program.rows() > before;
  }

  /** Adds the tangents at a plan. If that is optimal for its schedule, the bound then meets it. */
  void touch(Solution plan) {
    for (Square square : squares) {
      double a = square.inPlan.applyAsDouble(plan);
      if (Math.abs(a) > 0) {
        touch(square, a);
      }
    }
  }

  private void touch(Square square, double a) {
    program.addRow(
        new Affine().add(square.e, -2 * a).add(square.z, a * a).add(square.column, 1),
        0,
        Double.POSITIVE_INFINITY);
  }
}
