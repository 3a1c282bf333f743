package org.admm.core.internal.system;

import java.util.ArrayList;
import java.util.List;
import org.admm.linalg.internal.Vectors;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** An orthonormal basis that grows by Gram–Schmidt. */
public final class Subspace {
  /** What is left of a vector below this share of its length is rounding. */
  public static final double ROUNDING = 1e-10;

  private final int size;
  private final List<double[]> basis = new ArrayList<>();

  /** Starts the empty subspace of vectors with so many entries. */
  public Subspace(int size) {
    this.size = size;
  }

  /** Returns the directions of the state that the outputs C x show, at once or later. */
  public static Subspace observable(RealMatrix a, RealMatrix c) {
    var seen = new Subspace(a.getRowDimension());
    for (double[] row : c.getData()) {
      seen.add(row, ROUNDING * length(row));
    }
    // A shift spans the same, and keeps the digits of a plant that is sampled finely.
    RealMatrix shifted =
        a.subtract(
            MatrixUtils.createRealIdentityMatrix(seen.size)
                .scalarMultiply(a.getTrace() / seen.size));
    double rounding = ROUNDING * shifted.getNorm() + Math.ulp(a.getNorm()) * seen.size;
    for (int next = 0; next < seen.dimension(); next++) {
      seen.add(shifted.preMultiply(seen.basis.get(next)), rounding);
    }
    return seen;
  }

  public int dimension() {
    return basis.size();
  }

  /** Adds a vector, unless no more than this length of it lies outside. */
  public void add(double[] vector, double negligible) {
    double[] rest = outside(vector);
    double length = length(rest);
    if (length > negligible && dimension() < size) {
      for (int i = 0; i < size; i++) {
        rest[i] /= length;
      }
      basis.add(rest);
    }
  }

  /** Returns the share of a vector's length that lies outside; 0 for the zero vector. */
  public double shareOutside(double[] vector) {
    return length(vector) == 0 ? 0 : length(outside(vector)) / length(vector);
  }

  /** Returns the basis as columns. It must not be empty. */
  public RealMatrix columns() {
    return Dense.matrix(size, dimension(), (i, j) -> basis.get(j)[i]);
  }

  /** Returns the vectors that are orthogonal to this subspace. */
  public Subspace complement() {
    var all = new Subspace(size);
    all.basis.addAll(basis);
    // Some axis always has at least 1/√size of its length outside.
    for (int axis = 0; all.dimension() < size; axis = (axis + 1) % size) {
      double[] unit = new double[size];
      unit[axis] = 1;
      all.add(unit, 0.5 / Math.sqrt(size));
    }
    all.basis.subList(0, dimension()).clear();
    return all;
  }

  /** The second sweep removes what rounding left of the first. */
  private double[] outside(double[] vector) {
    double[] rest = vector.clone();
    for (int sweep = 0; sweep < 2; sweep++) {
      for (double[] unit : basis) {
        Vectors.addScaled(rest, -Vectors.dot(unit, rest, size), unit, size);
      }
    }
    return rest;
  }

  private static double length(double[] vector) {
    return Math.sqrt(Vectors.dot(vector, vector, vector.length));
  }
}
