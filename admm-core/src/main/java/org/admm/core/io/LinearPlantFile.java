package org.admm.core.io;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.Arrays;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.core.internal.system.Dense;
import org.admm.core.linear.Augmentation;
import org.admm.core.linear.Plant;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The fields of a problem file for a linear plant alone: a period, delays and the LQR tail. */
final class LinearPlantFile {
  static final String PERIOD = "dynamics.period";
  static final String DELAYS = "inputDelays";
  static final String TAIL = "lqrTerminalWeight";

  private final JsonParser parser;
  private final Versions versions;
  private Augmentation augmentation = Augmentation.none();
  private double period = Double.NaN;

  /** One of these fields that the file has, or none. */
  private String stated = "";

  LinearPlantFile(JsonParser parser, Versions versions) {
    this.parser = parser;
    this.versions = versions;
  }

  /** Reads one of the fields, on whose value the parser stands. */
  void read(String path) throws IOException {
    versions.need(3, path);
    JsonToken value = parser.currentToken();
    if (value == JsonToken.VALUE_NULL || (path.equals(TAIL) && value == JsonToken.VALUE_FALSE)) {
      return;
    }
    stated = path;
    switch (path) {
      case PERIOD -> {
        period = value.isNumeric() ? parser.getDoubleValue() : Double.NaN;
        require(period > 0 && Double.isFinite(period), path, "a positive number");
      }
      case DELAYS -> augmentation = augmentation.withInputDelays(NumberBlock.counts(parser, path));
      default -> {
        require(value == JsonToken.VALUE_TRUE, path, "true or false");
        augmentation = augmentation.withLqrTerminalWeight();
      }
    }
  }

  Augmentation augmentation() {
    return augmentation;
  }

  /** Throws if the file's plant is not one that these fields can apply to. */
  void requireFit(boolean hasModel, boolean hasA) {
    if (hasModel && !stated.isEmpty()) {
      throw new InvalidProblemException(stated, "it is for a linear plant, and this has a model");
    }
    if (!Double.isNaN(period) && !hasA) {
      throw new InvalidProblemException(Field.A.path(), "it is required with a period");
    }
  }

  /** Builds the problem, with dx/dt = A x + B b(u) + c sampled if there is a period. */
  ControlProblem build(ControlProblem.Builder builder) {
    ControlProblem problem = builder.build();
    if (Double.isNaN(period)) {
      return problem;
    }
    int n = problem.states();
    double[] a = problem.values(Field.A);
    double[][] identity = MatrixUtils.createRealIdentityMatrix(n).getData();

    // The gain of a held input with B = I is ∫ exp(A t) dt, which samples B and c alike.
    RealMatrix[] integrals = new RealMatrix[a.length / (n * n)];
    for (int k = 0; k < integrals.length; k++) {
      Plant sampled = Plant.zeroOrderHold(stage(a, k, n, n).getData(), identity, period);
      integrals[k] = MatrixUtils.createRealMatrix(sampled.b());
      System.arraycopy(
          Dense.flat(MatrixUtils.createRealMatrix(sampled.a())), 0, a, k * n * n, n * n);
    }
    return builder
        .set(Field.A, a)
        .set(Field.B, held(integrals, problem.values(Field.B), n, problem.inputs()))
        .set(Field.C, held(integrals, problem.values(Field.C), n, 1))
        .build();
  }

  private static double[] held(RealMatrix[] integrals, double[] gains, int rows, int columns) {
    int stages = gains.length / (rows * columns);
    double[][] products = new double[Math.max(stages, integrals.length)][];
    Arrays.setAll(
        products,
        k ->
            Dense.flat(
                integrals[k % integrals.length].multiply(stage(gains, k % stages, rows, columns))));
    return Arrays.stream(products).flatMapToDouble(Arrays::stream).toArray();
  }

  private static RealMatrix stage(double[] flat, int k, int rows, int columns) {
    return Dense.matrix(rows, columns, (i, l) -> flat[(k * rows + i) * columns + l]);
  }

  private void require(boolean holds, String path, String what) throws IOException {
    if (!holds) {
      throw new InvalidProblemException(
          path, "it is " + NumberBlock.describe(parser) + "; it must be " + what);
    }
  }
}
