package org.admm.core.internal.modes;

import java.util.Arrays;

/**
 * Finds the cheapest schedule of one input, given what each mode costs at each stage: a shortest
 * path, with the switches and the minimum times. The states and the {@link Counts} play no part.
 */
public final class ShortestPath {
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
  private final boolean[] hasMinimum;
  private final int[] candidates;

  /** By one mode and another: the most by which a switch to the other can be the cheaper. */
  private final double[] advantage;

  private double[] knownSwitchCost = {};

  public ShortestPath(SwitchedInput input, int capacity) {
    this.input = input;
    modes = input.choices.length;
    cost = new double[modes][capacity];
    next = new byte[modes][capacity];
    free = new double[modes];
    entered = new double[modes];
    freeLater = new double[modes][0];
    sumLater = new double[modes][0];
    nextBarred = new int[modes];
    hasMinimum = new boolean[modes];
    candidates = new int[modes];
    advantage = new double[modes * modes];
  }

  /**
   * Writes the schedule of these stages, and returns its cost: infinite, with nothing written, if
   * there is none.
   */
  public double choose(int from, int to, Dwell start, byte[] schedule) {
    int first = Math.min(to, from + start.remaining);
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
      int count = listCandidates(k, to);
      for (int mode = 0; mode < modes; mode++) {
        if (k > from && cost[mode][k - 1] == BARRED) {
          // No path comes from it, so its cost to go will not be read.
          continue;
        }
        double best = free[mode];
        int choice = mode;
        for (int i = 0; i < count; i++) {
          int other = candidates[i];
          double value = entered[other] + switchCost[mode * modes + other];
          if (value < best && other != mode) {
            best = value;
            choice = other;
          }
        }
        free[mode] = best;
        next[mode][k] = (byte) choice;
        if (hasMinimum[mode]) {
          freeLater[mode][k] = best;
        }
      }
    }
  }

  /**
   * Takes in a stage's costs, and lists the modes that some other may be best left for. That is
   * seldom more than a few, so a sweep takes about as long as there are modes, and not their
   * square.
   */
  private int listCandidates(int k, int to) {
    int cheapest = 0;
    double least = BARRED;
    for (int mode = 0; mode < modes; mode++) {
      free[mode] += cost[mode][k];
      double value = hasMinimum[mode] ? enter(mode, k, to) : free[mode];
      entered[mode] = value;
      if (value < least) {
        least = value;
        cheapest = mode;
      }
    }
    int count = 0;
    for (int mode = 0; mode < modes; mode++) {
      candidates[count] = mode;
      count +=
          entered[mode] <= least + advantage[cheapest * modes + mode] && entered[mode] < BARRED
              ? 1
              : 0;
    }
    return count;
  }

  private void findAdvantages() {
    double[] switchCost = input.switchCost;
    if (Arrays.equals(switchCost, knownSwitchCost)) {
      return;
    }
    knownSwitchCost = switchCost.clone();
    for (int pair = 0; pair < advantage.length; pair++) {
      double most = 0;
      for (int row = 0; row < switchCost.length; row += modes) {
        double toOther = switchCost[row + pair % modes];
        most = toOther == BARRED ? most : Math.max(most, switchCost[row + pair / modes] - toOther);
      }
      advantage[pair] = most;
    }
  }

  private void begin(int to) {
    findAdvantages();
    Arrays.fill(free, 0);
    Arrays.fill(nextBarred, to);
    for (int mode = 0; mode < modes; mode++) {
      hasMinimum[mode] = input.choices[mode].hasMinimum;
      if (hasMinimum[mode]) {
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
