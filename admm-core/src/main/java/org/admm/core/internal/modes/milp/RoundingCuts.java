package org.admm.core.internal.modes.milp;

import java.util.ArrayList;
import java.util.List;
import org.admm.core.internal.simplex.Affine;
import org.admm.core.internal.simplex.LinearProgram;
import org.jspecify.annotations.Nullable;

/**
 * Mixed-integer rounding cuts, after Marchand and Wolsey, each from one row. They say what a
 * balance or a reserve asks of the modes of a stage together: that two units must run where one is
 * too small, or that a meter cannot sell while the battery charges.
 */
final class RoundingCuts {
  private static final double LEAST_FRACTION = 1e-2;
  private static final double MIXED = 1e-6;
  private static final int MOST_DIVISORS = 6;

  /** A mixture's part of the row: a coefficient for the share of each mode, and that share. */
  private static final class Part {
    final Mixture mixture;
    final double[] coefficient;
    final double[] share;

    /** The mode whose share is written as 1 less those of the others. */
    int base;

    Part(Mixture mixture, double[] point) {
      this.mixture = mixture;
      coefficient = new double[mixture.modes()];
      share = new double[coefficient.length];
      for (int mode = 0; mode < share.length; mode++) {
        share[mode] = mixture.share(mode).at(point);
        base = share[mode] > share[base] ? mode : base;
      }
    }

    boolean isMixed(int mode) {
      return mode != base && share[mode] > MIXED && coefficient[mode] != coefficient[base];
    }
  }

  private final LinearProgram program;
  private final @Nullable Mixture[] ofColumn;
  private final double[] point;

  // The row, weakened to: the parts add up to at most the limit plus a slack that is not negative.
  private final List<Part> parts = new ArrayList<>();
  private Affine slack = new Affine();
  private double limit;

  RoundingCuts(LinearProgram program, @Nullable Mixture[] ofColumn, double[] point) {
    this.program = program;
    this.ofColumn = ofColumn;
    this.point = point;
  }

  /** Returns a term that no schedule makes negative, given that this one is at most a bound. */
  @Nullable Affine from(Affine row, double bound) {
    split(row, bound);
    double gap = slack.at(point);
    if (!Double.isFinite(limit + gap)) {
      return null;
    }
    double divisor = bestDivisor(gap);
    for (Part part : parts) {
      for (int mode = 0; mode < part.share.length; mode++) {
        if (part.isMixed(mode)) {
          double depth = depth(divisor, gap);
          int base = part.base;
          part.base = mode;
          double other = bestDivisor(gap);
          boolean isDeeper = depth(other, gap) > depth;
          part.base = isDeeper ? mode : base;
          divisor = isDeeper ? other : divisor;
          break;
        }
      }
    }
    return depth(divisor, gap) > 0 ? cut(divisor) : null;
  }

  private void split(Affine row, double bound) {
    parts.clear();
    slack = new Affine();
    limit = bound;
    for (int e = 0; e < row.size; ) {
      Mixture mixture = ofColumn[row.column[e]];
      if (mixture != null) {
        var part = new Part(mixture, point);
        e = mixture.split(row, e, point, part.coefficient, slack);
        parts.add(part);
        continue;
      }
      int j = row.column[e];
      double a = row.coefficient[e++];
      boolean nearLower = point[j] - program.lower[j] <= program.upper[j] - point[j];
      double end = nearLower ? program.lower[j] : program.upper[j];
      limit -= a * end;
      if (nearLower == (a < 0)) {
        slack.add(j, -a).constant += a * end;
      }
    }
  }

  private double bestDivisor(double gap) {
    double best = Double.NaN;
    double deepest = Double.NEGATIVE_INFINITY;
    int tried = 0;
    for (Part part : parts) {
      for (int mode = 0; mode < part.share.length; mode++) {
        if (part.isMixed(mode) && tried++ < MOST_DIVISORS) {
          for (int halvings = 0; halvings < 3; halvings++) {
            double divisor = Math.abs(step(part, mode)) / (1 << halvings);
            double depth = depth(divisor, gap);
            best = depth > deepest ? divisor : best;
            deepest = Math.max(deepest, depth);
          }
        }
      }
    }
    return best;
  }

  /** Returns how far the point is beyond the cut of this divisor, as a distance. */
  private double depth(double divisor, double gap) {
    double rest = rest(divisor);
    double fraction = rest - Math.floor(rest);
    if (!(fraction > LEAST_FRACTION && fraction < 1 - LEAST_FRACTION)) {
      return Double.NEGATIVE_INFINITY;
    }
    double violation = -Math.floor(rest) - gap / (divisor * (1 - fraction));
    double norm = MIXED;
    for (Part part : parts) {
      for (int mode = 0; mode < part.share.length; mode++) {
        double rounded = round(step(part, mode) / divisor, fraction);
        violation += rounded * part.share[mode];
        norm += rounded * rounded;
      }
    }
    return violation / Math.sqrt(norm);
  }

  private Affine cut(double divisor) {
    double rest = rest(divisor);
    double fraction = rest - Math.floor(rest);
    var cut = new Affine(Math.floor(rest));
    for (Part part : parts) {
      for (int mode = 0; mode < part.share.length; mode++) {
        cut.add(part.mixture.share(mode), -round(step(part, mode) / divisor, fraction));
      }
    }
    return cut.add(slack, 1 / (divisor * (1 - fraction)));
  }

  private double rest(double divisor) {
    double rest = limit;
    for (Part part : parts) {
      rest -= part.coefficient[part.base];
    }
    return rest / divisor;
  }

  private static double step(Part part, int mode) {
    return part.coefficient[mode] - part.coefficient[part.base];
  }

  private static double round(double coefficient, double fraction) {
    double whole = Math.floor(coefficient);
    return whole + Math.max(0, coefficient - whole - fraction) / (1 - fraction);
  }
}
