package org.admm.core.internal.strategy;

import org.admm.api.FlatProblem;
import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.model.Carry;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Probe;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.progress.Divergence;
import org.admm.core.internal.progress.Judges;
import org.admm.core.internal.progress.Monitor;

/**
 * All that solves one problem, wired together. It lasts as long as the problem keeps its kinds of
 * rows.
 */
public final class Assembly {
  final Model model;
  final Iterate iterate;
  final GuardedParts parts;
  final Judges judges;
  final Lazy<Multipliers> multipliers;

  private final Solve solve;
  private final StartingPoint startingPoint;
  private final PartAudit audit;
  private final Carry carry;
  private final Lazy<Probe> probe;

  Assembly(FlatProblem problem, Recipe recipe, Recipe.Instances made, Budget budget) {
    Settings settings = recipe.settings();
    model = new Model(problem);
    iterate = new Iterate(model);
    parts = new GuardedParts(model, made.inputs(), made.states(), made.coupling());
    probe = new Lazy<>(() -> new Probe(model, parts));
    var certificate = new Certificate(model, iterate, parts, probe);
    var monitor =
        new Monitor(model, settings, certificate, budget, made.stoppingRule(), recipe.listener());
    judges =
        new Judges(
            certificate, monitor, new Divergence(model, iterate, parts, monitor, certificate));
    solve = new Solve(model, iterate, parts, recipe, judges, probe);
    startingPoint = new StartingPoint(model, iterate, parts, settings, probe);
    audit = new PartAudit(model, iterate, parts, certificate, probe, settings.tolerance());
    carry = new Carry(model);
    multipliers = new Lazy<>(() -> new Multipliers(model));
  }

  /** Takes in the problem's present data, and puts the first iterate in place. */
  void start(Start start, boolean movesOn) {
    carry.depart(movesOn);
    model.prepare();
    parts.prepare();
    if (start == Start.COLD) {
      startingPoint.cold();
    } else {
      iterate.carryOver(carry);
      solve.carryOver(carry);
      startingPoint.warm();
    }
    judges.divergence().reset();
  }

  Status run(Start start, boolean anytime) {
    return solve.run(start, anytime);
  }

  void sketch(int passes) {
    solve.sketch(passes);
  }

  PartAudit audit() {
    return audit;
  }

  /** Allocates all that a later solve could need. */
  void reserve() {
    model.prepare();
    model.rowOfEntry();
    parts.prepare();
    parts.reserve();
    probe.get().reserve();
    startingPoint.reserve();
    multipliers.get();
    solve.reserve();
  }
}
