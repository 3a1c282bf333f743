package org.admm.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A solver's working copy of a problem, as flat arrays that cover the horizon. The parts of a
 * solver read it; only its owner changes it, between solves. Not thread-safe.
 */
public final class FlatProblem {
  /**
   * The problem that holds the horizon, x_0, u_{−1} and the modes: this one, unless it is a view.
   */
  private final FlatProblem root;

  private final Sizes sizes;
  private final FieldStore store;
  private final double[] initialState;
  private final boolean freeStart;
  private final double[] previousInput;
  private final Map<Term, StageFunction> functions;
  private final List<StageSet> inputSets;
  private final List<StageSet> stateSets;

  /** The costs whose target is replaced along with their linear or constant coefficient. */
  private final Set<Term> tracking = EnumSet.noneOf(Term.class);

  /** The linear and constant coefficients with the targets multiplied out, made when asked for. */
  private final Map<Field, double[]> expanded = new EnumMap<>(Field.class);

  private final int[] expandedAt = new int[Fields.ALL.size()];
  private final int[] checkedAt = new int[Fields.BOUNDS.size()];
  private final Map<ExtraField, SquareRoot> roots = new EnumMap<>(ExtraField.class);
  private final Map<Integer, Modes> modes;
  private final Map<Integer, Modes> modesView;
  private boolean hasPreviousInput;
  private int stages;
  private int firstStage;
  private long previousInputs;

  /** Copies a problem. */
  public FlatProblem(ControlProblem problem) {
    root = this;
    sizes = problem.sizes;
    store = new FieldStore(sizes, null);
    modes = new TreeMap<>();
    modesView = Collections.unmodifiableMap(modes);
    initialState = new double[sizes.states()];
    freeStart = problem.hasFreeStart();
    previousInput = new double[sizes.inputs()];
    functions = problem.functions;
    inputSets = problem.inputSets();
    stateSets = problem.stateSets();
    copy(problem);
  }

  private FlatProblem(FlatProblem base) {
    root = base.root;
    sizes = base.sizes;
    store = new FieldStore(sizes, base.store);
    modes = base.modes;
    modesView = base.modesView;
    initialState = base.initialState;
    freeStart = base.freeStart;
    previousInput = base.previousInput;
    functions = base.functions;
    inputSets = base.inputSets;
    stateSets = base.stateSets;
  }

  /**
   * For the owner: returns a problem that follows every change of this one, except in the fields
   * that are set on it. Setting those leaves this problem alone. They do not move when a stage is
   * dropped, so set them again. All but the fields is shared between the two.
   */
  public FlatProblem view() {
    return new FlatProblem(this);
  }

  /** For the owner of a {@link #view}: makes it follow its base in this field again. */
  public void unset(ProblemField field) {
    store.unset(field);
  }

  /** Returns the number of stages now. It falls under a shrinking horizon. */
  public int stages() {
    return root.stages;
  }

  /** Returns the number of states. */
  public int states() {
    return sizes.states();
  }

  /** Returns the number of inputs. */
  public int inputs() {
    return sizes.inputs();
  }

  /** Returns the number of outputs. */
  public int outputs() {
    return sizes.outputs();
  }

  /** Returns which stage of the original problem is stage 0 now. */
  public int firstStage() {
    return root.firstStage;
  }

  /** Returns x_0, not a copy. */
  public double[] initialState() {
    return initialState;
  }

  /** Returns whether the problem was built with a free x_0. No part is shown such a problem. */
  public boolean hasFreeStart() {
    return freeStart;
  }

  /** Returns u_{−1}, not a copy; null if the first change of the inputs is free. */
  public double @Nullable [] previousInput() {
    return root.hasPreviousInput ? previousInput : null;
  }

  /** Returns the sets that the inputs must lie in. The solver meets them, so a part need not. */
  public List<StageSet> inputSets() {
    return inputSets;
  }

  /** Returns the sets that the states must lie in. The solver meets them, so a part need not. */
  public List<StageSet> stateSets() {
    return stateSets;
  }

  /**
   * Returns the modes of each input that has any. A part need not read them: it is shown the fields
   * of one schedule at a time.
   */
  public Map<Integer, Modes> modes() {
    return modesView;
  }

  /**
   * Returns a field, not a copy. Stage k starts at {@code k * stride(field)}. Ask again for each
   * solve, because an update may replace the array. A cost's three coefficients have its target
   * multiplied out; far from zero, {@link #stated} keeps more digits.
   */
  public double[] array(Field field) {
    Term cost = Term.foldedInto(field);
    if (cost == null || !has(cost.target())) {
      return store.owned(field);
    }
    double[] array = expanded.get(field);
    int revision = revision(cost.quadratic) + revision(cost.target()) + revision(field);
    if (array == null || expandedAt[Fields.index(field)] != revision) {
      array = array == null ? new double[sizes.stages() * sizes.width(field)] : array;
      expand(cost, field, array, 0, array.length);
      expanded.put(field, array);
      expandedAt[Fields.index(field)] = revision;
    }
    return array;
  }

  /**
   * Returns a field as {@link #array} does, but with every target apart from the coefficients.
   * Never write to it: fields that are absent share one array.
   */
  public double[] stated(ProblemField field) {
    return store.read(field);
  }

  /**
   * Returns false only if every value of a {@link #stated} field is {@link ProblemField#absent}.
   */
  public boolean has(ProblemField field) {
    return store.has(field);
  }

  /** Returns a count that rises whenever the field changes. */
  public int revision(ProblemField field) {
    return store.revision(field);
  }

  /** Returns a count that rises whenever any field or u_{−1} changes. */
  public long revision() {
    return store.revision() + root.previousInputs;
  }

  /** Returns a field's width, or 0 where one stage is stored for all, as a matrix may be. */
  public int stride(Field field) {
    return store.stride(field);
  }

  /** The same, for a field of either kind. */
  public int stride(ProblemField field) {
    return store.stride(field);
  }

  /**
   * Returns the R with {@code RᵀR = M} for a cost's matrix at a stage, row by row, in an array that
   * the next call overwrites.
   */
  public double[] squareRoot(ExtraField matrix, int stage) {
    return rootOf(matrix).of(stated(matrix), stage * stride(matrix), stage);
  }

  /** Returns whether the fields state g and b, with no {@link StageFunction} for either. */
  public boolean hasQuadraticInputs() {
    return !functions.containsKey(Term.INPUT_MAP) && !functions.containsKey(Term.INPUT_COST);
  }

  /** Returns whether the fields state f, with no {@link StageFunction} for it. */
  public boolean hasQuadraticStates() {
    return !functions.containsKey(Term.STATE_COST);
  }

  /** Returns whether the fields state the costs and the map. */
  public boolean isQuadratic() {
    return functions.isEmpty();
  }

  /** Returns the function that has replaced a field, if any. It counts the original stages. */
  public @Nullable StageFunction functionFor(Field field) {
    return functions.get(Term.of(field));
  }

  /** Returns b for one input. */
  public double inputMap(int stage, int entry, double u) {
    return at(Term.INPUT_MAP, stage, entry, u);
  }

  /** Returns g for one input, without the cost's matrix. */
  public double inputCost(int stage, int entry, double u) {
    return at(Term.INPUT_COST, stage, entry, u);
  }

  /** Returns f for one state, without the cost's matrix and the penalty of a soft bound. */
  public double stateCost(int stage, int entry, double x) {
    return at(Term.STATE_COST, stage, entry, x);
  }

  /**
   * For the owner: becomes a copy of another problem, if that has the same dimensions, functions
   * and sets, and neither has modes or a free x_0. Returns whether it has.
   */
  public boolean load(ControlProblem problem) {
    boolean fits =
        root == this
            && problem.sizes.equals(sizes)
            && problem.functions.equals(functions)
            && !freeStart
            && !problem.hasFreeStart()
            && modes.isEmpty()
            && problem.modes().isEmpty()
            && problem.inputSets().equals(inputSets)
            && problem.stateSets().equals(stateSets);
    if (fits) {
      copy(problem);
    }
    return fits;
  }

  /** For the owner: replaces x_0. */
  public void setInitialState(double[] state) {
    ProblemChecks.requireVector("x0", state, states());
    System.arraycopy(state, 0, initialState, 0, states());
  }

  /** For the owner: replaces u_{−1}. */
  public void setPreviousInput(double[] input) {
    ProblemChecks.requireVector("previousInput", input, inputs());
    System.arraycopy(input, 0, previousInput, 0, inputs());
    root.hasPreviousInput = true;
    root.previousInputs++;
  }

  /**
   * For the owner: replaces a field at every stage. The values are one stage, for all, or at least
   * the present stages; any beyond those are ignored.
   */
  public void set(Field field, double[] values) {
    set((ProblemField) field, values);
  }

  /** The same, for a field of either kind. */
  public void set(ProblemField field, double[] values) {
    int width = sizes.width(field);
    int count = width == 0 ? values.length : Math.min(values.length, root.stages * width);
    FieldValues.requireFlatLength(field, count, root.stages, width);
    boolean present = check(field, values, count, 0);
    release(field, 0, root.stages);
    store.replace(field, values, count, present);
  }

  /** For the owner: replaces a field at one stage. */
  public void set(Field field, int stage, double[] values) {
    set((ProblemField) field, stage, values);
  }

  /** The same, for a field of either kind. */
  public void set(ProblemField field, int stage, double[] values) {
    int width = sizes.width(field);
    Objects.checkIndex(stage, root.stages);
    FieldValues.requireCount(field, stage, "entries", width, values.length);
    boolean present = check(field, values, width, stage);
    release(field, stage, stage + 1);
    double[] array = store.edit(field, present);
    System.arraycopy(values, 0, array, stage * width, width);
    Fields.openHugeBounds(field, array, stage * width, (stage + 1) * width);
  }

  /**
   * For the owner: replaces the states' targets. Unless the problem states its target as a field,
   * each weighted state's cost becomes weight·(x − target)² and no more.
   */
  public void setStateReference(double[] targets) {
    boolean stated = has(ExtraField.STATE_COST_TARGET) && !tracking.contains(Term.STATE_COST);
    set(ExtraField.STATE_COST_TARGET, targets);
    if (!stated && !has(ExtraField.STATE_COST_MATRIX)) {
      tracking.add(Term.STATE_COST);
      clearWhereWeighted(Field.STATE_COST_LINEAR);
      clearWhereWeighted(Field.STATE_COST_CONSTANT);
    }
  }

  /**
   * For the owner: replaces the modes of an input by as many others, whose stage 0 is the present
   * one.
   */
  public void setModes(int input, Modes replacement) {
    Modes old = modes.get(input);
    if (old == null || old.choices().size() != replacement.choices().size()) {
      throw new InvalidProblemException(
          "modes of input " + input,
          "an update must have as many as the problem, which has "
              + (old == null ? 0 : old.choices().size()));
    }
    replacement.check(input, root.stages, true);
    modes.put(input, replacement);
  }

  /** For the owner: throws {@link InvalidProblemException} if updates have left bounds crossed. */
  public void checkBounds() {
    for (int i = 0; i < Fields.BOUNDS.size(); i++) {
      ProblemField lower = Fields.BOUNDS.get(i).get(0);
      ProblemField upper = Fields.BOUNDS.get(i).get(1);
      int revision = revision(lower) + revision(upper);
      if (has(lower) && has(upper) && checkedAt[i] != revision) {
        ProblemChecks.requireOrdered(
            lower,
            stated(lower),
            stated(upper),
            root.stages * sizes.width(lower),
            sizes.width(lower));
      }
      checkedAt[i] = revision;
    }
  }

  /** For the owner: removes stage 0 and moves the others forward. One stage must remain. */
  public void dropFirstStage() {
    Objects.checkIndex(1, root.stages);
    root.stages--;
    root.firstStage++;
    root.store.dropFirstStage(root.stages);
  }

  private void copy(ControlProblem problem) {
    stages = sizes.stages();
    firstStage = 0;
    setInitialState(problem.initialState());
    hasPreviousInput = false;
    Optional<double[]> previous = problem.previousInput();
    if (previous.isPresent()) {
      setPreviousInput(previous.get());
    }
    modes.putAll(problem.modes());
    tracking.clear();
    tracking.addAll(problem.tracking);
    for (ProblemField field : Fields.ALL) {
      double[] given = problem.stored(field);
      if (given.length == sizes.width(field)) {
        store.forgetVariation(field);
      }
      store.replace(field, given, given.length, problem.has(field));
    }
  }

  private boolean check(ProblemField field, double[] values, int count, int stage) {
    Term.requireInUse(field, functions);
    boolean present = Fields.check(field, values, count, sizes.width(field), stage);
    if (present && Fields.isOfFreeStart(field)) {
      ProblemChecks.requireFreeStart(field, freeStart, functions);
    }
    if (present && Fields.isDenseWeight(field)) {
      rootOf((ExtraField) field).check(values, count, stage);
    }
    return present;
  }

  /**
   * Before a field of a tracking cost is set: makes its target part of the coefficients, or a
   * field.
   */
  private void release(ProblemField field, int from, int to) {
    Term cost = Term.of(field);
    if (cost == null || !tracking.contains(cost) || field == cost.quadratic) {
      return;
    }
    if (field instanceof ExtraField) {
      tracking.remove(cost);
    } else if (has(cost.target())) {
      int width = sizes.width(field);
      expand(cost, cost.linear, store.edit(cost.linear, true), from * width, to * width);
      expand(cost, cost.constant, store.edit(cost.constant, true), from * width, to * width);
      Arrays.fill(store.edit(cost.target(), true), from * width, to * width, 0);
    }
  }

  private void expand(Term cost, Field field, double[] into, int from, int to) {
    double[] weight = stated(cost.quadratic);
    double[] target = stated(cost.target());
    double[] given = stated(field);
    for (int e = from; e < to; e++) {
      into[e] = given[e] + cost.share(field, weight[e], target[e]);
    }
  }

  private void clearWhereWeighted(Field field) {
    if (has(field)) {
      double[] weight = stated(Field.STATE_COST_QUADRATIC);
      double[] values = store.edit(field, true);
      for (int e = 0; e < root.stages * states(); e++) {
        values[e] = weight[e] > 0 ? 0 : values[e];
      }
    }
  }

  private SquareRoot rootOf(ExtraField matrix) {
    if (!Fields.isDenseWeight(matrix)) {
      throw new IllegalArgumentException(matrix.path() + " is not the matrix of a cost");
    }
    SquareRoot root = roots.get(matrix);
    if (root == null) {
      root = new SquareRoot(matrix, sizes.columns(matrix));
      roots.put(matrix, root);
    }
    return root;
  }

  private double at(Term term, int stage, int entry, double t) {
    StageFunction function = functions.get(term);
    if (function != null) {
      return function.at(root.firstStage + stage, entry, t);
    }
    int e = stage * (term == Term.STATE_COST ? states() : inputs()) + entry;
    double rest = stated(term.constant)[e];
    if (term == Term.INPUT_MAP || !has(term.target())) {
      return (stated(term.quadratic)[e] * t + stated(term.linear)[e]) * t + rest;
    }
    double miss = t - stated(term.target())[e];
    return stated(term.quadratic)[e] * miss * miss + stated(term.linear)[e] * t + rest;
  }
}
