package org.admm.core.linear;

import static org.apache.commons.math3.linear.MatrixUtils.createRealDiagonalMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealMatrix;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.admm.api.InvalidProblemException;
import org.admm.core.internal.system.Dare;
import org.admm.core.internal.system.Dense;
import org.admm.linalg.internal.Vectors;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The cost from x_N on, without bounds or end. It is a weight on x_N around a target. That is the
 * states' reference r if the plant rests at r and ū, with its outputs on their reference. Otherwise
 * it is moved, so that the tail aims at the steady state of the least cost.
 *
 * <p>With the LQR gain K, L = A − BK and S = C − DK, the cost to go from r + δ is δᵀPδ − 2pᵀδ,
 * where p = SᵀW·miss + Lᵀ(p − P·drift). The miss is that of the outputs at r and ū, and the drift
 * is how far the plant moves from there in a step.
 */
final class LqrTail {
  final SumOfSquares weight;

  private final Plant plant;
  private final RealMatrix shifts;
  private final RealMatrix driftShifts;

  /**
   * An output that is not {@code direct} is y_{k+1}, so the last stage has charged for it at x_N
   * already, and the weight leaves that out.
   *
   * @param apart as for the {@link SumOfSquares} that is the weight
   */
  LqrTail(
      Plant plant,
      RealMatrix q,
      RealMatrix r,
      double[] outputWeights,
      IntPredicate direct,
      int apart) {
    this.plant = plant;
    // A matrix cannot be empty, so a plant without outputs gets one of zeros.
    boolean none = plant.outputs() == 0;
    RealMatrix c = createRealMatrix(none ? new double[1][plant.states()] : plant.c);
    RealMatrix d = createRealMatrix(none ? new double[1][plant.inputs()] : plant.d);
    RealMatrix w = createRealDiagonalMatrix(none ? new double[1] : outputWeights);
    double[] directWeights = new double[w.getRowDimension()];
    Arrays.setAll(directWeights, i -> !none && direct.test(i) ? outputWeights[i] : 0);
    RealMatrix directW = createRealDiagonalMatrix(directWeights);

    // Measuring u from −F x removes the product of x and u that D brings into the cost.
    var ofInputs = new SumOfSquares("inputWeights", r.add(around(w, d)).getData(), plant.inputs());
    requireDefinite(ofInputs);
    RealMatrix cross = d.transpose().multiply(w).multiply(c);
    RealMatrix f = Dense.solve(ofInputs.matrix, cross);
    Dare lqr =
        solve(
            plant.a.subtract(plant.b.multiply(f)),
            plant.b,
            q.add(around(r, f)).add(around(w, c.subtract(d.multiply(f)))),
            ofInputs);
    RealMatrix p = lqr.solution();
    RealMatrix gain =
        Dense.solve(
            ofInputs.matrix.add(around(p, plant.b)),
            plant.b.transpose().multiply(p).multiply(plant.a).add(cross));
    RealMatrix loop = plant.a.subtract(plant.b.multiply(gain));
    RealMatrix seen = c.subtract(d.multiply(gain));

    // A sum of squares, where subtracting from P could leave it indefinite by rounding.
    RealMatrix rest = q.add(around(r, gain)).add(around(directW, seen)).add(around(p, loop));
    weight = new SumOfSquares("terminalWeight", rest.getData(), plant.states(), apart);
    RealMatrix pull =
        summed(w.multiply(seen), loop, lqr.doublings() + 1)
            .multiply(loop)
            .add(directW.multiply(seen));
    shifts = weight.solve(pull.transpose());
    driftShifts =
        weight.solve(
            summed(p, loop, lqr.doublings() + 1).multiply(loop).scalarMultiply(-1).transpose());
  }

  /** Returns the cost to go of LQR, or throws if it is infinite. */
  static Dare solve(RealMatrix a, RealMatrix b, RealMatrix q, SumOfSquares r) {
    requireDefinite(r);
    return Dare.of(a, b, q, r.matrix)
        .orElseThrow(
            () ->
                new InvalidProblemException(
                    "terminalWeight",
                    "the LQR cost is infinite: the inputs cannot steady a weighted state"));
  }

  private static void requireDefinite(SumOfSquares r) {
    if (Arrays.stream(r.weights).anyMatch(weight -> weight == 0)) {
      throw new InvalidProblemException(
          "inputWeights", "LQR needs a positive weight on every input");
    }
  }

  /**
   * Adds to a target the move that these references and this constant of the dynamics call for. The
   * arrays may be longer than the plant needs.
   */
  void moveTarget(double[] r, double[] u, double[] y, double[] constant, double[] target) {
    int n = plant.states();
    for (int i = 0; i < plant.outputs(); i++) {
      double miss = y[i] - Vectors.dot(plant.c[i], r, n) - Vectors.dot(plant.d[i], u, u.length);
      for (int l = 0; l < n; l++) {
        target[l] += shifts.getEntry(l, i) * miss;
      }
    }
    for (int i = 0; i < n; i++) {
      double drift = constant[i] - r[i];
      for (int l = 0; l < n; l++) {
        drift += plant.a.getEntry(i, l) * r[l];
      }
      for (int j = 0; j < u.length; j++) {
        drift += plant.b.getEntry(i, j) * u[j];
      }
      for (int l = 0; l < n; l++) {
        target[l] += driftShifts.getEntry(l, i) * drift;
      }
    }
  }

  /** Returns Σ first·loopᵏ term by term, since I − loop is singular if a drift has no weight. */
  private static RealMatrix summed(RealMatrix first, RealMatrix loop, int doublings) {
    RealMatrix sum = first;
    RealMatrix power = loop;
    for (int i = 0; i < doublings; i++) {
      sum = sum.add(sum.multiply(power));
      power = power.multiply(power);
    }
    return sum;
  }

  private static RealMatrix around(RealMatrix weight, RealMatrix map) {
    return map.transpose().multiply(weight).multiply(map);
  }
}
