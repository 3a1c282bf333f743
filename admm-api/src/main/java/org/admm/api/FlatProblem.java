package org.admm.api;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A solver's working copy of a problem, as flat arrays that cover the horizon. The parts of a
 * solver read it; only its owner changes it, between solves. Not thread-safe.
 */
public final class FlatProblem {
  private static final Field[] FIELDS = Field.values();

  private final int states;
  private final int inputs;
  private final int capacity;
  private final double[] initialState;
  private final double[][] arrays = new double[FIELDS.length][];
  private final @Nullable StageFunction inputMap;
  private final @Nullable StageFunction inputCost;
  private final @Nullable StageFunction stateCost;
  private int stages;
  private int firstStage;

  /** Copies a problem. */
  public FlatProblem(ControlProblem problem) {
    states = problem.states();
    inputs = problem.inputs();
    capacity = problem.stages();
    stages = capacity;
    initialState = problem.initialState();
    inputMap = problem.inputMap;
    inputCost = problem.inputCost;
    stateCost = problem.stateCost;
    for (Field field : FIELDS) {
      double[] given = problem.stored(field);
      boolean matrix = field == Field.A || field == Field.B;
      store(field, new double[matrix ? given.length : capacity * width(field)]);
      tile(given, array(field));
      field.openHugeBounds(array(field), 0, array(field).length);
    }
  }

  /** Returns the number of stages now. It falls under a shrinking horizon. */
  public int stages() {
    return stages;
  }

  /** Returns the number of states. */
  public int states() {
    return states;
  }

  /** Returns the number of inputs. */
  public int inputs() {
    return inputs;
  }

  /** Returns which stage of the original problem is stage 0 now. */
  public int firstStage() {
    return firstStage;
  }

  /** Returns x_0, not a copy. */
  public double[] initialState() {
    return initialState;
  }

  /**
   * Returns a field, not a copy. Stage k starts at {@code k * stride(field)}. Ask again for each
   * solve, because an update may replace the array.
   */
  @SuppressWarnings("EnumOrdinal") // Indexes a private array, in the solver's inner loops.
  public double[] array(Field field) {
    return arrays[field.ordinal()];
  }

  /** Returns a field's width, or 0 where one stage is stored for all, as A and B may be. */
  public int stride(Field field) {
    int width = width(field);
    return array(field).length == width ? 0 : width;
  }

  /** Returns whether the fields state g and b, with no {@link StageFunction} for either. */
  public boolean hasQuadraticInputs() {
    return inputMap == null && inputCost == null;
  }

  /** Returns whether the fields state f, with no {@link StageFunction} for it. */
  public boolean hasQuadraticStates() {
    return stateCost == null;
  }

  /** Returns b for one input. */
  public double inputMap(int stage, int entry, double u) {
    return inputMap != null
        ? inputMap.at(firstStage + stage, entry, u)
        : quadratic(
            Field.INPUT_MAP_QUADRATIC,
            Field.INPUT_MAP_LINEAR,
            Field.INPUT_MAP_CONSTANT,
            stage * inputs + entry,
            u);
  }

  /** Returns g for one input. */
  public double inputCost(int stage, int entry, double u) {
    return inputCost != null
        ? inputCost.at(firstStage + stage, entry, u)
        : quadratic(
            Field.INPUT_COST_QUADRATIC,
            Field.INPUT_COST_LINEAR,
            Field.INPUT_COST_CONSTANT,
            stage * inputs + entry,
            u);
  }

  /** Returns f for one state, without the penalty of a soft bound. */
  public double stateCost(int stage, int entry, double x) {
    return stateCost != null
        ? stateCost.at(firstStage + stage, entry, x)
        : quadratic(
            Field.STATE_COST_QUADRATIC,
            Field.STATE_COST_LINEAR,
            Field.STATE_COST_CONSTANT,
            stage * states + entry,
            x);
  }

  /** For the owner: replaces x_0. */
  public void setInitialState(double[] state) {
    ProblemChecks.requireState(state, states);
    System.arraycopy(state, 0, initialState, 0, states);
  }

  /**
   * For the owner: replaces a field at every stage. The values are one stage, for all, or at least
   * the present stages; any beyond those are ignored.
   */
  public void set(Field field, double[] values) {
    int width = width(field);
    int count = Math.min(values.length, stages * width);
    FieldValues.requireFlatLength(field, count, stages, width);
    field.check(values, count, width, 0);
    if (values.length == width) {
      tile(values, array(field));
    } else {
      System.arraycopy(values, 0, perStage(field), 0, count);
    }
    field.openHugeBounds(array(field), 0, stages * width);
  }

  /** For the owner: replaces a field at one stage. */
  public void set(Field field, int stage, double[] values) {
    int width = width(field);
    Objects.checkIndex(stage, stages);
    FieldValues.requireCount(field, stage, "entries", width, values.length);
    field.check(values, width, width, stage);
    System.arraycopy(values, 0, perStage(field), stage * width, width);
    field.openHugeBounds(array(field), stage * width, (stage + 1) * width);
  }

  /** For the owner: throws {@link InvalidProblemException} if updates have left bounds crossed. */
  public void checkBounds() {
    ProblemChecks.requireOrdered(
        Field.INPUT_LOWER,
        array(Field.INPUT_LOWER),
        array(Field.INPUT_UPPER),
        stages * inputs,
        inputs);
    ProblemChecks.requireOrdered(
        Field.STATE_LOWER,
        array(Field.STATE_LOWER),
        array(Field.STATE_UPPER),
        stages * states,
        states);
  }

  /** For the owner: removes stage 0 and moves the others forward. One stage must remain. */
  public void dropFirstStage() {
    Objects.checkIndex(1, stages);
    stages--;
    firstStage++;
    for (Field field : FIELDS) {
      int stride = stride(field);
      System.arraycopy(array(field), stride, array(field), 0, stages * stride);
    }
  }

  private int width(Field field) {
    return field.width(states, inputs);
  }

  private double quadratic(Field second, Field first, Field constant, int index, double t) {
    return (array(second)[index] * t + array(first)[index]) * t + array(constant)[index];
  }

  private double[] perStage(Field field) {
    double[] stored = array(field);
    if (stored.length < capacity * width(field)) {
      store(field, new double[capacity * width(field)]);
      tile(stored, array(field));
    }
    return array(field);
  }

  @SuppressWarnings("EnumOrdinal")
  private void store(Field field, double[] array) {
    arrays[field.ordinal()] = array;
  }

  private static void tile(double[] pattern, double[] target) {
    System.arraycopy(pattern, 0, target, 0, pattern.length);
    for (int filled = pattern.length; filled < target.length; filled *= 2) {
      System.arraycopy(target, 0, target, filled, Math.min(filled, target.length - filled));
    }
  }
}
