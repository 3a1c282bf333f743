package org.admm.core.internal.simplex;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The dual simplex method with steepest-edge pricing. Every variable has two bounds, so any basis
 * is dual feasible, and each solve goes on from the last after bounds have changed or rows were
 * added.
 *
 * <p>Nothing rests on its tolerances: {@link #bound} and a verdict of infeasibility are checked by
 * weak duality on the program's own data.
 */
public final class DualSimplex {
  /** How a solve ended. */
  public enum Outcome {
    OPTIMAL,
    /** The cost is above the cutoff. */
    CUT_OFF,
    INFEASIBLE,
    /** It was interrupted, or its arithmetic gave out. */
    UNFINISHED
  }

  /** How far a variable may be outside its bounds. */
  static final double FEASIBLE = 1e-8;

  /** Stands in for an infinite bound. */
  private static final double FAR = 1e5;

  private static final double LEAST_PIVOT = 1e-9;

  // As shares of a typical cost. The perturbation breaks the ties that would stall the method.
  private static final double OPTIMAL = 1e-10;
  private static final double PERTURBATION = 1e-7;

  public final LinearProgram program;

  /** The present point, by variable. */
  public double[] value = {};

  private final Basis basis = new Basis();
  private final RatioTest ratios = new RatioTest();
  private final SparseVector inverseRow = new SparseVector();
  private final SparseVector pivotRow = new SparseVector();
  private final SparseVector pivotColumn = new SparseVector();
  private final SparseVector edge = new SparseVector();

  /** What nonbasic variables have added to the rows, and the basic ones must yet make up for. */
  private final SparseVector moved = new SparseVector();

  /** By position: the squared distance of a basic variable from its bounds. */
  private final SparseVector outside = new SparseVector();

  private final double typicalCost;

  // By variable: the perturbed cost, the reduced cost, the squared norm of its row of B⁻¹, and its
  // position or −1.
  private double[] cost = {};
  private double[] reduced = {};
  private double[] weight = {};
  private int[] position = {};

  private int variables;
  private int droppings;
  private boolean stale = true;
  private double objective;

  /** Starts from a basis in which these columns stand in for these variables of rows. */
  public DualSimplex(LinearProgram program, int[] basicColumns, int[] nonbasicRows) {
    this.program = program;
    takeNewVariables();
    double[] costs =
        Arrays.stream(program.cost, 0, program.columns())
            .filter(c -> c != 0)
            .map(Math::abs)
            .sorted()
            .toArray();
    typicalCost = costs.length == 0 ? 1 : costs[costs.length / 4];
    var random = new SplittableRandom(0);
    for (int j = 0; j < program.columns(); j++) {
      double c = program.cost[j];
      boolean boxed = program.upper[j] - program.lower[j] < FAR;
      double noise = PERTURBATION * (Math.abs(c) + typicalCost) * random.nextDouble(0.5, 1);
      cost[j] = boxed ? c + Math.copySign(noise, c) : c;
      position[j] = -1;
      value[j] = Double.isFinite(program.lower[j]) ? least(j) : most(j);
    }
    Arrays.stream(basicColumns).forEach(j -> position[j] = 0);
    Arrays.stream(nonbasicRows).forEach(j -> position[j] = -1);
  }

  /** Returns a count of the arithmetic done so far. A unit takes a nanosecond or two. */
  public long work() {
    return basis.work;
  }

  public boolean isBasic(int j) {
    return position[j] >= 0;
  }

  public void setBounds(int j, double least, double most) {
    if (program.lower[j] == least && program.upper[j] == most) {
      return;
    }
    program.lower[j] = least;
    program.upper[j] = most;
    if (stale || variables < program.variables()) {
      return;
    }
    if (isBasic(j)) {
      check(position[j]);
    } else {
      moveTo(j, reduced[j] >= 0 ? least(j) : most(j));
    }
  }

  /** Drops those rows from one on that do not bind. */
  public void dropSlackRows(int first) {
    takeNewVariables();
    int offset = program.columns();
    int[] kept = IntStream.range(first, program.rows()).filter(i -> !isBasic(offset + i)).toArray();
    for (int i = 0; i < kept.length; i++) {
      position[offset + first + i] = -1;
      value[offset + first + i] = value[offset + kept[i]];
      cost[offset + first + i] = cost[offset + kept[i]];
    }
    program.keepRows(first, kept);
    droppings++;
    variables = program.variables();
    stale = true;
    settle();
  }

  /** Returns an action that comes back to the present basis, unless rows are dropped before. */
  public Runnable bookmark() {
    long[] basic = new long[variables / 64 + 1];
    for (int t = 0; t < basis.size; t++) {
      basic[basis.variable[t] >> 6] |= 1L << basis.variable[t];
    }
    int known = program.columns() + basis.size;
    int edition = droppings;
    basis.work += basis.size;
    return () -> {
      for (int j = 0; edition == droppings && j < variables; j++) {
        boolean wasBasic = j >= known || (basic[j >> 6] & 1L << j) != 0;
        if (wasBasic != isBasic(j)) {
          position[j] = wasBasic ? 0 : -1;
          stale = true;
        }
      }
    };
  }

  /** Fixes these columns at zero for good, which makes the rows shorter. */
  public void dropColumns(BitSet dropped) {
    stale = true;
    dropped.stream().forEach(j -> setBounds(j, 0, 0));
    program.clearColumns(dropped);
  }

  /** Solves, unless the cost rises above the cutoff first. */
  public Outcome solve(double cutoff, BooleanSupplier interrupted) {
    settle();
    objective = program.constant;
    for (int j = 0; j < variables; j++) {
      objective += cost[j] * value[j];
    }
    basis.work += variables;
    for (int pivots = 1; pivots < 5L * variables + 100; pivots++) {
      stale |= basis.isWorn();
      settle();
      int leaving = chooseLeaving();
      if (leaving < 0) {
        return Outcome.OPTIMAL;
      }
      if (objective > cutoff) {
        return Outcome.CUT_OFF;
      }
      if (pivots % 64 == 0 && interrupted.getAsBoolean()) {
        break;
      }
      boolean fresh = basis.isFresh();
      if (!pivot(leaving)) {
        if (provesInfeasible()) {
          return Outcome.INFEASIBLE;
        }
        if (fresh) {
          // No pivot mends it and no proof confirms it, so it is rounding error or a far bound.
          if (outside.value[leaving] > 1e4 * FEASIBLE * FEASIBLE) {
            break;
          }
          outside.remove(leaving);
        }
        stale = !fresh;
      }
    }
    return Outcome.UNFINISHED;
  }

  /** Returns the cost of the present point, without the perturbation. */
  public double objective() {
    double sum = program.constant;
    for (int j = 0; j < program.columns(); j++) {
      sum += program.cost[j] * value[j];
    }
    return sum;
  }

  /** Returns the Lagrangian at the multipliers of the present basis: a bound however it ended. */
  public double bound() {
    settle();
    findMultipliers(program.cost);
    for (int t = inverseRow.after(-1); t >= 0; t = inverseRow.after(t)) {
      int j = program.columns() + basis.row[t];
      if (Double.isInfinite(inverseRow.value[t] > 0 ? program.lower[j] : program.upper[j])) {
        inverseRow.remove(t);
      }
    }
    combineRows();
    double sum = program.constant;
    for (int j = 0; j < variables; j++) {
      sum += leastProduct(j, program.cost[j] - pivotRow.value[j], OPTIMAL * typicalCost);
    }
    basis.work += 2L * variables;
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  /**
   * Returns, for each column, a bound on the cost if that column is at its upper end: the better of
   * the Lagrangians at the present multipliers and at none.
   */
  public double[] boundsAtUpper() {
    double priced = bound();
    double plain =
        program.constant
            + IntStream.range(0, program.columns())
                .mapToDouble(j -> leastProduct(j, program.cost[j], 0))
                .sum();
    return IntStream.range(0, program.columns())
        .mapToDouble(
            j -> {
              double range = most(j) - least(j);
              return Math.max(
                  priced + Math.max(0, program.cost[j] - pivotRow.value[j]) * range,
                  plain + Math.max(0, program.cost[j]) * range);
            })
        .toArray();
  }

  /** Returns the same function of the point as this term, in the nonbasic variables alone. */
  public Affine inNonbasics(Affine term) {
    settle();
    inverseRow.clear();
    for (int e = 0; e < term.size; e++) {
      if (isBasic(term.column[e])) {
        inverseRow.add(position[term.column[e]], -term.coefficient[e]);
      }
    }
    basis.solveTransposed(inverseRow);
    combineRows();
    for (int e = 0; e < term.size; e++) {
      pivotRow.add(term.column[e], term.coefficient[e]);
    }
    var row = new Affine(term.constant);
    for (int j = pivotRow.after(-1); j >= 0; j = pivotRow.after(j)) {
      row.add(j, pivotRow.value[j]);
    }
    return row;
  }

  private int chooseLeaving() {
    int best = -1;
    double steepest = 0;
    for (int t = outside.after(-1); t >= 0; t = outside.after(t)) {
      if (outside.value[t] > steepest * weight[basis.variable[t]]) {
        steepest = outside.value[t] / weight[basis.variable[t]];
        best = t;
      }
      basis.work += 2;
    }
    return best;
  }

  /** Returns false if no variable can enter. */
  private boolean pivot(int at) {
    int leaving = basis.variable[at];
    double target = value[leaving] < least(leaving) ? least(leaving) : most(leaving);
    inverseRow.clear();
    inverseRow.add(at, 1);
    basis.solveTransposed(inverseRow);
    combineRows();
    int entering = chooseEntering(target - value[leaving]);
    if (entering < 0) {
      return false;
    }
    pivotColumn.clear();
    scatter(entering, 1, pivotColumn);
    basis.solve(pivotColumn);
    double pivot = pivotColumn.value[at];
    if (!(Math.abs(pivot - pivotRow.value[entering]) <= 1e-6 * Math.abs(pivot))) {
      return false;
    }
    for (int i = 0; i < ratios.flips; i++) {
      flip(ratios.variable[i]);
    }
    settle();
    objective += reduced[entering] * (value[leaving] - target) / pivot;
    updateReducedCosts(entering, leaving);
    updateWeights(at, entering, pivot);
    double step = (value[leaving] - target) / pivot;
    moveBasics(pivotColumn, step);
    value[entering] += step;
    value[leaving] = target;
    basis.exchange(at, entering, pivotColumn);
    position[entering] = at;
    position[leaving] = -1;
    check(at);
    basis.work += 200 + variables / 8;
    return true;
  }

  /** The leaving variable must move by this much. */
  private int chooseEntering(double needed) {
    ratios.clear();
    double direction = -Math.signum(needed);
    for (int j = pivotRow.after(-1); j >= 0; j = pivotRow.after(j)) {
      if (position[j] < 0 && program.lower[j] < program.upper[j]) {
        double side = isAtLower(j) ? 1 : -1;
        double slope = side * direction * pivotRow.value[j];
        if (slope > LEAST_PIVOT) {
          ratios.add(j, slope, side * reduced[j], most(j) - least(j));
        }
      }
    }
    int entering = ratios.choose(Math.abs(needed), OPTIMAL * typicalCost);
    if (entering >= 0 && isAtLower(entering) == (reduced[entering] < 0)) {
      shiftCost(entering);
    }
    return entering;
  }

  private void updateReducedCosts(int entering, int leaving) {
    double step = reduced[entering] / pivotRow.value[entering];
    for (int j = pivotRow.after(-1); j >= 0; j = pivotRow.after(j)) {
      reduced[j] -= step * pivotRow.value[j];
    }
    reduced[entering] = 0;
    reduced[leaving] = -step;
  }

  /** The recurrence of Forrest and Goldfarb. */
  private void updateWeights(int at, int entering, double pivot) {
    double norm = 0;
    edge.clear();
    for (int t = inverseRow.after(-1); t >= 0; t = inverseRow.after(t)) {
      norm += inverseRow.value[t] * inverseRow.value[t];
      edge.add(t, inverseRow.value[t]);
    }
    basis.solve(edge);
    for (int t = pivotColumn.after(-1); t >= 0; t = pivotColumn.after(t)) {
      double ratio = pivotColumn.value[t] / pivot;
      int j = basis.variable[t];
      weight[j] = Math.max(1e-4, weight[j] + ratio * (ratio * norm - 2 * edge.value[t]));
    }
    weight[entering] = Math.max(1e-4, norm / (pivot * pivot));
    weight[basis.variable[at]] = 1;
  }

  /** Farkas's lemma: no point within the bounds makes this combination of the rows zero. */
  private boolean provesInfeasible() {
    double least = 0;
    double most = 0;
    for (int j = pivotRow.after(-1); j >= 0; j = pivotRow.after(j)) {
      least += leastProduct(j, pivotRow.value[j], LEAST_PIVOT);
      most -= leastProduct(j, -pivotRow.value[j], LEAST_PIVOT);
    }
    return least > FEASIBLE || most < -FEASIBLE;
  }

  /** A factor that is zero but for rounding does not make an infinite bound count. */
  private double leastProduct(int j, double factor, double rounding) {
    double end = factor > 0 ? program.lower[j] : program.upper[j];
    return Math.abs(end) > FAR && Math.abs(factor) <= rounding ? 0 : factor * end;
  }

  /** Brings the basic variables in line with the others, and factorises again if that is due. */
  private void settle() {
    takeNewVariables();
    if (stale) {
      refactorise();
    }
    if (moved.after(-1) >= 0) {
      basis.solve(moved);
      moveBasics(moved, 1);
      moved.clear();
    }
  }

  private void refactorise() {
    stale = false;
    int[] basic = new int[program.rows()];
    int count = 0;
    for (int j = 0; j < variables; j++) {
      if (isBasic(j)) {
        basic[count++] = j;
        position[j] = -1;
      }
    }
    basis.factorise(program, basic, count);
    for (int t = 0; t < program.rows(); t++) {
      position[basis.variable[t]] = t;
    }
    for (SparseVector each : new SparseVector[] {inverseRow, pivotColumn, edge, moved, outside}) {
      each.reset(program.rows());
    }
    pivotRow.reset(variables);
    findMultipliers(cost);
    combineRows();
    for (int j = 0; j < variables; j++) {
      reduced[j] = cost[j] - pivotRow.value[j];
      value[j] = isBasic(j) ? 0 : suitedBound(j);
      if (value[j] != 0) {
        scatter(j, value[j], moved);
      }
    }
    basis.solve(moved);
    for (int t = 0; t < program.rows(); t++) {
      value[basis.variable[t]] = -moved.value[t];
      check(t);
    }
    moved.clear();
    basis.work += 6L * variables;
  }

  /** A reduced cost whose sign is wrong by only a little is made zero, so that the point stays. */
  private double suitedBound(int j) {
    boolean atLower = value[j] - least(j) <= most(j) - value[j];
    if (least(j) < most(j) && atLower == (reduced[j] < 0)) {
      if (Math.abs(reduced[j]) > 100 * OPTIMAL * typicalCost) {
        return atLower ? most(j) : least(j);
      }
      shiftCost(j);
    }
    return atLower ? least(j) : most(j);
  }

  private void shiftCost(int j) {
    cost[j] -= reduced[j];
    reduced[j] = 0;
  }

  private void findMultipliers(double[] costs) {
    inverseRow.clear();
    for (int t = 0; t < program.rows(); t++) {
      if (costs[basis.variable[t]] != 0) {
        inverseRow.add(t, costs[basis.variable[t]]);
      }
    }
    basis.solveTransposed(inverseRow);
  }

  /** Makes the pivot row the combination of the rows of [A −I] that the inverse row gives. */
  private void combineRows() {
    pivotRow.clear();
    for (int t = inverseRow.after(-1); t >= 0; t = inverseRow.after(t)) {
      program.byRow.addTo(pivotRow, basis.row[t], inverseRow.value[t]);
      pivotRow.add(program.columns() + basis.row[t], -inverseRow.value[t]);
      basis.work += 8 + 4L * program.byRow.length(basis.row[t]);
    }
  }

  private void flip(int j) {
    double to = isAtLower(j) ? most(j) : least(j);
    objective += reduced[j] * (to - value[j]);
    moveTo(j, to);
  }

  private void moveTo(int j, double to) {
    if (to != value[j]) {
      scatter(j, to - value[j], moved);
      value[j] = to;
    }
  }

  private void moveBasics(SparseVector direction, double step) {
    for (int t = direction.after(-1); t >= 0; t = direction.after(t)) {
      value[basis.variable[t]] -= step * direction.value[t];
      check(t);
      basis.work += 8;
    }
  }

  private void scatter(int j, double factor, SparseVector to) {
    SparseLines matrix = program.byColumn();
    for (int e = matrix.start[j]; e < matrix.start[j + 1]; e++) {
      to.add(basis.position[matrix.index[e]], factor * matrix.value[e]);
    }
  }

  private void check(int at) {
    int j = basis.variable[at];
    double below = program.lower[j] - value[j];
    double above = value[j] - program.upper[j];
    outside.remove(at);
    if (below > FEASIBLE || above > FEASIBLE) {
      outside.add(at, below > above ? below * below : above * above);
    }
  }

  private boolean isAtLower(int j) {
    return value[j] == least(j);
  }

  private double least(int j) {
    double end = program.lower[j];
    return end >= -FAR ? end : Math.max(end, Math.min(0, program.upper[j]) - FAR);
  }

  private double most(int j) {
    double end = program.upper[j];
    return end <= FAR ? end : Math.min(end, Math.max(0, program.lower[j]) + FAR);
  }

  /** A new row starts with its own variable in the basis. */
  private void takeNewVariables() {
    int count = program.variables();
    if (count > value.length) {
      value = Arrays.copyOf(value, count + count / 4);
      cost = Arrays.copyOf(cost, value.length);
      reduced = Arrays.copyOf(reduced, value.length);
      weight = Arrays.copyOf(weight, value.length);
      position = Arrays.copyOf(position, value.length);
    }
    for (; variables < count; variables++) {
      position[variables] = 0;
      cost[variables] = 0;
      weight[variables] = 1;
      stale = true;
    }
  }
}
