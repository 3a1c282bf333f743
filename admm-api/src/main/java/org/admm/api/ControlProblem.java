package org.admm.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An optimal control problem over a finite horizon. Immutable, so threads may share it.
 *
 * <pre>
 * minimise   Σ g_k(u_k) + f_k(x_{k+1})
 * subject to x_{k+1} = A_k x_k + B_k b_k(u_k) + c_k,   boxes on u_k and x_{k+1}
 * </pre>
 *
 * <p>The costs g and f are convex. The input map b may be nonlinear. A problem may also have
 * outputs, dense weights and input rates, which {@link ExtraField} describes, {@link StageSet}s and
 * {@link Modes}.
 */
public final class ControlProblem {
  /** The most stages that a problem may have. */
  public static final int MAX_HORIZON = 5_000_000;

  /** The most that horizon × (states + inputs)² may be. */
  public static final int MAX_SIZE = 400_000_000;

  /** An upper bound of at least this, or a lower one of at most its negative, is no bound. */
  public static final double NO_BOUND = 1e19;

  final Sizes sizes;
  final Map<Term, StageFunction> functions = new EnumMap<>(Term.class);

  /**
   * The costs whose target came from {@link Quadratic#tracking}, and shows in their coefficients.
   */
  final Set<Term> tracking = EnumSet.noneOf(Term.class);

  private final double[] initialState;
  private final double @Nullable [] previousInput;
  private final double[][] values = new double[Fields.ALL.size()][];
  private final boolean[] present = new boolean[values.length];
  private final List<StageSet> inputSets;
  private final List<StageSet> stateSets;
  private final Map<Integer, Modes> modes;

  private ControlProblem(Builder builder) {
    initialState = builder.initialState;
    previousInput = builder.previousInput;
    sizes =
        new Sizes(
            builder.horizon,
            initialState.length,
            builder.inputs < 0 ? initialState.length : builder.inputs,
            builder.outputs);
    functions.putAll(builder.functions);
    inputSets = List.copyOf(builder.inputSets);
    stateSets = List.copyOf(builder.stateSets);
    ProblemChecks.requireSize(sizes);
    ProblemChecks.requireVector("x0", initialState, states());
    if (previousInput != null) {
      ProblemChecks.requireVector("previousInput", previousInput, inputs());
    }
    for (ProblemField field : Fields.ALL) {
      double[] flat = builder.flatten(field, sizes);
      ExtraField quadratic = Fields.quadraticPenaltyOf(field);
      store(
          field,
          quadratic == null ? flat : Fields.withoutZeros(flat, builder.flatten(quadratic, sizes)));
    }
    for (ProblemField field : Fields.ALL) {
      if (Fields.isOfFreeStart(field) && has(field)) {
        ProblemChecks.requireFreeStart(field, hasFreeStart(), functions);
      }
    }
    for (Term cost : builder.tracking.keySet()) {
      if (!has(cost.matrix())) {
        tracking.add(cost);
      }
    }
    for (List<ProblemField> bounds : Fields.BOUNDS) {
      double[] lower = stored(bounds.get(0));
      double[] upper = stored(bounds.get(1));
      ProblemChecks.requireOrdered(
          bounds.get(0),
          lower,
          upper,
          Math.max(lower.length, upper.length),
          sizes.width(bounds.get(0)));
    }
    for (StageSet set : inputSets) {
      set.requireFit("inputSet", inputs());
    }
    for (StageSet set : stateSets) {
      set.requireFit("stateSet", states());
    }
    modes = Collections.unmodifiableMap(new TreeMap<>(builder.modes));
    modes.forEach(
        (input, ofInput) -> {
          ProblemChecks.requireSwitchable(input, inputs(), functions);
          ofInput.check(input, stages(), false);
        });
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
    return sizes.stages();
  }

  /** Returns the number of states. */
  public int states() {
    return initialState.length;
  }

  /** Returns the number of inputs. */
  public int inputs() {
    return sizes.inputs();
  }

  /** Returns the number of outputs. */
  public int outputs() {
    return sizes.outputs();
  }

  /** Returns a copy of u_{−1}. Without it the first change of the inputs is free. */
  public Optional<double[]> previousInput() {
    return previousInput == null ? Optional.empty() : Optional.of(previousInput.clone());
  }

  /** Returns the sets that the inputs must lie in. */
  public List<StageSet> inputSets() {
    return inputSets;
  }

  /** Returns the sets that the states must lie in. */
  public List<StageSet> stateSets() {
    return stateSets;
  }

  /** Returns the modes of each input that has any, in the order of the inputs. */
  public Map<Integer, Modes> modes() {
    return modes;
  }

  /** Returns a copy of x_0. */
  public double[] initialState() {
    return initialState.clone();
  }

  /** Returns whether the solver chooses x_0, for which {@link #initialState} is then the target. */
  public boolean hasFreeStart() {
    return has(ExtraField.START_WEIGHT) || has(ExtraField.START_MATRIX);
  }

  /** Returns a flat copy of a field: one stage if it was given once, otherwise every stage. */
  public double[] values(Field field) {
    return values((ProblemField) field);
  }

  /**
   * The same, for a field of either kind. A target from {@link Quadratic#tracking} is multiplied
   * out.
   */
  public double[] values(ProblemField field) {
    Term cost = Term.of(field);
    if (cost == null || !tracking.contains(cost) || field == cost.quadratic) {
      return stored(field).clone();
    }
    int width = sizes.width(field);
    double[] flat =
        new double
            [Math.max(stored(cost.quadratic).length, stored(cost.target()).length)
                / sizes.width(cost.target())
                * width];
    Arrays.setAll(flat, e -> value(field, e / width, e % width));
    return flat;
  }

  /** Returns one number of a field. The entries of a matrix count row by row. */
  public double value(Field field, int stage, int entry) {
    return value((ProblemField) field, stage, entry);
  }

  /** The same, for a field of either kind. */
  public double value(ProblemField field, int stage, int entry) {
    Objects.checkIndex(stage, stages());
    Objects.checkIndex(entry, sizes.width(field));
    Term cost = Term.of(field);
    if (cost == null || !tracking.contains(cost) || field == cost.quadratic) {
      return stored(field, stage, entry);
    }
    return field instanceof ExtraField
        ? 0
        : cost.share(
            field, stored(cost.quadratic, stage, entry), stored(cost.target(), stage, entry));
  }

  /** Returns whether the fields state the costs and the map, with no {@link StageFunction}. */
  public boolean isQuadratic() {
    return functions.isEmpty();
  }

  double[] stored(ProblemField field) {
    return values[Fields.index(field)];
  }

  boolean has(ProblemField field) {
    return present[Fields.index(field)];
  }

  private double stored(ProblemField field, int stage, int entry) {
    int width = sizes.width(field);
    double[] flat = stored(field);
    return flat[flat.length == width ? entry : stage * width + entry];
  }

  private void store(ProblemField field, double[] flat) {
    values[Fields.index(field)] = flat;
    present[Fields.index(field)] = Fields.check(field, flat, flat.length, sizes.width(field), 0);
    if (Fields.isDenseWeight(field) && has(field)) {
      new SquareRoot(field, sizes.columns(field)).check(flat, flat.length, 0);
    }
  }

  /**
   * Collects a problem. Only the initial state is required. Arrays are copied, a later call
   * replaces an earlier one, and an argument with a row per stage may have one row for all stages.
   */
  public static final class Builder {
    private final int horizon;
    private final Map<ProblemField, FieldValues> given = new HashMap<>();
    private final Map<Term, StageFunction> functions = new EnumMap<>(Term.class);
    private final Map<Term, Quadratic> tracking = new EnumMap<>(Term.class);
    private final List<StageSet> inputSets = new ArrayList<>();
    private final List<StageSet> stateSets = new ArrayList<>();
    private final Map<Integer, Modes> modes = new HashMap<>();
    private double[] initialState = {};
    private double @Nullable [] previousInput;
    private int inputs = -1;
    private int outputs;

    private Builder(int horizon) {
      this.horizon = horizon;
    }

    /** Sets x_0, and with it the number of states. It may lie outside the state bounds. */
    public Builder initialState(double... state) {
      initialState = state.clone();
      return this;
    }

    /**
     * Lets the solver choose x_0, at a cost of weight·(x_0 − initialState)² for each entry. A
     * weight may be zero, and infinity leaves that entry given. {@link Solution#initialState} tells
     * the choice.
     */
    public Builder freeStart(double... weights) {
      return put(ExtraField.START_WEIGHT, FieldValues.rows(weights));
    }

    /** Adds a dense weight on the same differences, which frees the entries that it weighs. */
    public Builder freeStartMatrix(double[][] m) {
      return put(ExtraField.START_MATRIX, FieldValues.matrices(m));
    }

    /** Bounds the free entries of x_0. These bounds are hard. */
    public Builder freeStartBounds(double[] lower, double[] upper) {
      return put(ExtraField.START_LOWER, FieldValues.rows(lower))
          .put(ExtraField.START_UPPER, FieldValues.rows(upper));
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
      return put(Term.INPUT_MAP, map);
    }

    /** Sets any input map b. */
    public Builder inputMap(StageFunction map) {
      return put(Term.INPUT_MAP, map);
    }

    /** Sets a quadratic input cost g. */
    public Builder inputCost(Quadratic cost) {
      return cost(Term.INPUT_COST, cost);
    }

    /** Sets any convex input cost g. */
    public Builder inputCost(StageFunction cost) {
      return put(Term.INPUT_COST, cost);
    }

    /** Sets a quadratic state cost f. */
    public Builder stateCost(Quadratic cost) {
      return cost(Term.STATE_COST, cost);
    }

    /** Sets any convex state cost f. At stage k it is a function of x_{k+1}. */
    public Builder stateCost(StageFunction cost) {
      return put(Term.STATE_COST, cost);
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

    /**
     * Lets each state leave its bounds at a cost per squared unit and stage, which adds to that of
     * {@link #softStateBounds} if there is one. Zero leaves a state's bounds as they are.
     */
    public Builder quadraticStatePenalties(double... weights) {
      return put(ExtraField.STATE_QUADRATIC_PENALTY, FieldValues.rows(weights));
    }

    /** Adds (u − target)ᵀ M (u − target) to the input cost at every stage. */
    public Builder inputCostMatrix(double[][] m) {
      return put(ExtraField.INPUT_COST_MATRIX, FieldValues.matrices(m));
    }

    /** Adds (x − target)ᵀ M (x − target) to the state cost at every stage. */
    public Builder stateCostMatrix(double[][] m) {
      return put(ExtraField.STATE_COST_MATRIX, FieldValues.matrices(m));
    }

    /**
     * Sets the outputs to {@code C x_{k+1} + D u_k} at every stage. Either may have no rows, for
     * zero.
     */
    public Builder outputs(double[][] c, double[][] d) {
      outputs = Math.max(c.length, d.length);
      return put(
              ExtraField.OUTPUT_C, c.length == 0 ? FieldValues.uniform(0) : FieldValues.matrices(c))
          .put(
              ExtraField.OUTPUT_D,
              d.length == 0 ? FieldValues.uniform(0) : FieldValues.matrices(d));
    }

    /** Sets the number of outputs, for use with {@code set}. */
    public Builder outputs(int count) {
      outputs = Math.max(count, 0);
      return this;
    }

    /** Sets the cost of the outputs. */
    public Builder outputCost(Quadratic cost) {
      double[][] targets = cost.targets;
      FieldValues none = FieldValues.uniform(0);
      return put(ExtraField.OUTPUT_COST_QUADRATIC, FieldValues.rows(cost.quadratic))
          .put(
              ExtraField.OUTPUT_COST_LINEAR, targets == null ? FieldValues.rows(cost.linear) : none)
          .put(
              ExtraField.OUTPUT_COST_CONSTANT,
              targets == null ? FieldValues.rows(cost.constant) : none)
          .put(ExtraField.OUTPUT_COST_TARGET, targets == null ? none : FieldValues.rows(targets));
    }

    /** Bounds each output, at all stages. Equal bounds state a balance. */
    public Builder outputBounds(double[] lower, double[] upper) {
      return outputBounds(new double[][] {lower}, new double[][] {upper});
    }

    /** Bounds each output at each stage. */
    public Builder outputBounds(double[][] lower, double[][] upper) {
      return put(ExtraField.OUTPUT_LOWER, FieldValues.rows(lower))
          .put(ExtraField.OUTPUT_UPPER, FieldValues.rows(upper));
    }

    /** Does for the outputs what {@link #softStateBounds} does for the states. */
    public Builder softOutputBounds(double... penalties) {
      return put(ExtraField.OUTPUT_PENALTY, FieldValues.rows(penalties));
    }

    /** Does for the outputs what {@link #quadraticStatePenalties} does for the states. */
    public Builder quadraticOutputPenalties(double... weights) {
      return put(ExtraField.OUTPUT_QUADRATIC_PENALTY, FieldValues.rows(weights));
    }

    /** Bounds each input's change from one stage to the next. */
    public Builder rateBounds(double[] lower, double[] upper) {
      return put(ExtraField.RATE_LOWER, FieldValues.rows(lower))
          .put(ExtraField.RATE_UPPER, FieldValues.rows(upper));
    }

    /** Adds weight·(u_k − u_{k−1})² for each input. */
    public Builder rateWeights(double... weights) {
      return put(ExtraField.RATE_COST_QUADRATIC, FieldValues.rows(weights));
    }

    /** Sets u_{−1}. Without it the first change of the inputs is free. */
    public Builder previousInput(double... input) {
      previousInput = input.clone();
      return this;
    }

    /** Adds a set that the inputs must lie in. */
    public Builder inputSet(StageSet set) {
      inputSets.add(set);
      return this;
    }

    /** Adds a set that the states must lie in, from x_1 on. */
    public Builder stateSet(StageSet set) {
      stateSets.add(set);
      return this;
    }

    /** Gives an input modes. The cost and the map of the inputs must then be quadratic. */
    public Builder modes(int input, Modes modes) {
      this.modes.put(input, Objects.requireNonNull(modes));
      return this;
    }

    /** Sets the number of inputs, for use with {@code set(Field.B, …)}. */
    public Builder inputs(int count) {
      inputs = Math.max(count, 0);
      return this;
    }

    /**
     * Sets a field from a flat array that holds one stage, for all, or every stage. A linear or
     * constant coefficient replaces that of a {@link Quadratic#tracking} cost as it is multiplied
     * out.
     *
     * @throws InvalidProblemException if a {@link StageFunction} has replaced the field
     */
    public Builder set(Field field, double... values) {
      return set((ProblemField) field, values);
    }

    /** The same, for a field of either kind. */
    public Builder set(ProblemField field, double... values) {
      Term cost = Term.of(field);
      if (cost != null && field != cost.quadratic && field != cost.matrix()) {
        Quadratic tracked = tracking.remove(cost);
        if (tracked != null && field != cost.target() && !given.containsKey(cost.matrix())) {
          given.remove(cost.target());
          put(cost.linear, FieldValues.rows(tracked.linear))
              .put(cost.constant, FieldValues.rows(tracked.constant));
        }
      }
      return put(field, FieldValues.flat(values));
    }

    /**
     * Returns the problem.
     *
     * @throws InvalidProblemException for a wrong dimension, a number that is not finite, crossed
     *     bounds, a cost that is not convex, or a size above {@link #MAX_SIZE}
     */
    public ControlProblem build() {
      return new ControlProblem(this);
    }

    private Builder put(ProblemField field, FieldValues values) {
      Term.requireInUse(field, functions);
      given.put(field, values);
      return this;
    }

    private Builder put(Term term, Quadratic function) {
      functions.remove(term);
      return put(term.quadratic, FieldValues.rows(function.quadratic))
          .put(term.linear, FieldValues.rows(function.linear))
          .put(term.constant, FieldValues.rows(function.constant));
    }

    private Builder put(Term term, StageFunction function) {
      given.keySet().removeIf(field -> Term.of(field) == term);
      tracking.remove(term);
      functions.put(term, function);
      return this;
    }

    /** Keeps a target as it is, because far from zero its square swamps the cost. */
    private Builder cost(Term term, Quadratic cost) {
      put(term, cost);
      if (tracking.remove(term) != null) {
        given.remove(term.target());
      }
      if (cost.targets != null) {
        given.remove(term.linear);
        given.remove(term.constant);
        tracking.put(term, cost);
        put(term.target(), FieldValues.rows(cost.targets));
      }
      return this;
    }

    private double[] flatten(ProblemField field, Sizes sizes) {
      return valuesOf(field).flatten(field, sizes);
    }

    private FieldValues valuesOf(ProblemField field) {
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
