package org.admm.core.internal.modes.milp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.admm.core.internal.modes.ModeData;
import org.admm.core.internal.modes.SwitchedInput;
import org.admm.core.internal.simplex.Affine;
import org.admm.core.internal.simplex.DualSimplex;
import org.jspecify.annotations.Nullable;

/**
 * One switched input at one stage, as a convex combination of the ends of its modes' ranges. Each
 * end has a column for its weight, except the first, which takes what the others leave.
 */
public final class Mixture {
  /** The input u and the mapped input b(u). */
  final Affine input = new Affine();

  final Affine mapped = new Affine();

  /** By mode: the sum of its weights. */
  private final Affine[] share;

  // By end, with those of a mode side by side.
  private final int[] mode;
  private final double[] at;

  /** By mode: the column of its square, or −1. */
  private final int[] square;

  /** End i has the column {@code first + i}. */
  private final int first;

  private final Affine ofFirst;

  /** The row that sums the columns, if there are several. */
  private int sumRow = -1;

  Mixture(ProgramBuilder builder, Ranges ranges, SwitchedInput of, int k, IntPredicate allowed) {
    int modes = of.choices.length;
    int[] ofEnds = new int[2 * modes];
    at = new double[2 * modes];
    int ends = 0;
    // Levels come first, so that the end without a column is "off" where there is such a mode.
    for (int each = 0; each < 2 * modes; each++) {
      ModeData choice = of.choices[each % modes];
      double from = ranges.least(of, choice, k);
      double to = ranges.most(of, choice, k);
      if ((from >= to) == (each < modes)
          && allowed.test(each % modes)
          && ranges.admits(of, choice, k)) {
        for (int end = 0; end < (from >= to ? 1 : 2); end++) {
          ofEnds[ends] = each % modes;
          at[ends++] = end == 0 ? from : to;
        }
      }
    }
    mode = Arrays.copyOf(ofEnds, ends);
    first = builder.program.columns() - 1;
    var sum = new Affine();
    for (int end = 1; end < ends; end++) {
      sum.add(builder.program.addColumn(0, 1), 1);
    }
    if (ends != 1 && ends != 2) {
      sumRow = builder.row(sum, ends == 0 ? 1 : 0, 1, -1);
    }
    share = new Affine[modes];
    Arrays.setAll(share, each -> new Affine());
    square = new int[modes];
    Arrays.fill(square, -1);
    ofFirst = new Affine(1).add(sum, -1);
    combine(builder, of, k);
  }

  /** Returns the share of a mode in the mixture. */
  public Affine share(int of) {
    return share[of];
  }

  /** Returns whether the constraints leave a mode any of its range. */
  public boolean offers(int of) {
    return share[of].size > 0 || share[of].constant > 0;
  }

  /** Gives no weight to the modes that are not allowed. At least one that it offers must be. */
  public void restrict(DualSimplex simplex, IntPredicate allowed) {
    for (int end = 1; end < mode.length; end++) {
      double least = sumRow < 0 && !allowed.test(mode[0]) ? 1 : 0;
      simplex.setBounds(first + end, least, allowed.test(mode[end]) ? 1 : 0);
    }
    if (sumRow >= 0 && mode.length > 0) {
      simplex.setBounds(simplex.program.columns() + sumRow, allowed.test(mode[0]) ? 0 : 1, 1);
    }
  }

  /** Returns the change of a point that gives the same input, or the nearest, by one mode alone. */
  public Affine moveTo(int target, double[] point) {
    int low = 0;
    while (mode[low] != target) {
      low++;
    }
    boolean isRange = low + 1 < mode.length && mode[low + 1] == target;
    double high =
        isRange
            ? Math.max(0, Math.min(1, (input.at(point) - at[low]) / (at[low + 1] - at[low])))
            : 0;
    var move = new Affine();
    for (int end = 1; end < mode.length; end++) {
      move.add(
          first + end, (end == low ? 1 - high : end == low + 1 ? high : 0) - point[first + end]);
    }
    for (int each = 0; each < square.length; each++) {
      if (square[each] >= 0) {
        move.add(square[each], (each == target ? high * high : 0) - point[square[each]]);
      }
    }
    return move;
  }

  boolean isFinite() {
    return Arrays.stream(at).allMatch(Double::isFinite);
  }

  int modes() {
    return share.length;
  }

  /**
   * Writes its terms of a row, which begin at e, as a coefficient for each mode's share and a
   * remainder that is small at the point. Adds to a slack what that remainder may take off the row.
   * Returns where its terms end.
   */
  int split(Affine row, int e, double[] point, double[] ofMode, Affine slack) {
    double[] ofEnd = new double[mode.length];
    int next = e;
    for (; next < row.size && row.column[next] < first + mode.length; next++) {
      ofEnd[row.column[next] - first] = row.coefficient[next];
    }
    for (int end = 0; end < mode.length; end++) {
      ofMode[mode[end]] = ofEnd[end];
      if (end > 0 && mode[end - 1] == mode[end]) {
        int larger = ofEnd[end] > ofEnd[end - 1] ? end : end - 1;
        int smaller = 2 * end - 1 - larger;
        boolean isNearLarger = weight(larger).at(point) > weight(smaller).at(point) + 1e-9;
        ofMode[mode[end]] = ofEnd[isNearLarger ? larger : smaller];
        slack.add(weight(smaller), isNearLarger ? ofEnd[larger] - ofEnd[smaller] : 0);
      }
    }
    return next;
  }

  /** Marks its columns, and those variables that are 0 or 1 in every schedule: the levels'. */
  void mark(@Nullable Mixture[] ofColumn, BitSet integer) {
    Arrays.fill(ofColumn, first + 1, first + Math.max(1, mode.length), this);
    IntPredicate isLevel =
        end -> IntStream.range(0, mode.length).filter(each -> mode[each] == mode[end]).count() == 1;
    IntStream.range(1, mode.length).filter(isLevel).forEach(end -> integer.set(first + end));
    if (sumRow >= 0 && mode.length > 0 && isLevel.test(0)) {
      integer.set(ofColumn.length + sumRow);
    }
  }

  private Affine weight(int end) {
    return end == 0 ? ofFirst : new Affine().add(first + end, 1);
  }

  private void combine(ProgramBuilder builder, SwitchedInput of, int k) {
    var cost = new Affine();
    for (int end = 0; end < mode.length; end++) {
      ModeData choice = of.choices[mode[end]];
      Affine weight = weight(end);
      share[mode[end]].add(weight, 1).merge();
      input.add(weight, at[end]);
      mapped.add(weight, choice.map(k, at[end]));
      cost.add(weight, choice.cost(k, at[end]));
      if (end > 0 && mode[end - 1] == mode[end] && (choice.g2[k] != 0 || choice.b2[k] != 0)) {
        bend(builder, of, k, end, cost);
      }
    }
    input.merge();
    mapped.merge();
    builder.program.addCost(cost, 1);
  }

  /**
   * With τ the weight of the upper end, u² is below its chord by (τ − τ²) times the range squared.
   */
  private void bend(ProgramBuilder builder, SwitchedInput of, int k, int end, Affine cost) {
    int curved = mode[end];
    ModeData choice = of.choices[curved];
    double from = at[end - 1];
    double range = at[end] - from;
    square[curved] =
        builder.tangents.add(
            new Affine().add(first + end, 1),
            share[curved],
            choice.b2[k] != 0 ? Double.POSITIVE_INFINITY : choice.g2[k] * range * range,
            plan ->
                plan.mode(k, of.index) == curved
                    ? (plan.input(k, of.index) - from) / range
                    : Double.NaN);
    Affine sag = new Affine().add(first + end, 1).add(square[curved], -1);
    cost.add(sag, -choice.g2[k] * range * range);
    mapped.add(sag, -choice.b2[k] * range * range);
    if (choice.b2[k] != 0) {
      builder.require(sag, 0, Double.POSITIVE_INFINITY);
    }
  }
}
