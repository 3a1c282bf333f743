package org.admm.core.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.admm.api.ExtraField;
import org.admm.api.FlatProblem;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;
import org.admm.linalg.internal.sparse.SparseRows;

/**
 * The <i>live</i> outputs: each of the {@link OutputRows} at each stage where it has a cost or a
 * constraint. They are {@code y = Gₓx + Gᵤu + constant}, listed stage by stage, and then come the
 * rates.
 */
public final class Outputs {
  private static final List<ExtraField> FIELDS = List.of(ExtraField.values());
  private static final double ROUNDING = 1e-13;
  private static final double NONE = Double.POSITIVE_INFINITY;

  public final OutputRows rows;
  public final BoxedParabolas costs = new BoxedParabolas();
  public final int[] stage;
  public final int[] row;

  /** Gₓ and Gᵤ, for the outputs before {@link #firstRate}. */
  public final SparseRows onStates;

  public final SparseRows onInputs;

  /** The first output of each block that a set projects. */
  public final int[] blocks;

  public int blockCount;
  public int firstRate;

  private final FlatProblem problem;
  private final SoftSets softSets;
  private final double[] constant;

  /** The user's outputs at every stage, live or not. */
  private final BoxedParabolas stated = new BoxedParabolas();

  /** For each row, its largest coefficient of each input and then each state. */
  private final double[] largestTerms;

  private long revision = -1;
  private long listedAt = -1;

  Outputs(FlatProblem problem, SoftSets softSets) {
    this.softSets = softSets;
    this.problem = problem;
    rows = new OutputRows(problem);
    int capacity = problem.stages() * rows.count;
    stage = new int[capacity];
    row = new int[capacity];
    constant = new double[capacity];
    largestTerms = new double[rows.firstRate * (problem.inputs() + problem.states())];
    blocks = new int[problem.stages() * rows.sets.size()];
    onStates = new SparseRows(capacity);
    onInputs = new SparseRows(capacity);
    costs.weight = new double[capacity];
    costs.target = new double[capacity];
    costs.linear = new double[capacity];
    costs.constant = new double[capacity];
    costs.lower = new double[capacity];
    costs.upper = new double[capacity];
    costs.penalty = new double[capacity];
    costs.quadraticPenalty = new double[capacity];
  }

  /** Returns a number that changes whenever the outputs are listed again. */
  public long revision() {
    return revision;
  }

  /** Returns the price per unit of distance from the set whose block begins at this output. */
  public double penaltyOfSet(int e) {
    OutputRows.SetRows set = setOf(e);
    return set.ofStates() && softSets.areSoft()
        ? softSets.penalty(set.set(), 0, problem.states())
        : NONE;
  }

  /** Returns whether any output depends on an input itself. */
  public boolean touchInputs() {
    return !onInputs.isEmpty() || costs.count > firstRate;
  }

  /** Returns the index in u of the input whose rate an output is. */
  public int ratedEntry(int e) {
    return stage[e] * problem.inputs() + row[e] - rows.firstRate;
  }

  /** Returns the set whose block begins at this output. */
  public OutputRows.SetRows setOf(int e) {
    return Objects.requireNonNull(rows.setAt(row[e]));
  }

  /**
   * Returns the first of an output's terms in Gₓ that is on x_{k+1}; those before it are on x_k.
   */
  public int firstOnNext(int e) {
    int t = onStates.start[e];
    while (t < onStates.start[e + 1] && onStates.column[t] < stage[e] * problem.states()) {
      t++;
    }
    return t;
  }

  /** Writes y. */
  public void evaluate(double[] u, double[] x, double[] y, int to) {
    System.arraycopy(constant, 0, y, to, costs.count);
    addChange(u, x, 0, y, to);
  }

  /** Adds Gₓx + Gᵤu to y, where x begins at {@code x[xStart]}. */
  public void addChange(double[] u, double[] x, int xStart, double[] y, int to) {
    onStates.addProduct(x, xStart, y, to);
    onInputs.addProduct(u, 0, y, to);
    for (int e = firstRate; e < costs.count; e++) {
      int at = ratedEntry(e);
      y[to + e] += stage[e] == 0 ? u[at] : u[at] - u[at - problem.inputs()];
    }
  }

  /** Writes −Gᵤᵀμ: the price of each input itself, beside that of b(u). */
  public void inputPrices(double[] outputPrice, double[] prices) {
    Arrays.fill(prices, 0, problem.stages() * problem.inputs(), 0);
    onInputs.addTransposedProduct(-1, outputPrice, 0, prices, 0);
    for (int e = firstRate; e < costs.count; e++) {
      int at = ratedEntry(e);
      prices[at] -= outputPrice[e];
      if (stage[e] > 0) {
        prices[at - problem.inputs()] += outputPrice[e];
      }
    }
  }

  /**
   * Returns the sum of the magnitudes of an output's terms, for inputs and states of these sizes,
   * by row.
   */
  public double size(int e, double[] ofInputs, double[] ofStates) {
    return e >= firstRate
        ? ofInputs[row[e] - rows.firstRate]
        : size(onInputs, e, ofInputs)
            + size(onStates, e, ofStates)
            + Math.abs(fromStart(e, ofStates));
  }

  /** Writes, for each row, a bound on that {@link #size} at any stage. */
  public void measureRows(double[] ofInputs, double[] ofStates, double[] ofRows) {
    int width = ofInputs.length + ofStates.length;
    for (int r = 0; r < rows.count; r++) {
      ofRows[r] = r >= rows.firstRate ? ofInputs[r - rows.firstRate] : 0;
      for (int c = 0; r < rows.firstRate && c < width; c++) {
        ofRows[r] +=
            largestTerms[r * width + c]
                * (c < ofInputs.length ? ofInputs[c] : ofStates[c - ofInputs.length]);
      }
    }
  }

  /** Writes the first {@code kept} of the user's outputs at each stage of a point, live or not. */
  public void statedOutputs(double[] u, double[] x, int kept, double[] y) {
    double[] given = problem.stated(ExtraField.OUTPUT_CONSTANT);
    for (int k = 0; k < problem.stages() && kept > 0; k++) {
      System.arraycopy(given, k * problem.outputs(), y, k * kept, kept);
    }
    addProducts(ExtraField.OUTPUT_C, problem.states(), x, 0, kept, y);
    addProducts(ExtraField.OUTPUT_D, problem.inputs(), u, 0, kept, y);
    addProducts(ExtraField.OUTPUT_E, problem.states(), x, 1, kept, y);
  }

  /**
   * Adds a matrix times the values of {@code lag} stages before, which before the first are x_0.
   */
  private void addProducts(
      ExtraField matrix, int width, double[] values, int lag, int kept, double[] y) {
    if (kept == 0 || !problem.has(matrix)) {
      return;
    }
    double[] entries = problem.stated(matrix);
    int stride = problem.stride(matrix);
    for (int k = 0; k < problem.stages(); k++) {
      double[] vector = k < lag ? problem.initialState() : values;
      int from = Math.max(k - lag, 0) * width;
      for (int i = 0, at = k * stride; i < kept; i++, at += width) {
        double sum = 0;
        for (int j = 0; j < width; j++) {
          sum += entries[at + j] * vector[from + j];
        }
        y[k * kept + i] += sum;
      }
    }
  }

  int slot(int e) {
    return stage[e] * rows.count + row[e];
  }

  /** Returns whether the outputs had to be listed again. */
  boolean prepare() {
    if (rows.count == 0) {
      return false;
    }
    double[] previous = problem.previousInput();
    long now = 2L * softSets.revision() + (previous == null ? 0 : 1);
    for (int f = 0; f < FIELDS.size(); f++) {
      now += 2L * problem.revision(FIELDS.get(f));
    }
    boolean changed = now != listedAt;
    if (changed) {
      listedAt = now;
      revision++;
      list(previous != null);
    }
    // The first stage's outputs take in x_0 and u_{−1}.
    for (int e = 0; e < firstRate && stage[e] == 0; e++) {
      int i = row[e] - rows.firstOutput;
      if (i >= 0) {
        constant[e] =
            problem.stated(ExtraField.OUTPUT_CONSTANT)[i]
                + product(ExtraField.OUTPUT_E, 0, i, problem.states(), problem.initialState(), 0);
        settleIfDecided(e, Math.abs(problem.stated(ExtraField.OUTPUT_CONSTANT)[i]));
      }
    }
    for (int e = firstRate; previous != null && e < costs.count && stage[e] == 0; e++) {
      constant[e] = -previous[ratedEntry(e)];
    }
    return changed;
  }

  /**
   * An output that nothing can move, and that misses a bound by rounding, is on it. Its multiplier
   * would grow without end.
   */
  private void settleIfDecided(int e, double terms) {
    double inside = Vectors.clip(constant[e], costs.lower[e], costs.upper[e]);
    if (onStates.start[e] == onStates.start[e + 1]
        && onInputs.start[e] == onInputs.start[e + 1]
        && Math.abs(inside - constant[e]) <= ROUNDING * (terms + Math.abs(inside))) {
      constant[e] = inside;
    }
  }

  private void list(boolean hasPrevious) {
    costs.count = 0;
    costs.costed = false;
    costs.soft = false;
    costs.bounded = false;
    blockCount = 0;
    onStates.clear();
    onInputs.clear();
    StatedCosts.ofOutputs(problem, stated);
    for (int k = 0; k < problem.stages(); k++) {
      listSquares(ExtraField.INPUT_COST_MATRIX, ExtraField.INPUT_COST_TARGET, k, 0, onInputs);
      listSquares(
          ExtraField.STATE_COST_MATRIX,
          ExtraField.STATE_COST_TARGET,
          k,
          rows.firstStateWeight,
          onStates);
      for (int s = 0; s < rows.sets.size(); s++) {
        listSet(rows.sets.get(s), k);
      }
      for (int i = 0; i < problem.outputs(); i++) {
        listOutput(k, i);
      }
    }
    firstRate = costs.count;
    Arrays.fill(largestTerms, 0);
    for (int e = 0; e < firstRate; e++) {
      noteTerms(e, onInputs, 0, problem.inputs());
      noteTerms(e, onStates, problem.inputs(), problem.states());
    }
    if (rows.count > rows.firstRate) {
      listRates(hasPrevious ? 0 : problem.inputs());
    }
  }

  private void noteTerms(int e, SparseRows terms, int first, int width) {
    int from = row[e] * (problem.inputs() + problem.states()) + first;
    for (int t = terms.start[e]; t < terms.start[e + 1]; t++) {
      int column = terms.column[t] - stage[e] * width;
      int at = from + (column < 0 ? column + width : column);
      largestTerms[at] = Vectors.atLeast(Math.abs(terms.value[t]), largestTerms[at]);
    }
  }

  private void listSquares(
      ExtraField matrix, ExtraField targets, int k, int firstRow, SparseRows terms) {
    int width = terms == onInputs ? problem.inputs() : problem.states();
    if (!problem.has(matrix)
        || Vectors.isZero(problem.stated(matrix), k * problem.stride(matrix), width * width)) {
      return;
    }
    double[] root = problem.squareRoot(matrix, k);
    double[] target = problem.stated(targets);
    for (int i = 0; i < width; i++) {
      if (root[i * width + i] != 0) {
        terms.add(k * width, root, i * width, width);
        int e = append(k, firstRow + i, 1, -NONE, NONE);
        costs.target[e] = terms.dot(e, target, 0);
      }
    }
  }

  private void listSet(OutputRows.SetRows set, int k) {
    int width = set.ofStates() ? problem.states() : problem.inputs();
    if (set.projection() != null) {
      blocks[blockCount++] = costs.count;
    }
    for (int r = 0; r < set.set().rows(); r++) {
      for (int i = 0; i < width; i++) {
        (set.ofStates() ? onStates : onInputs).add(k * width + i, set.set().coefficient(r, i));
      }
      int e = append(k, set.first() + r, 0, -NONE, set.set().limit(r));
      if (set.ofStates() && set.projection() == null) {
        soften(e, softSets.penalty(set.set(), r, width), 0);
      }
    }
  }

  private void listOutput(int k, int i) {
    int at = k * problem.outputs() + i;
    double weight = stated.weight[at];
    double linear = stated.linear[at];
    double fixed = stated.constant[at];
    double lower = stated.lower[at];
    double upper = stated.upper[at];
    if (weight == 0 && linear == 0 && fixed == 0 && lower == -NONE && upper == NONE) {
      return;
    }
    if (k > 0) {
      addTerms(ExtraField.OUTPUT_E, k, i, problem.states(), k - 1, onStates);
    }
    addTerms(ExtraField.OUTPUT_C, k, i, problem.states(), k, onStates);
    addTerms(ExtraField.OUTPUT_D, k, i, problem.inputs(), k, onInputs);
    int e = append(k, rows.firstOutput + i, weight, lower, upper);
    constant[e] = problem.stated(ExtraField.OUTPUT_CONSTANT)[at];
    costs.target[e] = stated.target[at];
    costs.linear[e] = linear;
    costs.constant[e] = fixed;
    costs.costed |= linear != 0 || fixed != 0;
    soften(e, stated.penalty[at], stated.quadraticPenalty[at]);
  }

  private void soften(int e, double penalty, double quadratic) {
    costs.penalty[e] = penalty;
    costs.quadraticPenalty[e] = quadratic;
    costs.soft |= penalty < NONE || quadratic > 0;
  }

  private void listRates(int from) {
    double[] weight = problem.stated(ExtraField.RATE_COST_QUADRATIC);
    double[] lower = problem.stated(ExtraField.RATE_LOWER);
    double[] upper = problem.stated(ExtraField.RATE_UPPER);
    int m = problem.inputs();
    for (int at = from; at < problem.stages() * m; at++) {
      if (weight[at] > 0 || lower[at] > -NONE || upper[at] < NONE) {
        append(at / m, rows.firstRate + at % m, weight[at], lower[at], upper[at]);
      }
    }
  }

  private int append(int k, int ofRow, double weight, double lower, double upper) {
    int e = costs.count++;
    if (ofRow < rows.firstRate) {
      onStates.endRow();
      onInputs.endRow();
    }
    stage[e] = k;
    row[e] = ofRow;
    constant[e] = 0;
    costs.weight[e] = weight;
    costs.target[e] = 0;
    costs.linear[e] = 0;
    costs.constant[e] = 0;
    costs.lower[e] = lower;
    costs.upper[e] = upper;
    costs.penalty[e] = NONE;
    costs.quadraticPenalty[e] = 0;
    costs.costed |= weight > 0;
    costs.bounded |= lower > -NONE || upper < NONE;
    return e;
  }

  private void addTerms(ExtraField matrix, int k, int i, int width, int ofStage, SparseRows terms) {
    if (problem.has(matrix)) {
      terms.add(
          ofStage * width, problem.stated(matrix), k * problem.stride(matrix) + i * width, width);
    }
  }

  private double product(ExtraField matrix, int k, int i, int width, double[] vector, int from) {
    if (!problem.has(matrix)) {
      return 0;
    }
    double[] values = problem.stated(matrix);
    double sum = 0;
    for (int j = 0; j < width; j++) {
      sum += values[k * problem.stride(matrix) + i * width + j] * vector[from + j];
    }
    return sum;
  }

  private double fromStart(int e, double[] ofStates) {
    boolean hasTerms = stage[e] == 0 && row[e] >= rows.firstOutput;
    return hasTerms
        ? product(ExtraField.OUTPUT_E, 0, row[e] - rows.firstOutput, ofStates.length, ofStates, 0)
        : 0;
  }

  private static double size(SparseRows terms, int e, double[] sizes) {
    double sum = 0;
    for (int t = terms.start[e]; t < terms.start[e + 1]; t++) {
      sum += Math.abs(terms.value[t]) * sizes[terms.column[t] % sizes.length];
    }
    return sum;
  }
}
