package org.admm.api;

import java.util.Arrays;

/** What a builder was given for one field, kept until the dimensions are known. */
@FunctionalInterface
interface FieldValues {
  /** Returns one stage's numbers or every stage's, or throws if the shape is wrong. */
  double[] flatten(ProblemField field, Sizes sizes);

  static FieldValues uniform(double value) {
    return (field, sizes) -> {
      double[] flat = new double[sizes.width(field)];
      Arrays.fill(flat, value);
      return flat;
    };
  }

  static FieldValues identity() {
    return (field, sizes) -> {
      int states = sizes.states();
      if (sizes.width(field) != states * states) {
        throw new InvalidProblemException(
            field.path(), "it is required when the numbers of states and inputs differ");
      }
      double[] flat = new double[states * states];
      for (int i = 0; i < states; i++) {
        flat[i * states + i] = 1;
      }
      return flat;
    };
  }

  static FieldValues flat(double[] values) {
    double[] copy = values.clone();
    return (field, sizes) -> {
      requireFlatLength(field, copy.length, sizes.stages(), sizes.width(field));
      return copy;
    };
  }

  static FieldValues rows(double[]... rows) {
    int[] lengths = Arrays.stream(rows).mapToInt(row -> row.length).toArray();
    double[] flat = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    return (field, sizes) -> {
      requireStageCount(field, lengths.length, sizes.stages());
      for (int k = 0; k < lengths.length; k++) {
        requireCount(field, k, "entries", sizes.width(field), lengths[k]);
      }
      return flat;
    };
  }

  static FieldValues matrices(double[][]... matrices) {
    int[][] lengths =
        Arrays.stream(matrices)
            .map(matrix -> Arrays.stream(matrix).mapToInt(row -> row.length).toArray())
            .toArray(int[][]::new);
    double[] flat =
        Arrays.stream(matrices).flatMap(Arrays::stream).flatMapToDouble(Arrays::stream).toArray();
    return (field, sizes) -> {
      requireStageCount(field, lengths.length, sizes.stages());
      for (int k = 0; k < lengths.length; k++) {
        requireCount(
            field, k, "rows", sizes.width(field) / sizes.columns(field), lengths[k].length);
        for (int length : lengths[k]) {
          requireCount(field, k, "columns", sizes.columns(field), length);
        }
      }
      return flat;
    };
  }

  static void requireFlatLength(ProblemField field, int length, int horizon, int width) {
    if (length != width && length != (long) horizon * width) {
      throw new InvalidProblemException(
          field.path(),
          "expected "
              + width
              + " numbers, or "
              + width
              + " for each of "
              + horizon
              + " stages, but found "
              + length);
    }
  }

  static void requireCount(ProblemField field, int stage, String what, int expected, int found) {
    if (found != expected) {
      throw new InvalidProblemException(
          field.path(), stage, "expected " + expected + " " + what + " but found " + found);
    }
  }

  private static void requireStageCount(ProblemField field, int found, int horizon) {
    if (found != 1 && found != horizon) {
      throw new InvalidProblemException(
          field.path(), "given for " + found + " stages, but the horizon is " + horizon);
    }
  }
}
