package org.admm.core.internal.modes.lagrangian;

import java.util.Arrays;

/**
 * The price of the level, segment by segment.
 *
 * <p>By complementary slackness it falls only at the floor and rises only at the ceiling. A step
 * the wrong way, however small, costs the lower bound that step times the whole range of the
 * storage. So the two segments are then given their weighted mean, as in the
 * pool-adjacent-violators algorithm.
 */
final class MultiplierProfile {
  private static final int FIRST_CAPACITY = 16;

  private int[] contacts = new int[FIRST_CAPACITY];
  private double[] prices = new double[FIRST_CAPACITY];
  private double[] weights = new double[FIRST_CAPACITY];
  private int count;

  void clear() {
    count = 0;
  }

  /**
   * Adds a segment that ends at a level, negated for the ceiling. Its weight is its response to the
   * price.
   */
  void append(int contact, double price, double response) {
    double pooled = price;
    double weight = response + Double.MIN_NORMAL;
    while (count > 0 && (pooled - prices[count - 1]) * contacts[count - 1] > 0) {
      count--;
      weight += weights[count];
      pooled += (prices[count] - pooled) * (weights[count] / weight);
    }
    if (count == contacts.length) {
      contacts = Arrays.copyOf(contacts, 2 * count);
      prices = Arrays.copyOf(prices, 2 * count);
      weights = Arrays.copyOf(weights, 2 * count);
    }
    contacts[count] = contact;
    prices[count] = pooled;
    weights[count++] = weight;
  }

  void write(double[] byStage) {
    for (int i = 0; i < count; i++) {
      Arrays.fill(
          byStage, i == 0 ? 0 : Math.abs(contacts[i - 1]), Math.abs(contacts[i]), prices[i]);
    }
  }
}
