package org.admm.api;

/** The fields that every problem has. {@link ExtraField} has the others. */
public enum Field implements ProblemField {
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

  @Override
  public String path() {
    return path;
  }

  @Override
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

  @Override
  public int width(int states, int inputs, int outputs) {
    return width(states, inputs);
  }
}
