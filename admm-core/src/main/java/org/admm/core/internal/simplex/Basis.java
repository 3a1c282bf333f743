package org.admm.core.internal.simplex;

import java.util.Arrays;

/**
 * The basic variables, with an LU factorisation of their columns and an eta vector for each later
 * exchange. The factorisation numbers both the rows and the basic variables by pivot order, and all
 * vectors here are indexed by that <i>position</i>.
 */
final class Basis {
  private static final double NEGLIGIBLE = 1e-14;
  private static final double SINGULAR = 1e-10;

  /** A pivot is at least this share of the largest entry of its column. */
  private static final double THRESHOLD = 0.05;

  int size;

  /** By position: the basic variable, and the row. */
  int[] variable = {};

  int[] row = {};

  /** By row. */
  int[] position = {};

  /** The entries that have been visited, which is a repeatable measure of time. */
  long work;

  private final SparseLines lower = new SparseLines();
  private final SparseLines upper = new SparseLines();
  private final SparseLines lowerByRow = new SparseLines();
  private final SparseLines upperByRow = new SparseLines();
  private final SparseLines etas = new SparseLines();
  private double[] inversePivot = {};
  private int[] etaPosition = new int[64];
  private double[] etaInversePivot = new double[64];
  private long workOnEtas;

  // While factorising.
  private final SparseLines columns = new SparseLines();
  private final SparseLines rows = new SparseLines();
  private final SparseVector column = new SparseVector();
  private final SparseVector pending = new SparseVector();
  private int[] inColumn = {};
  private int[] inRow = {};
  private int[] queue = {};

  /**
   * Factorises the columns of these variables. Those that depend on the others are left out, and
   * the variables of rows make up the number.
   */
  void factorise(LinearProgram program, int[] basic, int count) {
    begin(program.rows());
    SparseLines matrix = program.byColumn();
    int structural = 0;
    for (int i = 0; i < count; i++) {
      if (basic[i] >= program.columns()) {
        pivot(basic[i], basic[i] - program.columns(), -1);
      } else {
        basic[structural++] = basic[i];
      }
    }
    columns.clear();
    for (int i = 0; i < structural; i++) {
      for (int e = matrix.start[basic[i]]; e < matrix.start[basic[i] + 1]; e++) {
        if (position[matrix.index[e]] < 0) {
          columns.add(matrix.index[e], matrix.value[e]);
        }
      }
      columns.endLine();
      inColumn[i] = columns.length(i);
    }
    rows.transpose(columns, size);
    takeColumnSingletons(matrix, basic);
    takeRowSingletons(matrix, basic);
    takeNucleus(matrix, basic);
    for (int at = 0; at < size; at++) {
      if (position[at] < 0) {
        pivot(program.columns() + at, at, -1);
      }
    }
    for (int e = 0; e < lower.size; e++) {
      lower.index[e] = position[lower.index[e]];
    }
    lowerByRow.transpose(lower, size);
    upperByRow.transpose(upper, size);
    work += cost();
  }

  /** Returns whether the eta vectors have taken as long as a new factorisation would. */
  boolean isWorn() {
    return workOnEtas > 2 * cost();
  }

  boolean isFresh() {
    return etas.lines == 0;
  }

  /** Replaces b by B⁻¹b. */
  void solve(SparseVector b) {
    for (int t = lower.size == 0 ? -1 : b.after(-1); t >= 0; t = b.after(t)) {
      lower.addTo(b, t, -b.value[t]);
    }
    for (int t = b.before(size); t >= 0; t = b.before(t)) {
      eliminate(upper, b, t, inversePivot[t]);
    }
    for (int eta = 0; eta < etas.lines; eta++) {
      int t = etaPosition[eta];
      if (Math.abs(b.value[t]) > NEGLIGIBLE) {
        b.value[t] *= etaInversePivot[eta];
        etas.addTo(b, eta, -b.value[t]);
        spendOnEtas(etas.length(eta));
      }
    }
  }

  /** Replaces b by B⁻ᵀb. */
  void solveTransposed(SparseVector b) {
    for (int eta = etas.lines - 1; eta >= 0; eta--) {
      int t = etaPosition[eta];
      double value = (b.value[t] - etas.dot(eta, b.value)) * etaInversePivot[eta];
      b.remove(t);
      if (Math.abs(value) > NEGLIGIBLE) {
        b.add(t, value);
      }
    }
    spendOnEtas(etas.size / 2 + 4 * etas.lines);
    for (int t = b.after(-1); t >= 0; t = b.after(t)) {
      eliminate(upperByRow, b, t, inversePivot[t]);
    }
    for (int t = lower.size == 0 ? -1 : b.before(size); t >= 0; t = b.before(t)) {
      eliminate(lowerByRow, b, t, 1);
    }
  }

  /** Puts a variable at a position, given B⁻¹ times its column. */
  void exchange(int at, int entering, SparseVector solved) {
    if (etas.lines == etaPosition.length) {
      etaPosition = Arrays.copyOf(etaPosition, 2 * etas.lines);
      etaInversePivot = Arrays.copyOf(etaInversePivot, 2 * etas.lines);
    }
    etaPosition[etas.lines] = at;
    etaInversePivot[etas.lines] = 1 / solved.value[at];
    for (int t = solved.after(-1); t >= 0; t = solved.after(t)) {
      if (t != at && Math.abs(solved.value[t]) > NEGLIGIBLE) {
        etas.add(t, solved.value[t]);
      }
    }
    etas.endLine();
    variable[at] = entering;
  }

  private long cost() {
    return 16L * size + 6L * (lower.size + upper.size);
  }

  private void spendOnEtas(int entries) {
    workOnEtas += entries;
    work += entries;
  }

  private void eliminate(SparseLines factor, SparseVector b, int t, double scale) {
    if (Math.abs(b.value[t]) > NEGLIGIBLE) {
      b.value[t] *= scale;
      factor.addTo(b, t, -b.value[t]);
      work += 6 + factor.length(t);
    } else {
      b.remove(t);
    }
  }

  private void begin(int count) {
    size = count;
    if (size > variable.length) {
      variable = new int[2 * size];
      row = new int[2 * size];
      position = new int[2 * size];
      inversePivot = new double[2 * size];
      inColumn = new int[2 * size];
      inRow = new int[2 * size];
      queue = new int[2 * size];
    }
    Arrays.fill(position, 0, size, -1);
    column.reset(size);
    pending.reset(size);
    lower.clear();
    upper.clear();
    etas.clear();
    workOnEtas = 0;
  }

  private void takeColumnSingletons(SparseLines matrix, int[] basic) {
    int waiting = 0;
    for (int i = 0; i < columns.lines; i++) {
      if (inColumn[i] == 1) {
        queue[waiting++] = i;
      }
    }
    for (int next = 0; next < waiting; next++) {
      int i = queue[next];
      for (int e = columns.start[i]; inColumn[i] == 1 && e < columns.start[i + 1]; e++) {
        int at = columns.index[e];
        if (position[at] < 0 && Math.abs(columns.value[e]) > SINGULAR) {
          inColumn[i] = -1;
          pivotUnchanged(matrix, basic[i], at, columns.value[e]);
          for (int other = rows.start[at]; other < rows.start[at + 1]; other++) {
            if (--inColumn[rows.index[other]] == 1) {
              queue[waiting++] = rows.index[other];
            }
          }
        }
      }
    }
  }

  private void takeRowSingletons(SparseLines matrix, int[] basic) {
    int waiting = 0;
    for (int at = 0; at < size; at++) {
      inRow[at] = position[at] < 0 ? rows.length(at) : 0;
      if (inRow[at] == 1) {
        queue[waiting++] = at;
      }
    }
    for (int next = 0; next < waiting; next++) {
      int at = queue[next];
      for (int e = rows.start[at]; inRow[at] == 1 && e < rows.start[at + 1]; e++) {
        int i = rows.index[e];
        if (inColumn[i] > 0 && Math.abs(rows.value[e]) > SINGULAR) {
          inColumn[i] = -1;
          pivotUnchanged(matrix, basic[i], at, rows.value[e]);
          for (int other = columns.start[i]; other < columns.start[i + 1]; other++) {
            if (--inRow[columns.index[other]] == 1) {
              queue[waiting++] = columns.index[other];
            }
          }
        }
      }
    }
  }

  /** Gaussian elimination, column by column, with the shortest columns and rows first. */
  private void takeNucleus(SparseLines matrix, int[] basic) {
    int first = lower.lines;
    long[] order = new long[columns.lines];
    int count = 0;
    for (int i = 0; i < columns.lines; i++) {
      if (inColumn[i] > 0) {
        order[count++] = (long) inColumn[i] << 32 | i;
      }
    }
    Arrays.sort(order, 0, count);
    for (int next = 0; next < count; next++) {
      int i = (int) order[next];
      update(matrix, basic[i], first);
      int best = choosePivot();
      for (int at = column.after(-1); best >= 0 && at >= 0; at = column.after(at)) {
        if (at != best && Math.abs(column.value[at]) > NEGLIGIBLE) {
          write(at, column.value[at], column.value[best]);
          inRow[at]++;
        }
      }
      if (best >= 0) {
        pivot(basic[i], best, column.value[best]);
      }
      for (int e = columns.start[i]; e < columns.start[i + 1]; e++) {
        inRow[columns.index[e]]--;
      }
      column.clear();
      work += size / 16;
    }
  }

  /** Applies the eliminations from one on to a variable's column. */
  private void update(SparseLines matrix, int of, int first) {
    for (int e = matrix.start[of]; e < matrix.start[of + 1]; e++) {
      scatter(matrix.index[e], matrix.value[e], first);
    }
    for (int t = pending.after(first - 1); t >= 0; t = pending.after(t)) {
      pending.remove(t);
      double factor = column.value[row[t]];
      for (int e = lower.start[t]; factor != 0 && e < lower.start[t + 1]; e++) {
        scatter(lower.index[e], -factor * lower.value[e], first);
      }
    }
  }

  private void scatter(int at, double value, int first) {
    column.add(at, value);
    if (position[at] >= first) {
      pending.add(position[at], 0);
    }
  }

  private int choosePivot() {
    double largest = 0;
    for (int at = column.after(-1); at >= 0; at = column.after(at)) {
      largest = position[at] < 0 ? Math.max(largest, Math.abs(column.value[at])) : largest;
    }
    int best = -1;
    for (int at = column.after(-1); largest > SINGULAR && at >= 0; at = column.after(at)) {
      if (position[at] < 0
          && Math.abs(column.value[at]) >= THRESHOLD * largest
          && (best < 0 || inRow[at] < inRow[best])) {
        best = at;
      }
    }
    return best;
  }

  /** Pivots on a column that no elimination has touched. */
  private void pivotUnchanged(SparseLines matrix, int of, int at, double value) {
    for (int e = matrix.start[of]; e < matrix.start[of + 1]; e++) {
      if (matrix.index[e] != at) {
        write(matrix.index[e], matrix.value[e], value);
      }
    }
    pivot(of, at, value);
  }

  private void write(int at, double value, double pivot) {
    if (position[at] >= 0) {
      upper.add(position[at], value);
    } else {
      lower.add(at, value / pivot);
    }
  }

  private void pivot(int of, int at, double value) {
    int t = lower.lines;
    variable[t] = of;
    row[t] = at;
    position[at] = t;
    inversePivot[t] = 1 / value;
    lower.endLine();
    upper.endLine();
  }
}
