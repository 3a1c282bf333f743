package org.admm.examples.problem;

import java.util.Arrays;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Settings;
import org.admm.api.spi.CouplingSolver;
import org.admm.core.Admm;
import org.admm.core.coupling.BandedCoupling;
import org.admm.core.coupling.DenseCoupling;
import org.admm.core.coupling.TridiagonalCoupling;
import org.admm.phev.subproblem.CubicRootInputs;
import org.admm.phev.subproblem.ProjectionStates;

/** Chooses the parts for a problem, so that {@code bench} times what {@code solve} runs. */
public final class Solvers {
  /** The coupling solvers that the command line offers. */
  public enum Coupling {
    TRIDIAGONAL,
    DENSE,
    BANDED;

    private CouplingSolver create() {
      return switch (this) {
        case TRIDIAGONAL -> new TridiagonalCoupling();
        case DENSE -> new DenseCoupling();
        case BANDED -> new BandedCoupling();
      };
    }
  }

  private Solvers() {}

  /** Returns a builder, with the hybrid's subproblems if the input map is curved like its own. */
  public static Admm.Builder builder(ControlProblem problem, Settings settings, Coupling coupling) {
    Admm.Builder builder = Admm.builder().settings(settings).coupling(coupling::create);
    return hasCurvedMap(problem)
        ? builder.inputs(CubicRootInputs::new).states(ProjectionStates::new)
        : builder;
  }

  /** Returns whether the input map has a quadratic term, so that the problem is not a QP. */
  public static boolean hasCurvedMap(ControlProblem problem) {
    return Arrays.stream(problem.values(Field.INPUT_MAP_QUADRATIC)).anyMatch(value -> value != 0);
  }
}
