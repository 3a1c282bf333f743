package org.admm.core.internal.modes.milp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.admm.core.internal.simplex.Affine;
import org.admm.core.internal.simplex.DualSimplex;
import org.admm.core.internal.simplex.LinearProgram;
import org.jspecify.annotations.Nullable;

/**
 * Adds the cutting planes that are deep enough and safe to use. Each input is relaxed by itself in
 * the {@link LinearModel}; it is these rows that relax the inputs of a stage jointly.
 */
public final class Cuts {
  /** A coefficient below this share of the largest is given up, by weakening the cut. */
  private static final double SMALL = 1e-6;

  /** Each cut is moved outwards by this share of its largest coefficient, for rounding errors. */
  private static final double MARGIN = 1e-9;

  private static final double LEAST_DEPTH = 1e-4;

  /** A longer Gomory cut ties distant stages, and slows every later pivot by more than it gains. */
  private static final int LONGEST = 40;

  private final DualSimplex simplex;
  private final LinearProgram program;
  private final GomoryCuts gomory;
  private final @Nullable Mixture[] ofColumn;
  private final int stageRows;

  public Cuts(LinearModel model, DualSimplex simplex) {
    this.simplex = simplex;
    program = simplex.program;
    stageRows = model.stageRows;
    ofColumn = new Mixture[program.columns()];
    var integers = new BitSet();
    Arrays.stream(model.mixtures)
        .flatMap(Arrays::stream)
        .forEach(each -> each.mark(ofColumn, integers));
    gomory = new GomoryCuts(simplex, integers, 8 * LONGEST);
  }

  /**
   * Cuts off the present point, where these shares should be whole numbers. The bounds must be
   * those of the whole problem. Returns whether it has added a cut.
   */
  public boolean add(List<Affine> shares) {
    List<Affine> cuts = new ArrayList<>();
    var mixed = new BitSet();
    for (Affine share : shares) {
      keep(gomory.from(share), LONGEST, cuts);
      Arrays.stream(share.column, 0, share.size).forEach(j -> program.markRowsOf(j, mixed));
    }
    var rounding = new RoundingCuts(program, ofColumn, simplex.value);
    for (int row : mixed.get(0, stageRows).stream().toArray()) {
      int variable = program.columns() + row;
      for (int side = -1; side <= 1; side += 2) {
        double bound = side > 0 ? program.upper[variable] : -program.lower[variable];
        if (Double.isFinite(bound)) {
          var term = new Affine();
          program.expand(variable, side, term);
          keep(rounding.from(term, bound), Integer.MAX_VALUE, cuts);
        }
      }
    }
    cuts.forEach(cut -> program.addRow(cut, 0, Double.POSITIVE_INFINITY));
    return !cuts.isEmpty();
  }

  private void keep(@Nullable Affine cut, int longest, List<Affine> cuts) {
    if (cut == null) {
      return;
    }
    cut.merge();
    double largest =
        Arrays.stream(cut.coefficient, 0, cut.size).map(Math::abs).reduce(1, Math::max);
    var kept = new Affine(cut.constant + MARGIN * largest);
    double norm = 0;
    for (int e = 0; e < cut.size; e++) {
      double a = cut.coefficient[e];
      if (Math.abs(a) < SMALL * largest) {
        kept.constant += a * (a > 0 ? program.upper : program.lower)[cut.column[e]];
      } else {
        kept.add(cut.column[e], a);
        norm += a * a;
      }
    }
    if (kept.size <= longest && kept.at(simplex.value) < -LEAST_DEPTH * Math.sqrt(norm)) {
      cuts.add(kept);
    }
  }
}
