package org.admm.api;

/** A block of numbers in a problem, given once for all stages or once per stage. */
public enum Field {
  /** A_k, states by states. The identity unless given. */
  A("dynamics.A", 0),
  /** B_k, states by inputs. The identity unless given. */
  B("dynamics.B", 0),
  /** c_k, the known disturbance of each state. */
  C("dynamics.c", 0),
  /** The coefficient of u² in the input map. */
  INPUT_MAP_QUADRATIC("inputMap.quadratic", 0),
  /** The coefficient of u in the input map: 1 if no part of the map is given, otherwise 0. */
  INPUT_MAP_LINEAR("inputMap.linear", 0),
  /** The constant in the input map. */
  INPUT_MAP_CONSTANT("inputMap.constant", 0),
  /** The coefficient of u² in the cost, not negative. */
  INPUT_COST_QUADRATIC("inputCost.quadratic", 0),
  /** The coefficient of u in the cost. */
  INPUT_COST_LINEAR("inputCost.linear", 0),
  /** The constant in the input cost. */
  INPUT_COST_CONSTANT("inputCost.constant", 0),
  /** The coefficient of x² in the cost, not negative. */
  STATE_COST_QUADRATIC("stateCost.quadratic", 0),
  /** The coefficient of x in the cost. */
  STATE_COST_LINEAR("stateCost.linear", 0),
  /** The constant in the state cost. */
  STATE_COST_CONSTANT("stateCost.constant", 0),
  /** The least input; negative infinity for none. */
  INPUT_LOWER("inputBounds.lower", Double.NEGATIVE_INFINITY),
  /** The greatest input; infinity for none. */
  INPUT_UPPER("inputBounds.upper", Double.POSITIVE_INFINITY),
  /** The least state; negative infinity for none. */
  STATE_LOWER("stateBounds.lower", Double.NEGATIVE_INFINITY),
  /** The greatest state; infinity for none. */
  STATE_UPPER("stateBounds.upper", Double.POSITIVE_INFINITY),
  /** The cost per unit by which a state leaves its bounds; infinity makes them hard. */
  STATE_PENALTY("stateBounds.penalty", Double.POSITIVE_INFINITY);

  private final String path;
  private final double absent;

  Field(String path, double absent) {
    this.path = path;
    this.absent = absent;
  }

  /** Returns the name used in messages and problem files, such as {@code inputBounds.lower}. */
  public String path() {
    return path;
  }

  /** Returns the value that means "none": an infinity for bounds and penalties, otherwise 0. */
  public double absent() {
    return absent;
  }

  /** Returns how many numbers this field holds for one stage. */
  public int width(int states, int inputs) {
    return switch (this) {
      case A -> states * states;
      case B -> states * inputs;
      case C,
          STATE_COST_QUADRATIC,
          STATE_COST_LINEAR,
          STATE_COST_CONSTANT,
          STATE_LOWER,
          STATE_UPPER,
          STATE_PENALTY ->
          states;
      default -> inputs;
    };
  }

  /** Replaces, in a field of bounds, the huge numbers that other solvers take for infinity. */
  void openHugeBounds(double[] values, int from, int to) {
    if (this != STATE_PENALTY && absent != 0) {
      for (int i = from; i < to; i++) {
        if (absent > 0
            ? values[i] >= ControlProblem.NO_BOUND
            : values[i] <= -ControlProblem.NO_BOUND) {
          values[i] = absent;
        }
      }
    }
  }

  /** Checks {@code count} values, of which the first belongs to {@code firstStage}. */
  void check(double[] values, int count, int width, int firstStage) {
    boolean curvature = this == INPUT_COST_QUADRATIC || this == STATE_COST_QUADRATIC;
    double least = this == STATE_PENALTY ? Double.MIN_VALUE : curvature ? 0 : -Double.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      double value = values[i];
      if (!(value >= least && value <= Double.MAX_VALUE) && value != absent) {
        String cause =
            !Double.isFinite(value)
                ? "it must be a finite number"
                : curvature ? "a negative value makes the cost concave" : "it must be positive";
        throw new InvalidProblemException(
            path, firstStage + i / width, "entry " + i % width + " is " + value + "; " + cause);
      }
    }
  }
}
