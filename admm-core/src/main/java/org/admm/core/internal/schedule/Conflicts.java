package org.admm.core.internal.schedule;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.admm.api.Conflict;
import org.admm.api.ControlProblem;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Modes;
import org.admm.api.Status;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.solve.FeasibilityProbe;

/**
 * Finds where an infeasible problem with modes first fails, by searching the schedules of its first
 * stages.
 */
final class Conflicts {
  private final SwitchedProblem switched;

  Conflicts(SwitchedProblem switched) {
    this.switched = switched;
  }

  /**
   * @param search decides a problem with modes
   */
  Conflict first(Budget budget, Function<ControlProblem, Status> search) {
    Conflict ofModes =
        IntStream.range(0, switched.inputs.size())
            .mapToObj(
                s ->
                    new Conflict(
                        Conflict.Kind.MODE, longestSchedule(s), switched.inputs.get(s).index))
            .min(Comparator.comparingInt(Conflict::stage))
            .orElseThrow();
    FeasibilityProbe.Attempt attempt =
        (start, stages) -> {
          if (stages > ofModes.stage()) {
            return Status.INFEASIBLE;
          }
          switched
              .problem
              .modes()
              .forEach((input, modes) -> start.modes(input, withoutCosts(modes, stages)));
          return search.apply(start.build());
        };
    Conflict found = new FeasibilityProbe(switched.problem, budget, attempt).firstConflict();
    return found.stage() < ofModes.stage() ? found : ofModes;
  }

  /** Returns the most stages for which the modes of an input, by themselves, allow a schedule. */
  private int longestSchedule(int s) {
    // This fills in the costs: nothing, or infinity where a mode is not offered.
    switched.cheapest(s, (k, mode) -> 0);
    byte[] schedule = new byte[switched.problem.stages()];
    int possible = 0;
    for (int impossible = schedule.length + 1; impossible - possible > 1; ) {
      int middle = (possible + impossible) >>> 1;
      double cost = switched.paths.get(s).choose(0, middle, switched.inputs.get(s).start, schedule);
      if (cost < Double.POSITIVE_INFINITY) {
        possible = middle;
      } else {
        impossible = middle;
      }
    }
    return possible;
  }

  private static Modes withoutCosts(Modes modes, int stages) {
    int count = modes.choices().size();
    double[][] forbidden = new double[count][count];
    for (int pair = 0; pair < count * count; pair++) {
      double cost = modes.switchCost(pair / count, pair % count);
      forbidden[pair / count][pair % count] = Double.isFinite(cost) ? 0 : cost;
    }
    Modes free =
        Modes.of(
                modes.choices().stream()
                    .map(mode -> withoutCosts(mode, stages))
                    .toArray(Mode[]::new))
            .withSwitchCost(forbidden)
            .withInitial(modes.initial());
    return modes.initialStages().isPresent()
        ? free.withInitialStages(modes.initialStages().getAsInt())
        : free;
  }

  private static Mode withoutCosts(Mode mode, int stages) {
    Mode cut = mode.withCost(0, 0, 0);
    for (ModeField field : ModeField.values()) {
      double[] values = cut.values(field);
      cut = values.length > stages ? cut.with(field, Arrays.copyOf(values, stages)) : cut;
    }
    return cut;
  }
}
