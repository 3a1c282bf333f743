package org.admm.core.internal.schedule;

import java.util.Arrays;
import java.util.stream.Stream;
import org.admm.api.FlatProblem;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Modes;
import org.admm.core.internal.modes.beam.BeamSearch;
import org.admm.core.internal.modes.lagrangian.LagrangianRelaxation;
import org.admm.core.internal.solve.Configuration;

/** Refuses a problem whose searches cannot fit in the heap, before they begin. */
final class Footprint {
  /**
   * The numbers that a mode takes at a stage: as stated, in its tables, and in the price search.
   */
  private static final int OF_A_MODE = 36;

  /** Those that a beam search keeps of a node, and of each output at a stage. */
  private static final int OF_A_NODE = 3;

  private static final int OF_A_RECOURSE = 120;

  private Footprint() {}

  /** The price search needs the least. Any other problem may come to the convex relaxation. */
  static void require(FlatProblem problem) {
    if (LagrangianRelaxation.suitsWithSideRows(problem)) {
      Configuration.requireHeap(problem.stages(), ofSchedules(problem));
    } else {
      requireWithRelaxation(problem);
    }
  }

  static void requireWithRelaxation(FlatProblem problem) {
    double inputs = problem.inputs();
    double outputs = problem.outputs() + 2.0 * problem.modes().size();
    for (Modes modes : problem.modes().values()) {
      inputs += modes.choices().stream().mapToInt(Footprint::vertices).sum() - 1;
    }
    Configuration.requireHeap(
        problem.stages(),
        ofSchedules(problem)
            + Configuration.numbersPerStage(problem.states() + inputs + outputs)
            + 3 * inputs * outputs
            + OF_A_NODE * BeamSearch.widest(Diving.WIDEST, problem.stages())
            + OF_A_RECOURSE * problem.outputs());
  }

  private static double ofSchedules(FlatProblem problem) {
    int modes = problem.modes().values().stream().mapToInt(each -> each.choices().size()).sum();
    return Configuration.numbersPerStage(problem.states() + problem.inputs() + problem.outputs())
        + OF_A_MODE * modes;
  }

  private static int vertices(Mode mode) {
    boolean isLevel = Arrays.equals(mode.values(ModeField.LOWER), mode.values(ModeField.UPPER));
    boolean isCurved =
        Stream.of(ModeField.COST_QUADRATIC, ModeField.MAP_QUADRATIC)
            .flatMapToDouble(field -> Arrays.stream(mode.values(field)))
            .anyMatch(value -> value != 0);
    return isLevel ? 1 : isCurved ? Vertices.OF_A_CURVE : 2;
  }
}
