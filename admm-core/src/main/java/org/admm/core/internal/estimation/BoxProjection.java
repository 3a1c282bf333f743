package org.admm.core.internal.estimation;

import java.util.Arrays;
import org.admm.core.internal.system.Dense;
import org.admm.core.internal.system.LinearStage;
import org.admm.linalg.internal.Vectors;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Moves a point the least way that brings its last entries into a box. This is the dual of that
 * small quadratic programme, solved by Murty's principal pivoting. It allocates nothing.
 */
final class BoxProjection {
  /** A pivot below this share of its diagonal entry is a bound that others already decide. */
  private static final double DEPENDENT = 1e-13;

  private final int first;
  private final int m;

  /** The move of the point for a unit multiplier of each bound, row by row. */
  private final double[] compliance;

  /** For each entry: 1 at its lower bound, −1 at its upper one, and 0 between them. */
  private final int[] side;

  private final double[] multipliers;
  private final double[] system;

  /** Takes the compliance, whose rows from the first bounded entry on are positive semidefinite. */
  BoxProjection(RealMatrix compliance, int first) {
    this.first = first;
    this.compliance = Dense.flat(compliance);
    m = compliance.getColumnDimension();
    side = new int[m];
    multipliers = new double[m];
    system = new double[m * m];
  }

  void apply(double[] z, double[] lower, double[] upper) {
    Arrays.fill(side, 0);
    Arrays.fill(multipliers, 0);
    for (int pivots = 0; pivots < 8 * (m + 1) && pivot(z, lower, upper); pivots++) {
      solve(z, lower, upper);
    }
    for (int l = 0; l < z.length; l++) {
      z[l] += LinearStage.row(compliance, l, multipliers, m);
    }
    for (int j = 0; j < m; j++) {
      z[first + j] = Vectors.clip(z[first + j], lower[j], upper[j]);
    }
  }

  /** Changes the first bound that is broken, or that pulls. Returns false if there is none. */
  private boolean pivot(double[] z, double[] lower, double[] upper) {
    for (int j = 0; j < m; j++) {
      double value = z[first + j] + LinearStage.row(compliance, first + j, multipliers, m);
      if (side[j] == 0 ? value < lower[j] || value > upper[j] : side[j] * multipliers[j] < 0) {
        side[j] = side[j] != 0 ? 0 : value < lower[j] ? 1 : -1;
        return true;
      }
    }
    return false;
  }

  /** Finds the multipliers that put the active entries on their bounds, by Gauss–Jordan. */
  private void solve(double[] z, double[] lower, double[] upper) {
    System.arraycopy(compliance, first * m, system, 0, m * m);
    for (int j = 0; j < m; j++) {
      multipliers[j] = side[j] == 0 ? 0 : (side[j] > 0 ? lower[j] : upper[j]) - z[first + j];
    }
    for (int j = 0; j < m; j++) {
      for (int i = 0; i < m && isPivot(j); i++) {
        double factor = i == j || side[i] == 0 ? 0 : system[i * m + j] / system[j * m + j];
        multipliers[i] -= factor * multipliers[j];
        for (int l = j + 1; l < m; l++) {
          system[i * m + l] -= factor * system[j * m + l];
        }
      }
    }
    for (int j = 0; j < m; j++) {
      multipliers[j] = isPivot(j) ? multipliers[j] / system[j * m + j] : 0;
    }
  }

  private boolean isPivot(int j) {
    return side[j] != 0 && system[j * m + j] > DEPENDENT * compliance[(first + j) * m + j];
  }
}
