package org.admm.core.internal.modes;

import java.util.Arrays;

/**
 * Finds the cheapest schedule of one input, given what each mode costs at each stage: a shortest
 * path, with the switches and the minimum times. The states play no part.
 */
public final class Paths {
  private static final double BARRED = Double.POSITIVE_INFINITY;

  /** By mode and stage; infinite where a mode may not be used. The caller fills it. */
  public final double[][] cost;

  private final SwitchedInput input;
  private final int modes;

  /** By the mode before a stage, and that stage. */
  private final byte[][] next;

  private final double[] free;
  private final double[] entered;

  // Only for a mode with a minimum: the cost to go once it is free, and the sum of its own later
  // costs.
  private final double[][] freeLater;
  private final double[][] sumLater;
  private final int[] nextBarred;

  public Paths(SwitchedInput input, int capacity) {
    this.input = input;
    modes = input.choices.length;
    cost = new double[modes][capacity];
    next = new byte[modes][capacity];
    free = new double[modes];
    entered = new double[modes];
    freeLater = new double[modes][0];
    sumLater = new double[modes][0];
    nextBarred = new int[modes];
  }

  /**
   * Writes the schedule of these stages, and returns its cost: infinite, with nothing written, if
   * there is none.
   */
  public double choose(int from, int to, Dwell start, byte[] schedule) {
    int first = Math.min(to, from + start.owed);
    double total = 0;
    for (int k = from; k < first; k++) {
      total += cost[start.mode][k];
    }
    if (modes == 2 && !input.choices[0].hasMinimum && !input.choices[1].hasMinimum) {
      sweepTwoModes(first, to);
    } else {
      sweep(first, to);
    }
    total += free[start.mode];
    if (total < BARRED) {
      Arrays.fill(schedule, from, first, (byte) start.mode);
      follow(first, to, start.mode, schedule);
    }
    return total;
  }

  /** Returns where the mode of stage k ends. */
  public static int endOfRun(byte[] schedule, int k, int to) {
    int length = Arrays.mismatch(schedule, k, to - 1, schedule, k + 1, to);
    return length < 0 ? to : k + length + 1;
  }

  /** The commonest case, with both costs to go in registers. */
  private void sweepTwoModes(int from, int to) {
    double[] ofFirst = cost[0];
    double[] ofSecond = cost[1];
    byte[] fromFirst = next[0];
    byte[] fromSecond = next[1];
    double up = input.switchCost[1];
    double down = input.switchCost[2];
    double first = 0;
    double second = 0;
    for (int k = to - 1; k >= from; k--) {
      double inFirst = first + ofFirst[k];
      double inSecond = second + ofSecond[k];
      first = inFirst;
      second = inSecond;
      byte afterFirst = 0;
      byte afterSecond = 1;
      if (inSecond + up < inFirst) {
        first = inSecond + up;
        afterFirst = 1;
      }
      if (inFirst + down < inSecond) {
        second = inFirst + down;
        afterSecond = 0;
      }
      fromFirst[k] = afterFirst;
      fromSecond[k] = afterSecond;
    }
    free[0] = first;
    free[1] = second;
  }

  private void sweep(int from, int to) {
    begin(to);
    double[] switchCost = input.switchCost;
    for (int k = to - 1; k >= from; k--) {
      for (int mode = 0; mode < modes; mode++) {
        free[mode] += cost[mode][k];
        entered[mode] = input.choices[mode].hasMinimum ? enter(mode, k, to) : free[mode];
      }
      for (int mode = 0; mode < modes; mode++) {
        double best = free[mode];
        int choice = mode;
        for (int other = 0; other < modes; other++) {
          double value = entered[other] + switchCost[mode * modes + other];
          if (value < best && other != mode) {
            best = value;
            choice = other;
          }
        }
        free[mode] = best;
        next[mode][k] = (byte) choice;
        if (input.choices[mode].hasMinimum) {
          freeLater[mode][k] = best;
        }
      }
    }
  }

  private void begin(int to) {
    Arrays.fill(free, 0);
    Arrays.fill(nextBarred, to);
    for (int mode = 0; mode < modes; mode++) {
      if (input.choices[mode].hasMinimum) {
        if (freeLater[mode].length == 0) {
          freeLater[mode] = new double[cost[mode].length + 1];
          sumLater[mode] = new double[cost[mode].length + 1];
        }
        freeLater[mode][to] = 0;
        sumLater[mode][to] = 0;
      }
    }
  }

  private double enter(int mode, int k, int to) {
    boolean barred = cost[mode][k] == BARRED;
    nextBarred[mode] = barred ? k : nextBarred[mode];
    double[] sum = sumLater[mode];
    sum[k] = sum[k + 1] + (barred ? 0 : cost[mode][k]);
    int end = k + Math.min(to - k, input.choices[mode].minimumStages(k));
    return end > nextBarred[mode] ? BARRED : sum[k] - sum[end] + freeLater[mode][end];
  }

  private void follow(int from, int to, int before, byte[] schedule) {
    int mode = before;
    for (int k = from; k < to; ) {
      int run = k;
      k = next[mode][k] == mode ? endOfRun(next[mode], k, to) : k;
      Arrays.fill(schedule, run, k, (byte) mode);
      if (k < to) {
        mode = next[mode][k];
        int end = k + Math.min(to - k, input.choices[mode].minimumStages(k));
        Arrays.fill(schedule, k, end, (byte) mode);
        k = end;
      }
    }
  }
}
