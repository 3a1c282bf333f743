package org.admm.core.linear;

import static org.apache.commons.math3.linear.MatrixUtils.createRealDiagonalMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealMatrix;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The cost from x_N on of a plant with weighted outputs, without bounds or end. It is a weight on
 * x_N around a target, which is the states' reference unless the outputs' disagrees with that.
 */
final class LqrTail {
  final SumOfSquares weight;

  private final Plant plant;
  private final RealMatrix shifts;

  /**
   * An output that is not {@code direct} is y_{k+1}, so the last stage has charged for it at x_N
   * already, and the weight leaves that out.
   */
  LqrTail(Plant plant, RealMatrix q, RealMatrix r, double[] outputWeights, IntPredicate direct) {
    this.plant = plant;
    RealMatrix c = createRealMatrix(plant.c);
    RealMatrix d = createRealMatrix(plant.d);
    RealMatrix w = createRealDiagonalMatrix(outputWeights);
    double[] directWeights = new double[outputWeights.length];
    Arrays.setAll(directWeights, i -> direct.test(i) ? outputWeights[i] : 0);
    RealMatrix directW = createRealDiagonalMatrix(directWeights);

    // Measuring u from −F x removes the product of x and u that D brings into the cost.
    var ofInputs = new SumOfSquares("inputWeights", r.add(around(w, d)).getData(), plant.inputs());
    Lqr.requireDefinite(ofInputs);
    RealMatrix cross = d.transpose().multiply(w).multiply(c);
    RealMatrix f = Matrices.solve(ofInputs.matrix, cross);
    Lqr lqr =
        Lqr.of(
            plant.a.subtract(plant.b.multiply(f)),
            plant.b,
            q.add(around(r, f)).add(around(w, c.subtract(d.multiply(f)))),
            ofInputs);
    RealMatrix p = lqr.costToGo();
    RealMatrix gain =
        Matrices.solve(
            ofInputs.matrix.add(around(p, plant.b)),
            plant.b.transpose().multiply(p).multiply(plant.a).add(cross));
    RealMatrix loop = plant.a.subtract(plant.b.multiply(gain));
    RealMatrix seen = c.subtract(d.multiply(gain));

    // A sum of squares, where subtracting from P could leave it indefinite by rounding.
    RealMatrix rest = q.add(around(r, gain)).add(around(directW, seen)).add(around(p, loop));
    weight = new SumOfSquares("terminalWeight", rest.getData(), plant.states());
    RealMatrix pull =
        summed(w.multiply(seen), loop, lqr.doublings() + 1)
            .multiply(loop)
            .add(directW.multiply(seen));
    shifts = weight.solve(pull.transpose());
  }

  /** Returns an output at a state, and at the input that begins at {@code inputs[from]}. */
  double output(int i, double[] state, double[] inputs, int from) {
    double sum = 0;
    for (int l = 0; l < state.length; l++) {
      sum += plant.c[i][l] * state[l];
    }
    for (int j = 0; j < plant.inputs(); j++) {
      sum += plant.d[i][j] * inputs[from + j];
    }
    return sum;
  }

  /** Returns how far a state's target moves per unit by which an output's reference disagrees. */
  double shift(int state, int output) {
    return shifts.getEntry(state, output);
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
