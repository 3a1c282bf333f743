package org.admm.core.coupling;

import java.util.Optional;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.spi.CouplingSolver;
import org.admm.api.spi.RiccatiRecursion;
import org.admm.core.internal.model.KernelRecursion;
import org.admm.linalg.BlockTridiagonal;

/**
 * The default: an exact solve, in time and memory linear in the horizon. It solves with S by block
 * LDLᵀ, and offers the equivalent Riccati recursion.
 */
public final class TridiagonalCoupling implements CouplingSolver {
  private final BlockTridiagonal system = new BlockTridiagonal();
  private final RiccatiRecursion recursion = new KernelRecursion();

  /** Creates a part for one solver. */
  public TridiagonalCoupling() {}

  @Override
  public void prepare(FlatProblem problem) {
    system.setMatrices(
        problem.stages(),
        problem.states(),
        problem.inputs(),
        problem.array(Field.A),
        problem.array(Field.B));
  }

  @Override
  public void factor(double[] inputWeights, double[] stateWeights) {
    system.factor(inputWeights, stateWeights);
  }

  @Override
  public void solve(double[] residual, double[] step) {
    system.solve(residual, step);
  }

  @Override
  public Optional<RiccatiRecursion> recursion() {
    return Optional.of(recursion);
  }
}
