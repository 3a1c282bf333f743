package org.admm.core.internal.switched;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.ProblemField;
import org.admm.api.Status;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.modes.SwitchedInput;
import org.admm.core.internal.strategy.RateRamp;
import org.admm.core.internal.strategy.Result;
import org.admm.core.internal.strategy.Softening;
import org.admm.core.internal.strategy.Solves;
import org.admm.core.internal.strategy.Stepping;
import org.admm.linalg.internal.Vectors;

/**
 * The steps of a controller with modes. It carries each input's mode, and the time for which it
 * must stay, from step to step. Where no schedule meets the constraints, it plans with them soft.
 */
public final class SwitchedSteps implements Stepping {
  private static final List<ProblemField> PENALTIES =
      List.of(Field.STATE_PENALTY, ExtraField.OUTPUT_PENALTY);

  private static final List<ProblemField> RATES =
      List.of(ExtraField.RATE_LOWER, ExtraField.RATE_UPPER);

  private final SwitchedSolves solves;
  private final FlatProblem problem;

  public SwitchedSteps(SwitchedSolves solves) {
    this.solves = solves;
    problem = solves.problem;
  }

  @Override
  public Result take(double[] input) {
    Status status = solves.search(true, true);
    boolean recovers = !solves.ledger.hasPlan();
    if (recovers) {
      recover();
    }
    Result plan = solves.conclude(status);
    if (recovers) {
      plan.markRelaxed(status);
    }
    Arrays.setAll(input, j -> RateRamp.withinRates(problem, j, plan.input(0, j)));
    for (SwitchedInput each : solves.switched.inputs) {
      int mode = plan.mode(0, each.index);
      if (!recovers) {
        // Where the two differ by the tolerance, off must be exactly off.
        input[each.index] =
            Vectors.clip(
                input[each.index], each.choices[mode].lower[0], each.choices[mode].upper[0]);
      }
      each.start.pass(each, 0, mode);
    }
    solves.moveOn();
    return plan;
  }

  @Override
  public void prepare() {
    solves.search(true, true);
  }

  @Override
  public void previousMode(int index, int mode, int stages) {
    SwitchedInput input = solves.switched.input(index);
    if (mode < 0 || mode >= input.choices.length || stages < 1) {
      throw new InvalidProblemException(
          "previousMode",
          "it must be one of "
              + input.choices.length
              + " modes, counted from 0, for at least one stage");
    }
    input.start.mode = mode;
    input.start.owed = Math.max(0, input.minimumStagesNow(mode) - stages);
  }

  private void recover() {
    if (solves.relaxation() == null) {
      // The modes themselves are in conflict, so a minimum time gives way.
      solves.switched.inputs.forEach(input -> input.start.owed = 0);
      solves.search(true, true);
    }
    Relaxation relaxation = solves.relaxation();
    if (solves.ledger.hasPlan()) {
      return;
    }
    if (relaxation == null) {
      throw new InvalidProblemException(
          "modes", "no schedule has a mode that is offered at every stage");
    }
    Map<ProblemField, double[]> stated = new HashMap<>();
    try {
      for (ProblemField field : PENALTIES) {
        stated.put(field, problem.stated(field).clone());
        soften(field, relaxation.solves());
      }
      solves.search(true, true);
      if (!solves.ledger.hasPlan() && RATES.stream().anyMatch(problem::has)) {
        // No mode may be within the rates. The input then moves towards the plan at its rate.
        for (ProblemField field : RATES) {
          stated.put(field, problem.stated(field).clone());
          double[] free = new double[problem.inputs()];
          Arrays.fill(free, field.absent());
          problem.set(field, 0, free);
        }
        solves.search(true, true);
      }
      if (!solves.ledger.hasPlan()) {
        solves.steerBack();
      }
    } finally {
      stated.forEach(this::set);
    }
  }

  private void soften(ProblemField field, Solves sized) {
    Model model = sized.model();
    int width = field.width(problem.states(), problem.inputs(), problem.outputs());
    int firstRow =
        model.problem.inputs()
            + (field == Field.STATE_PENALTY
                ? 0
                : problem.states() + model.outputs.rows.firstOutput);
    double[] penalties = problem.stated(field).clone();
    for (int e = 0; e < problem.stages() * width; e++) {
      penalties[e] =
          Double.isFinite(penalties[e])
              ? penalties[e]
              : Softening.penalty(model, firstRow + e % width);
    }
    set(field, penalties);
  }

  private void set(ProblemField field, double[] values) {
    problem.set(
        field,
        Arrays.copyOf(
            values,
            problem.stages() * field.width(problem.states(), problem.inputs(), problem.outputs())));
  }
}
