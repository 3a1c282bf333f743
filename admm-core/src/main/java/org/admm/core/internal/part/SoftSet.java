package org.admm.core.internal.part;

/** The proximal step of {@code limit · distance to a set}, from that of the set itself. */
final class SoftSet {
  private SoftSet() {}

  /**
   * Moves an answer towards its target until the multiplier, {@code penalty · |target − answer|},
   * is at most the limit. Returns whether it had to move.
   *
   * @param from where the entries begin in the target
   * @param at where they begin in the answer
   */
  static boolean giveWay(
      double[] target, int from, double[] answer, int at, int count, double penalty, double limit) {
    if (limit == Double.POSITIVE_INFINITY) {
      return false;
    }
    double kept = limit / (penalty * distance(target, from, answer, at, count));
    for (int i = 0; kept < 1 && i < count; i++) {
      answer[at + i] = target[from + i] + kept * (answer[at + i] - target[from + i]);
    }
    return kept < 1;
  }

  static double distance(double[] first, int from, double[] second, int at, int count) {
    double square = 0;
    for (int i = 0; i < count; i++) {
      square += (first[from + i] - second[at + i]) * (first[from + i] - second[at + i]);
    }
    return Math.sqrt(square);
  }
}
