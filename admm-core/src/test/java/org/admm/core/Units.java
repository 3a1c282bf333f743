package org.admm.core;

import java.util.SplittableRandom;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.ProblemField;

/** The factors by which a change of units multiplies each state, input and output, and the cost. */
@SuppressWarnings("ArrayRecordComponent")
record Units(double[] x, double[] u, double[] y, double cost) {
  private static final int DECADES = 6;

  static Units random(long seed, FeatureProblem problem) {
    var random = new SplittableRandom(~seed);
    return new Units(
        factors(random, problem.states),
        factors(random, problem.inputs),
        factors(random, problem.outputs),
        factors(random, 1)[0]);
  }

  /** Returns the factor of one entry of a field. */
  double of(ProblemField field, int e) {
    int n = x.length;
    int m = u.length;
    if (field instanceof Field basic) {
      return switch (basic) {
        case A -> x[e / n] / x[e % n];
        case B -> x[e / m] / u[e % m];
        case C, STATE_LOWER, STATE_UPPER -> x[e];
        case INPUT_MAP_QUADRATIC -> 1 / u[e];
        case INPUT_MAP_LINEAR -> 1;
        case INPUT_MAP_CONSTANT, INPUT_LOWER, INPUT_UPPER -> u[e];
        case INPUT_COST_QUADRATIC -> cost / (u[e] * u[e]);
        case INPUT_COST_LINEAR -> cost / u[e];
        case STATE_COST_QUADRATIC -> cost / (x[e] * x[e]);
        case STATE_COST_LINEAR, STATE_PENALTY -> cost / x[e];
        case INPUT_COST_CONSTANT, STATE_COST_CONSTANT -> cost;
      };
    }
    return switch ((ExtraField) field) {
      case INPUT_COST_TARGET, RATE_LOWER, RATE_UPPER -> u[e];
      case INPUT_COST_MATRIX -> cost / (u[e / m] * u[e % m]);
      case STATE_COST_TARGET, START_LOWER, START_UPPER -> x[e];
      case STATE_QUADRATIC_PENALTY, START_WEIGHT -> cost / (x[e] * x[e]);
      case STATE_COST_MATRIX, START_MATRIX -> cost / (x[e / n] * x[e % n]);
      case OUTPUT_C, OUTPUT_E -> y[e / n] / x[e % n];
      case OUTPUT_D -> y[e / m] / u[e % m];
      case OUTPUT_CONSTANT, OUTPUT_COST_TARGET, OUTPUT_LOWER, OUTPUT_UPPER -> y[e];
      case OUTPUT_COST_QUADRATIC, OUTPUT_QUADRATIC_PENALTY -> cost / (y[e] * y[e]);
      case OUTPUT_COST_LINEAR, OUTPUT_PENALTY -> cost / y[e];
      case OUTPUT_COST_CONSTANT -> cost;
      case RATE_COST_QUADRATIC -> cost / (u[e] * u[e]);
    };
  }

  private static double[] factors(SplittableRandom random, int count) {
    return random.doubles(count, -DECADES, DECADES).map(power -> Math.pow(10, power)).toArray();
  }
}
