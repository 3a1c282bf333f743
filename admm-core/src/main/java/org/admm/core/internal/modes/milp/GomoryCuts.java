package org.admm.core.internal.modes.milp;

import java.util.BitSet;
import org.admm.core.internal.simplex.Affine;
import org.admm.core.internal.simplex.DualSimplex;
import org.admm.core.internal.simplex.LinearProgram;
import org.jspecify.annotations.Nullable;

/** Gomory's mixed-integer cuts, each from all the rows that bind around one mixed share. */
final class GomoryCuts {
  /** A share this near to 0 or 1 would give a cut that rounding errors can spoil. */
  private static final double LEAST_FRACTION = 1e-3;

  private static final double NEGLIGIBLE = 1e-11;

  private final DualSimplex simplex;
  private final LinearProgram program;
  private final BitSet integer;

  private final int longest;

  /** Takes the variables that are whole numbers, and the most terms that a cut may run to. */
  GomoryCuts(DualSimplex simplex, BitSet integer, int longest) {
    this.simplex = simplex;
    this.integer = integer;
    this.longest = longest;
    program = simplex.program;
  }

  /** Returns a term that no schedule makes negative, given one that all make whole. */
  @Nullable Affine from(Affine share) {
    Affine row = simplex.inNonbasics(share);
    double fraction = row.constant;
    for (int e = 0; e < row.size; e++) {
      int j = row.column[e];
      if (Math.abs(row.coefficient[e]) < NEGLIGIBLE) {
        row.coefficient[e] = 0;
        continue;
      }
      fraction += row.coefficient[e] * bound(j);
    }
    fraction -= Math.floor(fraction);
    if (!(fraction > LEAST_FRACTION && fraction < 1 - LEAST_FRACTION)) {
      return null;
    }
    var cut = new Affine(-1);
    for (int e = 0; e < row.size; e++) {
      int j = row.column[e];
      if (program.lower[j] < program.upper[j] && row.coefficient[e] != 0) {
        double side = bound(j) == program.lower[j] ? 1 : -1;
        double a = side * row.coefficient[e];
        if (integer.get(j)) {
          a -= Math.floor(a + fraction);
        }
        double weight = side * Math.max(a / (1 - fraction), -a / fraction);
        program.expand(j, weight, cut);
        cut.constant -= weight * bound(j);
        if (cut.size > longest) {
          return null;
        }
      }
    }
    return cut;
  }

  /** Returns the bound that a variable is nearer to. */
  private double bound(int j) {
    double value = simplex.value[j];
    return value - program.lower[j] <= program.upper[j] - value
        ? program.lower[j]
        : program.upper[j];
  }
}
