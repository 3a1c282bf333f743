package org.admm.phev;

import com.google.inject.Module;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Optional;
import org.admm.api.FlatProblem;
import org.admm.api.spi.CouplingSolver;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.RiccatiRecursion;
import org.admm.api.spi.StateSubproblem;
import org.admm.core.coupling.TridiagonalCoupling;
import org.admm.phev.subproblem.CubicRootInputs;

/** The hybrid's parts, each with a fault in the one method that does its work. */
final class BrokenParts {
  private BrokenParts() {}

  static Module binding(String part) {
    return switch (part) {
      case "inputs" -> binder -> binder.bind(InputSubproblem.class).to(DeafInputs.class);
      case "states" -> binder -> binder.bind(StateSubproblem.class).to(FrozenStates.class);
      case "coupling" -> binder -> binder.bind(CouplingSolver.class).to(ZeroCoupling.class);
      default -> binder -> binder.bind(CouplingSolver.class).to(ZeroRecursion.class);
    };
  }

  /** Ignores its target. */
  static final class DeafInputs implements InputSubproblem {
    private final InputSubproblem usual = new CubicRootInputs();

    @Override
    public void prepare(FlatProblem problem) {
      usual.prepare(problem);
    }

    @Override
    public void minimise(
        double[] target, double[] penalty, double[] u, double[] v, double[] sensitivity) {
      usual.minimise(new double[target.length], penalty, u, v, sensitivity);
    }

    @Override
    public double cost(double[] u) {
      return usual.cost(u);
    }

    @Override
    public boolean matchesProblem() {
      return true;
    }
  }

  /** Keeps the charge where it starts. */
  static final class FrozenStates implements StateSubproblem {
    private double start;

    @Override
    public void prepare(FlatProblem problem) {
      start = problem.initialState()[0];
    }

    @Override
    public void minimise(double[] target, double[] penalty, double[] x, double[] sensitivity) {
      Arrays.fill(x, start);
    }

    @Override
    public double cost(double[] x) {
      return 0;
    }

    @Override
    public boolean matchesProblem() {
      return true;
    }
  }

  static class ZeroCoupling implements CouplingSolver {
    @Override
    public void prepare(FlatProblem problem) {}

    @Override
    public void factor(double[] inputWeights, double[] stateWeights) {}

    @Override
    public void solve(double[] residual, double[] step) {
      Arrays.fill(step, 0);
    }
  }

  /** Offers the default's recursion, except that its steps are zero. */
  static final class ZeroRecursion extends ZeroCoupling {
    @Override
    public Optional<RiccatiRecursion> recursion() {
      RiccatiRecursion usual = new TridiagonalCoupling().recursion().orElseThrow();
      return Optional.of(
          (RiccatiRecursion)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(),
                  new Class<?>[] {RiccatiRecursion.class},
                  (proxy, method, arguments) -> {
                    Object result = method.invoke(usual, arguments);
                    if (method.getName().equals("solve")) {
                      Arrays.fill((double[]) arguments[1], 0);
                    }
                    return result;
                  }));
    }
  }
}
