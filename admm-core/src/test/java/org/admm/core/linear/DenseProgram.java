package org.admm.core.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Solves a small strictly convex QP that is known only by its values. It reads the matrices off
 * those, and ascends the dual one constraint at a time.
 */
final class DenseProgram {
  private static final int MOST_SWEEPS = 1_000_000;

  /** The quadratic cost at a point, and the affine constraints there. */
  static final class Values {
    double cost;
    private final List<Double> excesses = new ArrayList<>();
    private final List<Double> penalties = new ArrayList<>();

    /** Requires {@code excess ≤ 0}, at a price per unit that is infinite if it is hard. */
    void limit(double excess, double penalty) {
      if (Double.isFinite(excess)) {
        excesses.add(excess);
        penalties.add(penalty);
      }
    }

    double costWithPenalties() {
      double sum = cost;
      for (int c = 0; c < excesses.size(); c++) {
        sum +=
            Double.isFinite(penalties.get(c)) ? penalties.get(c) * Math.max(0, excesses.get(c)) : 0;
      }
      return sum;
    }

    double violation() {
      double worst = 0;
      for (int c = 0; c < excesses.size(); c++) {
        worst = Math.max(worst, Double.isFinite(penalties.get(c)) ? 0 : excesses.get(c));
      }
      return worst;
    }
  }

  private DenseProgram() {}

  static double[] minimise(int size, Function<double[], Values> at) {
    Values origin = at.apply(new double[size]);
    RealMatrix unit = MatrixUtils.createRealIdentityMatrix(size);
    RealMatrix hessian = MatrixUtils.createRealMatrix(size, size);
    RealVector descent = new ArrayRealVector(size);
    RealVector[] rows = new RealVector[origin.excesses.size()];
    Arrays.setAll(rows, c -> new ArrayRealVector(size));
    Values[] along = new Values[size];
    Arrays.setAll(along, i -> at.apply(unit.getRow(i)));
    for (int i = 0; i < size; i++) {
      RealVector e = unit.getRowVector(i);
      descent.setEntry(i, (at.apply(e.mapMultiply(-1).toArray()).cost - along[i].cost) / 2);
      for (int j = 0; j < size; j++) {
        double both = at.apply(e.add(unit.getRowVector(j)).toArray()).cost;
        hessian.setEntry(i, j, both - along[i].cost - along[j].cost + origin.cost);
      }
      for (int c = 0; c < rows.length; c++) {
        rows[c].setEntry(i, along[i].excesses.get(c) - origin.excesses.get(c));
      }
    }
    RealMatrix inverse = MatrixUtils.inverse(hessian);
    return ascend(inverse.operate(descent), inverse, rows, origin);
  }

  private static double[] ascend(
      RealVector point, RealMatrix inverse, RealVector[] rows, Values origin) {
    RealVector[] moves = Arrays.stream(rows).map(inverse::operate).toArray(RealVector[]::new);
    double[] multipliers = new double[rows.length];
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      double largest = 0;
      for (int c = 0; c < rows.length; c++) {
        double compliance = rows[c].dotProduct(moves[c]);
        if (compliance > 1e-20) {
          double wish =
              multipliers[c] + (origin.excesses.get(c) + rows[c].dotProduct(point)) / compliance;
          double change = Math.max(0, Math.min(wish, origin.penalties.get(c))) - multipliers[c];
          multipliers[c] += change;
          point.combineToSelf(1, -change, moves[c]);
          largest = Math.max(largest, Math.abs(change) * compliance);
        }
      }
      if (largest < 1e-11) {
        return point.toArray();
      }
    }
    throw new AssertionError("the dense solve did not converge");
  }
}
