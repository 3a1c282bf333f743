package org.admm.api;

/**
 * The fields of targets, dense weights, outputs, input rates and a free x_0. The outputs of stage k
 * are {@code y_k = C x_{k+1} + D u_k + E x_k + constant}, and its rates are {@code u_k − u_{k−1}}.
 */
public enum ExtraField implements ProblemField {
  /** Makes the input cost's square terms those of u − target. Its linear term stays one of u. */
  INPUT_COST_TARGET("inputCost.target", 0),
  /** A positive semidefinite M, inputs by inputs, that adds (u − target)ᵀ M (u − target). */
  INPUT_COST_MATRIX("inputCost.matrix", 0),
  /** Makes the state cost's square terms those of x − target. Its linear term stays one of x. */
  STATE_COST_TARGET("stateCost.target", 0),
  /** A positive semidefinite M, states by states, that adds (x − target)ᵀ M (x − target). */
  STATE_COST_MATRIX("stateCost.matrix", 0),
  /** C_k, outputs by states. */
  OUTPUT_C("outputs.C", 0),
  /** D_k, outputs by inputs. It acts on u itself, not on b(u). */
  OUTPUT_D("outputs.D", 0),
  /** E_k, outputs by states. */
  OUTPUT_E("outputs.E", 0),
  /** The constant in each output. */
  OUTPUT_CONSTANT("outputs.constant", 0),
  /** The coefficient of (y − target)² in the cost, not negative. */
  OUTPUT_COST_QUADRATIC("outputCost.quadratic", 0),
  /** The coefficient of y in the cost. */
  OUTPUT_COST_LINEAR("outputCost.linear", 0),
  /** The constant in the output cost. */
  OUTPUT_COST_CONSTANT("outputCost.constant", 0),
  /** The target of each output. */
  OUTPUT_COST_TARGET("outputCost.target", 0),
  /** The least output; negative infinity for none. */
  OUTPUT_LOWER("outputBounds.lower", Double.NEGATIVE_INFINITY),
  /** The greatest output; infinity for none. */
  OUTPUT_UPPER("outputBounds.upper", Double.POSITIVE_INFINITY),
  /** The cost per unit by which an output leaves its bounds; infinity makes them hard. */
  OUTPUT_PENALTY("outputBounds.penalty", Double.POSITIVE_INFINITY),
  /** The least rate; negative infinity for none. */
  RATE_LOWER("rateBounds.lower", Double.NEGATIVE_INFINITY),
  /** The greatest rate; infinity for none. Both bounds at 0 hold the input. */
  RATE_UPPER("rateBounds.upper", Double.POSITIVE_INFINITY),
  /** The coefficient of the squared rate in the cost, not negative. */
  RATE_COST_QUADRATIC("rateCost.quadratic", 0),
  /**
   * The cost per squared unit by which a state leaves its bounds. Where it is positive they are
   * soft, and an infinite {@link Field#STATE_PENALTY} means that there is no cost per unit.
   */
  STATE_QUADRATIC_PENALTY("stateBounds.quadraticPenalty", 0),
  /** The same for an output, beside {@link #OUTPUT_PENALTY}. */
  OUTPUT_QUADRATIC_PENALTY("outputBounds.quadraticPenalty", 0),
  /**
   * Frees an entry of x_0, at this cost per squared unit from the stated x_0, which may be zero.
   * Infinity leaves it given. Of this and the next three fields, the first stage counts.
   */
  START_WEIGHT("freeStart.weight", Double.POSITIVE_INFINITY),
  /**
   * A positive semidefinite weight on the same differences. It frees the entries that it weighs.
   */
  START_MATRIX("freeStart.matrix", 0),
  /** The least value of a free entry of x_0; negative infinity for none. */
  START_LOWER("freeStart.lower", Double.NEGATIVE_INFINITY),
  /** The greatest value of a free entry of x_0; infinity for none. */
  START_UPPER("freeStart.upper", Double.POSITIVE_INFINITY);

  private final String path;
  private final double absent;

  ExtraField(String path, double absent) {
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

  @Override
  public int width(int states, int inputs, int outputs) {
    return switch (this) {
      case INPUT_COST_TARGET, RATE_LOWER, RATE_UPPER, RATE_COST_QUADRATIC -> inputs;
      case INPUT_COST_MATRIX -> inputs * inputs;
      case STATE_COST_TARGET, STATE_QUADRATIC_PENALTY, START_WEIGHT, START_LOWER, START_UPPER ->
          states;
      case STATE_COST_MATRIX, START_MATRIX -> states * states;
      case OUTPUT_C, OUTPUT_E -> outputs * states;
      case OUTPUT_D -> outputs * inputs;
      default -> outputs;
    };
  }
}
