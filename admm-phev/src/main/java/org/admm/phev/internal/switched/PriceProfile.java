package org.admm.phev.internal.switched;

import java.util.Arrays;

/**
 * The price of battery energy, stretch by stretch.
 *
 * <p>At an optimum it falls only at the lower bound on charge and rises only at the upper one. A
 * step the wrong way, however small, is multiplied by the battery's whole range in the lower bound
 * on fuel, so the stretches on its two sides are pooled.
 */
public final class PriceProfile {
  private static final int FIRST_CAPACITY = 16;

  private int[] contacts = new int[FIRST_CAPACITY];
  private double[] prices = new double[FIRST_CAPACITY];
  private double[] weights = new double[FIRST_CAPACITY];
  private int start;
  private int count;

  void clear(int firstStage) {
    start = firstStage;
    count = 0;
  }

  /** Adds a stretch that ends at a {@link Contact}. Its weight is its response to the price. */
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

  int stretches() {
    return count;
  }

  int from(int stretch) {
    return stretch == 0 ? start : to(stretch - 1);
  }

  int to(int stretch) {
    return Math.abs(contacts[stretch]);
  }

  public double price(int stretch) {
    return prices[stretch];
  }

  public double[] byStage() {
    double[] byStage = new double[to(count - 1)];
    for (int i = 0; i < count; i++) {
      Arrays.fill(byStage, from(i), to(i), prices[i]);
    }
    return byStage;
  }
}
