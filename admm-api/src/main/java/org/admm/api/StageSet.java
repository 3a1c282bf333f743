package org.admm.api;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A convex set that some inputs, or some states, must lie in at every stage. It holds to the
 * solver's tolerance, beside the boxes, and leaves the costs as they are stated. Immutable.
 */
public final class StageSet {
  /** Finds the nearest point of a set. It must have no side effects. */
  @FunctionalInterface
  public interface Projection {
    /** Replaces {@code point} by the point of the stage's set that is nearest in the 2-norm. */
    void project(int stage, double[] point);
  }

  /** The projection of a {@link #ball}, which tells its numbers. */
  public static final class Ball implements Projection {
    private final double[] centre;
    private final double radius;

    private Ball(double[] centre, double radius) {
      this.centre = centre;
      this.radius = radius;
    }

    /** Returns a copy of the centre. */
    public double[] centre() {
      return centre.clone();
    }

    /** Returns the radius. */
    public double radius() {
      return radius;
    }

    @Override
    public void project(int stage, double[] point) {
      double square = 0;
      for (int i = 0; i < point.length; i++) {
        square += (point[i] - centre[i]) * (point[i] - centre[i]);
      }
      if (square > radius * radius) {
        double share = radius / Math.sqrt(square);
        for (int i = 0; i < point.length; i++) {
          point[i] = centre[i] + share * (point[i] - centre[i]);
        }
      }
    }
  }

  /** The projection of a {@link #cone}, which tells its slope. The axis is the first coordinate. */
  public static final class Cone implements Projection {
    private final double slope;

    private Cone(double slope) {
      this.slope = slope;
    }

    /** Returns the slope. */
    public double slope() {
      return slope;
    }

    @Override
    public void project(int stage, double[] point) {
      double square = 0;
      for (int i = 1; i < point.length; i++) {
        square += point[i] * point[i];
      }
      double norm = Math.sqrt(square);
      if (norm > slope * point[0]) {
        point[0] = Math.max(0, (point[0] + slope * norm) / (1 + slope * slope));
        double share = point[0] == 0 ? 0 : slope * point[0] / norm;
        for (int i = 1; i < point.length; i++) {
          point[i] *= share;
        }
      }
    }
  }

  private final int[] entries;
  private final @Nullable Projection projection;
  private final double[][] normals;
  private final double[] limits;

  private StageSet(
      int[] entries, @Nullable Projection projection, double[][] normals, double[] limits) {
    this.entries = entries.clone();
    this.projection = projection;
    this.normals = normals;
    this.limits = limits;
  }

  /** Returns a set of your own, over these entries. */
  public static StageSet of(Projection projection, int... entries) {
    if (entries.length == 0 || Arrays.stream(entries).distinct().count() < entries.length) {
      throw new InvalidProblemException("set", "it needs at least one entry, and none twice");
    }
    return new StageSet(entries, projection, new double[0][], new double[0]);
  }

  /** Returns the set in which the 2-norm of these entries is at most the radius. */
  public static StageSet ball(double radius, int... entries) {
    return ball(new double[entries.length], radius, entries);
  }

  /** Returns the set in which these entries are at most the radius from a centre. */
  public static StageSet ball(double[] centre, double radius, int... entries) {
    ProblemChecks.requireVector("ball.centre", centre, entries.length);
    requirePositive("ball.radius", radius);
    return of(new Ball(centre.clone(), radius), entries);
  }

  /**
   * Returns the set in which the 2-norm of the other entries is at most {@code slope} times the
   * axis.
   */
  public static StageSet cone(double slope, int axis, int... others) {
    requirePositive("cone.slope", slope);
    return of(
        new Cone(slope), IntStream.concat(IntStream.of(axis), Arrays.stream(others)).toArray());
  }

  /**
   * Returns the set in which {@code normals·t ≤ limits}, with a column for every input or state.
   */
  public static StageSet halfSpaces(double[][] normals, double[] limits) {
    ProblemChecks.requireVector("halfSpaces.limits", limits, normals.length);
    return new StageSet(
        new int[0],
        null,
        Arrays.stream(normals).map(double[]::clone).toArray(double[][]::new),
        limits.clone());
  }

  /** Returns the projection, or nothing if the set is one of half-spaces. */
  public Optional<Projection> projection() {
    return Optional.ofNullable(projection);
  }

  /** Returns the number of coordinates that are projected, or of half-spaces. */
  public int rows() {
    return projection == null ? limits.length : entries.length;
  }

  /** Returns how much an input or state counts in a row. */
  public double coefficient(int row, int entry) {
    return projection == null ? normals[row][entry] : entries[row] == entry ? 1 : 0;
  }

  /** Returns the limit of a half-space; infinity for a row that is projected. */
  public double limit(int row) {
    return projection == null ? limits[row] : Double.POSITIVE_INFINITY;
  }

  void requireFit(String name, int width) {
    for (double[] normal : normals) {
      ProblemChecks.requireVector(name, normal, width);
    }
    for (int entry : entries) {
      if (entry < 0 || entry >= width) {
        throw new InvalidProblemException(name, "there is no entry " + entry + " among " + width);
      }
    }
  }

  private static void requirePositive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InvalidProblemException(
          name, "it is " + value + "; it must be positive and finite");
    }
  }
}
