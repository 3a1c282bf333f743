package org.admm.examples.experiment;

import java.util.SplittableRandom;
import org.admm.api.ControlProblem;
import org.admm.api.Field;

/**
 * The paper's synthetic hybrids: one state, A = B = 1, |u| ≤ 0.5, |x| ≤ 2 and x_0 in [−0.5, 0.5].
 *
 * <pre>
 * g(u) = α₂u² + α₁u,   b(u) = −β₂(d − u)² − β₁(d − u)
 * </pre>
 *
 * <p>Each stage draws, uniformly, d from [−1, 1], α₂ and β₂ from [0, 0.1], and α₁ and β₁ from [0,
 * 1]. For one seed, a shorter horizon is the beginning of a longer one.
 */
public final class PaperSystems {
  private PaperSystems() {}

  /** Returns the system of this seed. */
  public static ControlProblem random(int horizon, long seed) {
    return builder(horizon, seed).build();
  }

  /** Returns the system of this seed, open to changes such as another A_k. */
  public static ControlProblem.Builder builder(int horizon, long seed) {
    ControlProblem.Builder builder = ControlProblem.horizon(horizon);
    var random = new SplittableRandom(seed);
    builder.initialState(random.nextDouble(-0.5, 0.5));
    double[] costQuadratic = new double[horizon];
    double[] costLinear = new double[horizon];
    double[] mapQuadratic = new double[horizon];
    double[] mapLinear = new double[horizon];
    double[] mapConstant = new double[horizon];
    for (int k = 0; k < horizon; k++) {
      double demand = random.nextDouble(-1, 1);
      double beta2 = random.nextDouble(0.1);
      double beta1 = random.nextDouble();
      costQuadratic[k] = random.nextDouble(0.1);
      costLinear[k] = random.nextDouble();
      mapQuadratic[k] = -beta2;
      mapLinear[k] = 2 * beta2 * demand + beta1;
      mapConstant[k] = -(beta2 * demand + beta1) * demand;
    }
    return builder
        .set(Field.INPUT_COST_QUADRATIC, costQuadratic)
        .set(Field.INPUT_COST_LINEAR, costLinear)
        .set(Field.INPUT_MAP_QUADRATIC, mapQuadratic)
        .set(Field.INPUT_MAP_LINEAR, mapLinear)
        .set(Field.INPUT_MAP_CONSTANT, mapConstant)
        .inputBounds(-0.5, 0.5)
        .stateBounds(-2, 2);
  }
}
