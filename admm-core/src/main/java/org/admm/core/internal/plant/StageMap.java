package org.admm.core.internal.plant;

/**
 * A smooth function of a point (x, u, p), with derivatives by the point's first {@link #columns}
 * entries. It owns its arrays and belongs to one thread. Where it is not defined it gives NaN.
 */
public abstract class StageMap {
  public final int rows;
  public final int columns;

  /** The entries of (x, u, p). */
  public final int arguments;

  /** The point, and behind it a weight for each row. */
  public final double[] point;

  public final double[] value;

  /** Row by row. */
  public final double[] jacobian;

  /** Of the weighted sum of the rows: a square matrix, of which the lower triangle is written. */
  public final double[] hessian;

  StageMap(int rows, int columns, int arguments) {
    this.rows = rows;
    this.columns = columns;
    this.arguments = arguments;
    point = new double[arguments + rows];
    value = new double[rows];
    jacobian = new double[rows * columns];
    hessian = new double[columns * columns];
  }

  /** Writes the value, and the derivatives up to this order: 0, 1 or 2. */
  public abstract void evaluate(int order);
}
