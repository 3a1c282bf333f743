package org.admm.core.internal.finisher.pieces;

import java.util.function.Function;
import org.admm.api.ControlProblem;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.internal.finisher.Finisher;
import org.admm.core.internal.finisher.Occasion;
import org.admm.core.internal.finisher.Traits;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Restated;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Probe;
import org.admm.core.internal.progress.Termination;

/**
 * States the pieces of a subproblem's set as modes, and solves that problem. Samples prove nothing,
 * so only its plan is taken, and the subproblem has the last word on it.
 */
public final class PiecesFinisher implements Finisher {
  private static final String NAME = "modes";

  private final Model model;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final Termination termination;
  private final Lazy<Probe> probe;
  private final Function<ControlProblem, Solution> solver;

  public PiecesFinisher(
      Model model,
      Iterate iterate,
      GuardedParts parts,
      Termination termination,
      Lazy<Probe> probe,
      Function<ControlProblem, Solution> solver) {
    this.model = model;
    this.iterate = iterate;
    this.parts = parts;
    this.termination = termination;
    this.probe = probe;
    this.solver = solver;
  }

  @Override
  public boolean suits(Traits traits, Occasion occasion) {
    return occasion == Occasion.OPEN_GAP
        && !parts.inputs.matchesProblem()
        && model.problem.hasQuadraticInputs();
  }

  @Override
  public Outcome run(Traits traits, Occasion occasion) {
    ControlProblem.Builder switched = Restated.copyOf(model.problem);
    for (int j = 0; j < model.problem.inputs(); j++) {
      switched.modes(j, new ProbedSet(model, parts.inputs, probe.get(), iterate, j).asModes());
    }
    Solution plan = solver.apply(switched.build());
    if (plan.status() != Status.SOLVED && plan.status() != Status.LOCAL) {
      return Outcome.GAVE_UP;
    }
    iterate.takePlan(plan, 0);
    probe.get().project(iterate);
    iterate.copyFrom(probe.get().answer);
    termination.certificate().forget();
    termination.monitor().count(NAME, 0, null);
    return Outcome.AT_REST;
  }
}
