package org.admm.linalg.internal.panel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Only {@link VectorModule} loads this class. They always fuse, so
 * they are used only where {@link MultiplyAdd} does.
 *
 * <p>A vector is boxed wherever the JIT does not inline the code that touches it. So none is passed
 * to a method of ours, and each kernel is one method that is too long to be inlined in a caller,
 * where the JIT would run out of room for the API's own methods.
 */
final class VectorKernels implements Kernels {
  /** One width only: a second one in the same JVM makes JDK 17 box both. */
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;

  private static final int WIDTH = Panels.WIDTH;

  VectorKernels() {
    if (DoubleVector.SPECIES_PREFERRED.length() < FOUR.length()) {
      throw new UnsupportedOperationException("the processor has no vectors of four doubles");
    }
  }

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
    if (wide) {
      var a0 = DoubleVector.fromArray(FOUR, start, startAt);
      var d1 = DoubleVector.fromArray(FOUR, start, startAt + 28);
      var a1 = DoubleVector.fromArray(FOUR, start, startAt + 4);
      var b0 = DoubleVector.fromArray(FOUR, start, startAt + 8);
      var b1 = DoubleVector.fromArray(FOUR, start, startAt + 12);
      var c0 = DoubleVector.fromArray(FOUR, start, startAt + 16);
      var c1 = DoubleVector.fromArray(FOUR, start, startAt + 20);
      var d0 = DoubleVector.fromArray(FOUR, start, startAt + 24);
      for (int l = 0; l < count; l++) {
        int at = leftAt + l * WIDTH;
        double f0 = left[at], f3 = left[at + 3], f1 = left[at + 1], f2 = left[at + 2];
        var r0 = DoubleVector.fromArray(FOUR, right, rightAt + l * WIDTH);
        var r1 = DoubleVector.fromArray(FOUR, right, rightAt + l * WIDTH + 4);
        var factor = DoubleVector.broadcast(FOUR, f0);
        a0 = r0.fma(factor, a0);
        a1 = r1.fma(factor, a1);
        factor = DoubleVector.broadcast(FOUR, f1);
        b0 = r0.fma(factor, b0);
        b1 = r1.fma(factor, b1);
        factor = DoubleVector.broadcast(FOUR, f2);
        c0 = r0.fma(factor, c0);
        c1 = r1.fma(factor, c1);
        factor = DoubleVector.broadcast(FOUR, f3);
        d0 = r0.fma(factor, d0);
        d1 = r1.fma(factor, d1);
      }
      a0.intoArray(out, outAt);
      d1.intoArray(out, outAt + 28);
      a1.intoArray(out, outAt + 4);
      b0.intoArray(out, outAt + 8);
      b1.intoArray(out, outAt + 12);
      c0.intoArray(out, outAt + 16);
      c1.intoArray(out, outAt + 20);
      d0.intoArray(out, outAt + 24);
    } else {
      var a0 = DoubleVector.fromArray(FOUR, start, startAt);
      var d0 = DoubleVector.fromArray(FOUR, start, startAt + 24);
      var b0 = DoubleVector.fromArray(FOUR, start, startAt + 8);
      var c0 = DoubleVector.fromArray(FOUR, start, startAt + 16);
      for (int l = 0; l < count; l++) {
        int at = leftAt + l * WIDTH;
        double f0 = left[at], f3 = left[at + 3], f1 = left[at + 1], f2 = left[at + 2];
        var r0 = DoubleVector.fromArray(FOUR, right, rightAt + l * WIDTH);
        var factor = DoubleVector.broadcast(FOUR, f0);
        a0 = r0.fma(factor, a0);
        factor = DoubleVector.broadcast(FOUR, f1);
        b0 = r0.fma(factor, b0);
        factor = DoubleVector.broadcast(FOUR, f2);
        c0 = r0.fma(factor, c0);
        factor = DoubleVector.broadcast(FOUR, f3);
        d0 = r0.fma(factor, d0);
      }
      a0.intoArray(out, outAt);
      d0.intoArray(out, outAt + 24);
      b0.intoArray(out, outAt + 8);
      c0.intoArray(out, outAt + 16);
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
    // Unrolled by hand: lines are short, and the JIT's own unrolling costs more to enter than it
    // saves.
    if (wide) {
      var low = DoubleVector.fromArray(FOUR, start, startAt);
      var high = DoubleVector.fromArray(FOUR, start, startAt + 4);
      if ((count & 1) != 0) {
        var factor = DoubleVector.broadcast(FOUR, vector[vectorAt]);
        low = DoubleVector.fromArray(FOUR, right, rightAt).fma(factor, low);
        high = DoubleVector.fromArray(FOUR, right, rightAt + 4).fma(factor, high);
        vectorAt++;
        rightAt += WIDTH;
      }
      if ((count & 2) != 0) {
        var factor = DoubleVector.broadcast(FOUR, vector[vectorAt]);
        low = DoubleVector.fromArray(FOUR, right, rightAt).fma(factor, low);
        high = DoubleVector.fromArray(FOUR, right, rightAt + 4).fma(factor, high);
        factor = DoubleVector.broadcast(FOUR, vector[vectorAt + 1]);
        low = DoubleVector.fromArray(FOUR, right, rightAt + 8).fma(factor, low);
        high = DoubleVector.fromArray(FOUR, right, rightAt + 12).fma(factor, high);
        vectorAt += 2;
        rightAt += 2 * WIDTH;
      }
      for (int fours = count >> 2; fours > 0; fours--) {
        var factor = DoubleVector.broadcast(FOUR, vector[vectorAt]);
        low = DoubleVector.fromArray(FOUR, right, rightAt).fma(factor, low);
        high = DoubleVector.fromArray(FOUR, right, rightAt + 4).fma(factor, high);
        factor = DoubleVector.broadcast(FOUR, vector[vectorAt + 1]);
        low = DoubleVector.fromArray(FOUR, right, rightAt + 8).fma(factor, low);
        high = DoubleVector.fromArray(FOUR, right, rightAt + 12).fma(factor, high);
        factor = DoubleVector.broadcast(FOUR, vector[vectorAt + 2]);
        low = DoubleVector.fromArray(FOUR, right, rightAt + 16).fma(factor, low);
        high = DoubleVector.fromArray(FOUR, right, rightAt + 20).fma(factor, high);
        factor = DoubleVector.broadcast(FOUR, vector[vectorAt + 3]);
        low = DoubleVector.fromArray(FOUR, right, rightAt + 24).fma(factor, low);
        high = DoubleVector.fromArray(FOUR, right, rightAt + 28).fma(factor, high);
        vectorAt += 4;
        rightAt += 4 * WIDTH;
      }
      low.intoArray(out, outAt);
      high.intoArray(out, outAt + 4);
    } else {
      var sum = DoubleVector.fromArray(FOUR, start, startAt);
      if ((count & 1) != 0) {
        var factor = DoubleVector.broadcast(FOUR, vector[vectorAt]);
        sum = DoubleVector.fromArray(FOUR, right, rightAt).fma(factor, sum);
        vectorAt++;
        rightAt += WIDTH;
      }
      if ((count & 2) != 0) {
        var factor = DoubleVector.broadcast(FOUR, vector[vectorAt]);
        sum = DoubleVector.fromArray(FOUR, right, rightAt).fma(factor, sum);
        factor = DoubleVector.broadcast(FOUR, vector[vectorAt + 1]);
        sum = DoubleVector.fromArray(FOUR, right, rightAt + 8).fma(factor, sum);
        vectorAt += 2;
        rightAt += 2 * WIDTH;
      }
      for (int fours = count >> 2; fours > 0; fours--) {
        var factor = DoubleVector.broadcast(FOUR, vector[vectorAt]);
        sum = DoubleVector.fromArray(FOUR, right, rightAt).fma(factor, sum);
        factor = DoubleVector.broadcast(FOUR, vector[vectorAt + 1]);
        sum = DoubleVector.fromArray(FOUR, right, rightAt + 8).fma(factor, sum);
        factor = DoubleVector.broadcast(FOUR, vector[vectorAt + 2]);
        sum = DoubleVector.fromArray(FOUR, right, rightAt + 16).fma(factor, sum);
        factor = DoubleVector.broadcast(FOUR, vector[vectorAt + 3]);
        sum = DoubleVector.fromArray(FOUR, right, rightAt + 24).fma(factor, sum);
        vectorAt += 4;
        rightAt += 4 * WIDTH;
      }
      sum.intoArray(out, outAt);
    }
  }

  @Override
  public int speed() {
    return 2;
  }
}
