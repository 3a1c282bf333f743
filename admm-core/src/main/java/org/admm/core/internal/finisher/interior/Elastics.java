package org.admm.core.internal.finisher.interior;

/**
 * Soft bounds in the interior-point method. Each gets two variables behind the problem's own: the
 * excess s, which costs penalty·s + weight·s², and the state moved back by s, which meets the
 * bound. Both are eliminated before the Riccati recursion, so it keeps its size.
 */
final class Elastics {
  private int[] state = {};
  private double[] sign = {};
  private double[] penalty = {};
  private double[] weight = {};
  private int first;
  private int count;

  void reserve(int capacity) {
    if (capacity <= state.length) {
      return;
    }
    state = new int[capacity];
    sign = new double[capacity];
    penalty = new double[capacity];
    weight = new double[capacity];
  }

  /** Forgets all bounds. New ones take the variables from {@code firstVariable} on. */
  void clear(int firstVariable) {
    first = firstVariable;
    count = 0;
  }

  /** Returns the number of variables, these included. */
  int end() {
    return first + 2 * count;
  }

  /**
   * Adds a soft bound on {@code w[index]}. Returns the moved state's index; the excess follows it.
   */
  int add(int index, double side, double perUnit, double perSquare) {
    state[count] = index;
    sign[count] = side;
    penalty[count] = perUnit;
    weight[count] = perSquare;
    return first + 2 * count++;
  }

  /** Writes the cost's derivatives by the extra variables. */
  void differentiate(double[] w, double[] curvature, double[] gradient) {
    for (int e = 0, moved = first; e < count; e++, moved += 2) {
      w[moved] = w[state[e]] + sign[e] * w[moved + 1];
      curvature[moved] = 0;
      curvature[moved + 1] = 2 * weight[e];
      gradient[moved] = 0;
      gradient[moved + 1] = penalty[e] + 2 * weight[e] * w[moved + 1];
    }
  }

  void foldCurvature(double[] curvature) {
    for (int e = 0, moved = first; e < count; e++, moved += 2) {
      curvature[state[e]] +=
          curvature[moved] * curvature[moved + 1] / (curvature[moved] + curvature[moved + 1]);
    }
  }

  /**
   * Adds the extra variables' pull to their states' gradients, or takes it back for a sign of −1.
   */
  void foldGradient(double[] curvature, double[] gradient, double direction) {
    for (int e = 0, moved = first; e < count; e++, moved += 2) {
      double pull =
          gradient[moved] * curvature[moved + 1] - sign[e] * gradient[moved + 1] * curvature[moved];
      gradient[state[e]] += direction * pull / (curvature[moved] + curvature[moved + 1]);
    }
  }

  /** Completes a step of the states with that of the extra variables. */
  void unfold(double[] curvature, double[] gradient, double[] step) {
    for (int e = 0, moved = first; e < count; e++, moved += 2) {
      double inverse = 1 / (curvature[moved] + curvature[moved + 1]);
      double pull = gradient[moved] + sign[e] * gradient[moved + 1];
      step[moved] = (curvature[moved + 1] * step[state[e]] - pull) * inverse;
      step[moved + 1] = -sign[e] * (curvature[moved] * step[state[e]] + pull) * inverse;
    }
  }
}
