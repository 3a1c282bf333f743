package org.admm.api;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An optimal control problem over a finite horizon. Immutable, so threads may share it.
 *
 * <pre>
 * minimise   Σ g_k(u_k) + f_k(x_{k+1})
 * subject to x_{k+1} = A_k x_k + B_k b_k(u_k) + c_k,   boxes on u_k and x_{k+1}
 * </pre>
 *
 * <p>The costs g and f are convex. The input map b may be nonlinear.
 */
public final class ControlProblem {
  /** The most stages that a problem may have. */
  public static final int MAX_HORIZON = 5_000_000;

  /** The most that horizon × (states + inputs)² may be. */
  public static final int MAX_SIZE = 400_000_000;

  /** An upper bound of at least this, or a lower one of at most its negative, is no bound. */
  public static final double NO_BOUND = 1e19;

  private final int horizon;
  private final int inputs;
  private final double[] initialState;
  private final Map<Field, double[]> values = new EnumMap<>(Field.class);
  final @Nullable StageFunction inputMap;
  final @Nullable StageFunction inputCost;
  final @Nullable StageFunction stateCost;

  private ControlProblem(Builder builder) {
    horizon = builder.horizon;
    initialState = builder.initialState;
    inputs = builder.inputs < 0 ? states() : builder.inputs;
    inputMap = builder.inputMap;
    inputCost = builder.inputCost;
    stateCost = builder.stateCost;
    ProblemChecks.requireSize(horizon, states(), inputs);
    ProblemChecks.requireState(initialState, states());
    for (Field field : Field.values()) {
      double[] flat = builder.valuesOf(field).flatten(field, horizon, states(), inputs);
      field.check(flat, flat.length, field.width(states(), inputs), 0);
      values.put(field, flat);
    }
    requireOrdered(Field.INPUT_LOWER, Field.INPUT_UPPER, inputs);
    requireOrdered(Field.STATE_LOWER, Field.STATE_UPPER, states());
  }

  /**
   * Starts a problem with this many stages.
   *
   * @throws InvalidProblemException unless it is from 1 to {@link #MAX_HORIZON}
   */
  public static Builder horizon(int stages) {
    if (stages < 1 || stages > MAX_HORIZON) {
      throw new InvalidProblemException(
          "horizon", "it is " + stages + "; the limits are 1 and " + MAX_HORIZON + " stages");
    }
    return new Builder(stages);
  }

  /** Returns the number of stages. */
  public int stages() {
    return horizon;
  }

  /** Returns the number of states. */
  public int states() {
    return initialState.length;
  }

  /** Returns the number of inputs. */
  public int inputs() {
    return inputs;
  }

  /** Returns a copy of x_0. */
  public double[] initialState() {
    return initialState.clone();
  }

  /** Returns a flat copy of a field: one stage if it was given once, otherwise every stage. */
  public double[] values(Field field) {
    return stored(field).clone();
  }

  /** Returns one number of a field. The entries of a matrix count row by row. */
  public double value(Field field, int stage, int entry) {
    int width = field.width(states(), inputs);
    Objects.checkIndex(stage, horizon);
    Objects.checkIndex(entry, width);
    double[] flat = stored(field);
    return flat[flat.length == width ? entry : stage * width + entry];
  }

  /** Returns whether the fields state the whole problem, with no {@link StageFunction} in it. */
  public boolean isQuadratic() {
    return inputMap == null && inputCost == null && stateCost == null;
  }

  double[] stored(Field field) {
    return Objects.requireNonNull(values.get(field));
  }

  private void requireOrdered(Field lower, Field upper, int width) {
    int count = Math.max(stored(lower).length, stored(upper).length);
    ProblemChecks.requireOrdered(lower, stored(lower), stored(upper), count, width);
  }

  /**
   * Collects a problem. Only the initial state is required. Arrays are copied, a later call
   * replaces an earlier one, and an argument with a row per stage may have one row for all stages.
   */
  public static final class Builder {
    private final int horizon;
    private final Map<Field, FieldValues> given = new EnumMap<>(Field.class);
    private double[] initialState = {};
    private int inputs = -1;
    private @Nullable StageFunction inputMap;
    private @Nullable StageFunction inputCost;
    private @Nullable StageFunction stateCost;

    private Builder(int horizon) {
      this.horizon = horizon;
    }

    /** Sets x_0, and with it the number of states. It may lie outside the state bounds. */
    public Builder initialState(double... state) {
      initialState = state.clone();
      return this;
    }

    /** Sets A and B for all stages. B has a column per input. */
    public Builder dynamics(double[][] a, double[][] b) {
      return dynamics(new double[][][] {a}, new double[][][] {b});
    }

    /** Sets A_k and B_k for each stage. */
    public Builder dynamics(double[][][] a, double[][][] b) {
      inputs = b.length == 0 || b[0].length == 0 ? 0 : b[0][0].length;
      return put(Field.A, FieldValues.matrices(a)).put(Field.B, FieldValues.matrices(b));
    }

    /** Sets c for all stages. */
    public Builder disturbance(double... c) {
      return put(Field.C, FieldValues.rows(c));
    }

    /** Sets c_k for each stage. */
    public Builder disturbance(double[][] c) {
      return put(Field.C, FieldValues.rows(c));
    }

    /** Sets a quadratic input map b. Without a map, b(u) = u. */
    public Builder inputMap(Quadratic map) {
      inputMap = null;
      return put(Field.INPUT_MAP_QUADRATIC, Field.INPUT_MAP_LINEAR, Field.INPUT_MAP_CONSTANT, map);
    }

    /** Sets any input map b. */
    public Builder inputMap(StageFunction map) {
      inputMap = map;
      return remove(Field.INPUT_MAP_QUADRATIC, Field.INPUT_MAP_LINEAR, Field.INPUT_MAP_CONSTANT);
    }

    /** Sets a quadratic input cost g. */
    public Builder inputCost(Quadratic cost) {
      inputCost = null;
      return put(
          Field.INPUT_COST_QUADRATIC, Field.INPUT_COST_LINEAR, Field.INPUT_COST_CONSTANT, cost);
    }

    /** Sets any convex input cost g. */
    public Builder inputCost(StageFunction cost) {
      inputCost = cost;
      return remove(Field.INPUT_COST_QUADRATIC, Field.INPUT_COST_LINEAR, Field.INPUT_COST_CONSTANT);
    }

    /** Sets a quadratic state cost f. */
    public Builder stateCost(Quadratic cost) {
      stateCost = null;
      return put(
          Field.STATE_COST_QUADRATIC, Field.STATE_COST_LINEAR, Field.STATE_COST_CONSTANT, cost);
    }

    /** Sets any convex state cost f. At stage k it is a function of x_{k+1}. */
    public Builder stateCost(StageFunction cost) {
      stateCost = cost;
      return remove(Field.STATE_COST_QUADRATIC, Field.STATE_COST_LINEAR, Field.STATE_COST_CONSTANT);
    }

    /** Bounds every input alike. An infinite bound is none. */
    public Builder inputBounds(double lower, double upper) {
      return put(Field.INPUT_LOWER, FieldValues.uniform(lower))
          .put(Field.INPUT_UPPER, FieldValues.uniform(upper));
    }

    /** Bounds each input, at all stages. */
    public Builder inputBounds(double[] lower, double[] upper) {
      return inputBounds(new double[][] {lower}, new double[][] {upper});
    }

    /** Bounds each input at each stage. */
    public Builder inputBounds(double[][] lower, double[][] upper) {
      return put(Field.INPUT_LOWER, FieldValues.rows(lower))
          .put(Field.INPUT_UPPER, FieldValues.rows(upper));
    }

    /** Bounds every state alike, from x_1 on. An infinite bound is none. */
    public Builder stateBounds(double lower, double upper) {
      return put(Field.STATE_LOWER, FieldValues.uniform(lower))
          .put(Field.STATE_UPPER, FieldValues.uniform(upper));
    }

    /** Bounds each state, from x_1 on. */
    public Builder stateBounds(double[] lower, double[] upper) {
      return stateBounds(new double[][] {lower}, new double[][] {upper});
    }

    /** Bounds each state at each stage; row k is for x_{k+1}. */
    public Builder stateBounds(double[][] lower, double[][] upper) {
      return put(Field.STATE_LOWER, FieldValues.rows(lower))
          .put(Field.STATE_UPPER, FieldValues.rows(upper));
    }

    /**
     * Lets each state leave its bounds at a cost per unit and stage; infinity keeps them hard. The
     * penalty is exact: above the bound's multiplier, a bound that can be met is met.
     */
    public Builder softStateBounds(double... penalties) {
      return put(Field.STATE_PENALTY, FieldValues.rows(penalties));
    }

    /** Sets the number of inputs, for use with {@code set(Field.B, …)}. */
    public Builder inputs(int count) {
      inputs = Math.max(count, 0);
      return this;
    }

    /** Sets any field from a flat array that holds one stage, for all, or every stage. */
    public Builder set(Field field, double... values) {
      return put(field, FieldValues.flat(values));
    }

    /**
     * Returns the problem.
     *
     * @throws InvalidProblemException for a wrong dimension, a number that is not finite, crossed
     *     bounds, a concave quadratic cost, or a size above {@link #MAX_SIZE}
     */
    public ControlProblem build() {
      return new ControlProblem(this);
    }

    private Builder put(Field field, FieldValues values) {
      given.put(field, values);
      return this;
    }

    private Builder put(Field quadratic, Field linear, Field constant, Quadratic function) {
      return put(quadratic, FieldValues.rows(function.quadratic))
          .put(linear, FieldValues.rows(function.linear))
          .put(constant, FieldValues.rows(function.constant));
    }

    private Builder remove(Field... fields) {
      for (Field field : fields) {
        given.remove(field);
      }
      return this;
    }

    private FieldValues valuesOf(Field field) {
      FieldValues values = given.get(field);
      if (values != null) {
        return values;
      }
      if (field == Field.A || field == Field.B) {
        return FieldValues.identity();
      }
      boolean identityMap =
          field == Field.INPUT_MAP_LINEAR
              && !given.containsKey(Field.INPUT_MAP_QUADRATIC)
              && !given.containsKey(Field.INPUT_MAP_CONSTANT);
      return FieldValues.uniform(identityMap ? 1 : field.absent());
    }
  }
}
