package org.admm.core.internal.modes.beam;

import java.util.Arrays;

/** The ends of partial plans after one stage. */
final class Nodes {
  private static final int FIRST_CAPACITY = 64;

  final int width;
  int count;
  int[] parent = new int[FIRST_CAPACITY];
  int[] mode = new int[FIRST_CAPACITY];
  int[] remaining = new int[FIRST_CAPACITY];
  double[] input = new double[FIRST_CAPACITY];
  double[] mapped = new double[FIRST_CAPACITY];
  double[] reducedCost = new double[FIRST_CAPACITY];
  double[] violation = new double[FIRST_CAPACITY];
  double[] states;

  Nodes(int width) {
    this.width = width;
    states = new double[FIRST_CAPACITY * width];
  }

  /** Returns the index of a new node, for the caller to fill. */
  int add() {
    if (count == parent.length) {
      parent = Arrays.copyOf(parent, 2 * count);
      mode = Arrays.copyOf(mode, 2 * count);
      remaining = Arrays.copyOf(remaining, 2 * count);
      input = Arrays.copyOf(input, 2 * count);
      mapped = Arrays.copyOf(mapped, 2 * count);
      reducedCost = Arrays.copyOf(reducedCost, 2 * count);
      violation = Arrays.copyOf(violation, 2 * count);
      states = Arrays.copyOf(states, 2 * count * width);
    }
    return count++;
  }

  void addFrom(Nodes other, int node) {
    int added = add();
    parent[added] = other.parent[node];
    mode[added] = other.mode[node];
    remaining[added] = other.remaining[node];
    input[added] = other.input[node];
    mapped[added] = other.mapped[node];
    reducedCost[added] = other.reducedCost[node];
    violation[added] = other.violation[node];
    System.arraycopy(other.states, node * width, states, added * width, width);
  }
}
