package org.admm.linalg.internal.panel;

/** The kernels in plain Java, on as many sums as there are registers for. */
final class ScalarKernels implements Kernels {
  private static final int WIDTH = Panels.WIDTH;

  @Override
  public void tile(
      int count,
      double[] left,
      int leftAt,
      double[] right,
      int rightAt,
      double[] start,
      int startAt,
      double[] out,
      int outAt,
      boolean wide) {
    for (int part = 0; part < (wide ? 4 : 2); part++) {
      int row = 2 * (part & 1);
      int column = 2 * (part & 2);
      int corner = row * WIDTH + column;
      twoByFour(
          count,
          left,
          leftAt + row,
          right,
          rightAt + column,
          start,
          startAt + corner,
          out,
          outAt + corner);
    }
  }

  @Override
  public void line(
      int count,
      double[] vector,
      int vectorAt,
      double[] right,
      int rightAt,
      double[] start,
      int startAt,
      double[] out,
      int outAt,
      boolean wide) {
    oneByFour(count, vector, vectorAt, right, rightAt, start, startAt, out, outAt);
    if (wide) {
      oneByFour(count, vector, vectorAt, right, rightAt + 4, start, startAt + 4, out, outAt + 4);
    }
  }

  @Override
  public int speed() {
    return 1;
  }

  // The two ends of a row come first, so that their range checks cover what lies between.
  private static void twoByFour(
      int count,
      double[] left,
      int leftAt,
      double[] right,
      int rightAt,
      double[] start,
      int startAt,
      double[] out,
      int outAt) {
    double a0 = start[startAt], b3 = start[startAt + WIDTH + 3];
    double a1 = start[startAt + 1], a2 = start[startAt + 2], a3 = start[startAt + 3];
    double b0 = start[startAt + WIDTH],
        b1 = start[startAt + WIDTH + 1],
        b2 = start[startAt + WIDTH + 2];
    for (int l = 0; l < count; l++) {
      int at = rightAt + l * WIDTH;
      double first = left[leftAt + l * WIDTH], second = left[leftAt + l * WIDTH + 1];
      double r0 = right[at], r3 = right[at + 3], r1 = right[at + 1], r2 = right[at + 2];
      a0 = MultiplyAdd.of(first, r0, a0);
      a1 = MultiplyAdd.of(first, r1, a1);
      a2 = MultiplyAdd.of(first, r2, a2);
      a3 = MultiplyAdd.of(first, r3, a3);
      b0 = MultiplyAdd.of(second, r0, b0);
      b1 = MultiplyAdd.of(second, r1, b1);
      b2 = MultiplyAdd.of(second, r2, b2);
      b3 = MultiplyAdd.of(second, r3, b3);
    }
    out[outAt] = a0;
    out[outAt + WIDTH + 3] = b3;
    out[outAt + 1] = a1;
    out[outAt + 2] = a2;
    out[outAt + 3] = a3;
    out[outAt + WIDTH] = b0;
    out[outAt + WIDTH + 1] = b1;
    out[outAt + WIDTH + 2] = b2;
  }

  private static void oneByFour(
      int count,
      double[] vector,
      int vectorAt,
      double[] right,
      int rightAt,
      double[] start,
      int startAt,
      double[] out,
      int outAt) {
    double a0 = start[startAt],
        a3 = start[startAt + 3],
        a1 = start[startAt + 1],
        a2 = start[startAt + 2];
    for (int l = 0; l < count; l++) {
      int at = rightAt + l * WIDTH;
      double factor = vector[vectorAt + l];
      a0 = MultiplyAdd.of(factor, right[at], a0);
      a3 = MultiplyAdd.of(factor, right[at + 3], a3);
      a1 = MultiplyAdd.of(factor, right[at + 1], a1);
      a2 = MultiplyAdd.of(factor, right[at + 2], a2);
    }
    out[outAt] = a0;
    out[outAt + 3] = a3;
    out[outAt + 1] = a1;
    out[outAt + 2] = a2;
  }
}
