package org.admm.core.internal.solve;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.admm.api.Conflict;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.ProblemField;
import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.core.internal.model.Restated;
import org.admm.core.internal.model.SoftSets;
import org.admm.core.internal.model.StatedCosts;
import org.admm.core.internal.progress.Budget;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/** Answers questions about feasibility by solving the start of a problem without its costs. */
public final class FeasibilityProbe {
  /** Solves the first stages of the problem. */
  public interface Attempt {
    Status on(ControlProblem.Builder start, int stages);
  }

  static final Settings SETTINGS = Settings.tuned().withTolerance(1e-9).withMaxIterations(2000);
  private static final List<ProblemField> KEPT =
      List.of(
          Field.A,
          Field.B,
          Field.C,
          Field.INPUT_LOWER,
          Field.INPUT_UPPER,
          ExtraField.OUTPUT_C,
          ExtraField.OUTPUT_D,
          ExtraField.OUTPUT_E,
          ExtraField.OUTPUT_CONSTANT);

  private final Attempt attempt;
  private final FlatProblem problem;
  private final Budget budget;

  // A stage's constraints are numbered: its sets together, then its rates, states and outputs.
  private final int firstState;
  private final int firstOutput;
  private final int perStage;

  /** Takes the configuration of an auxiliary solve with the {@link #SETTINGS}. */
  FeasibilityProbe(Configuration probe, FlatProblem problem, Budget budget) {
    this(
        problem,
        budget,
        (start, stages) ->
            new ContinuousOptimizer(
                    probe,
                    probe.makeParts(),
                    new FlatProblem(start.build()),
                    budget.share(SETTINGS.maxIterations()),
                    new SoftSets())
                .solve(Start.COLD));
  }

  public FeasibilityProbe(FlatProblem problem, Budget budget, Attempt attempt) {
    this.attempt = attempt;
    this.problem = problem;
    this.budget = budget;
    firstState = 1 + problem.inputs();
    firstOutput = firstState + problem.states();
    perStage = firstOutput + problem.outputs();
  }

  /**
   * Returns {@code SOLVED} if the problem is feasible, {@code INFEASIBLE}, or why it is unknown.
   */
  public Status whole() {
    return solve(problem.stages() * perStage);
  }

  /** For an infeasible problem: bisects for the first constraint that those before it rule out. */
  public Conflict firstConflict() {
    int[] stated = IntStream.range(0, problem.stages() * perStage).filter(this::isStated).toArray();
    int possible = -1;
    int impossible = stated.length - 1;
    while (impossible - possible > 1 && budget.interruption() == null) {
      int middle = (possible + impossible) >> 1;
      if (solve(stated[middle] + 1) == Status.INFEASIBLE) {
        impossible = middle;
      } else {
        possible = middle;
      }
    }
    int stage = stated[impossible] / perStage;
    int at = stated[impossible] % perStage;
    if (at < firstState) {
      return at == 0
          ? new Conflict(Conflict.Kind.SET, stage, 0)
          : new Conflict(Conflict.Kind.RATE, stage, at - 1);
    }
    return at < firstOutput
        ? new Conflict(Conflict.Kind.STATE, stage, at - firstState)
        : new Conflict(Conflict.Kind.OUTPUT, stage, at - firstOutput);
  }

  /** Every state counts, since a custom part may constrain it. */
  private boolean isStated(int constraint) {
    int at = constraint % perStage;
    if (at == 0) {
      return !problem.inputSets().isEmpty() || !problem.stateSets().isEmpty();
    }
    return at >= firstState
        || problem.has(ExtraField.RATE_LOWER)
        || problem.has(ExtraField.RATE_UPPER);
  }

  /** Keeps only the first so many constraints, where they are hard. */
  private Status solve(int kept) {
    int stages = (kept - 1) / perStage + 1;
    ControlProblem.Builder builder =
        ControlProblem.horizon(stages)
            .initialState(problem.initialState())
            .inputs(problem.inputs())
            .outputs(problem.outputs());
    KEPT.forEach(field -> builder.set(field, Restated.values(problem, field, stages)));
    if (problem.functionFor(Field.INPUT_MAP_LINEAR) == null) {
      for (Field field :
          List.of(Field.INPUT_MAP_QUADRATIC, Field.INPUT_MAP_LINEAR, Field.INPUT_MAP_CONSTANT)) {
        builder.set(field, Restated.values(problem, field, stages));
      }
    } else {
      builder.inputMap(problem::inputMap);
    }
    var box = new BoxedParabolas();
    keep(builder, List.of(ExtraField.RATE_LOWER, ExtraField.RATE_UPPER), box, 1, kept);
    StatedCosts.ofStates(problem, box);
    keep(builder, List.of(Field.STATE_LOWER, Field.STATE_UPPER), box, firstState, kept);
    StatedCosts.ofOutputs(problem, box);
    keep(
        builder, List.of(ExtraField.OUTPUT_LOWER, ExtraField.OUTPUT_UPPER), box, firstOutput, kept);
    problem.inputSets().forEach(builder::inputSet);
    problem.stateSets().forEach(builder::stateSet);
    Optional.ofNullable(problem.previousInput()).ifPresent(builder::previousInput);
    Status status = attempt.on(builder, stages);
    return status == Status.LOCAL ? Status.SOLVED : status;
  }

  private void keep(
      ControlProblem.Builder builder,
      List<ProblemField> bounds,
      BoxedParabolas box,
      int first,
      int kept) {
    for (ProblemField field : bounds) {
      int width = field.width(problem.states(), problem.inputs(), problem.outputs());
      double[] values = Restated.values(problem, field, (kept - 1) / perStage + 1);
      for (int e = 0; e < values.length; e++) {
        boolean soft = !box.isHard(e);
        values[e] =
            soft || e / width * perStage + first + e % width >= kept ? field.absent() : values[e];
      }
      builder.set(field, values);
    }
  }
}
