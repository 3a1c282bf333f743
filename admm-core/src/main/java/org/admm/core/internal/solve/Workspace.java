package org.admm.core.internal.solve;

import org.admm.api.FlatProblem;
import org.admm.api.Settings;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.model.Carry;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.SoftSets;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Probe;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.progress.Divergence;
import org.admm.core.internal.progress.Monitor;
import org.admm.core.internal.progress.Termination;

/**
 * The model, parts, iterate and checks of one problem without modes, wired together. It is built
 * again if an update gives the problem a new kind of row, such as its first rate limit.
 */
public final class Workspace {
  final Model model;
  final Iterate iterate;
  final GuardedParts parts;
  final Termination termination;
  final Lazy<Multipliers> multipliers;
  final PartAudit audit;
  final Strategy strategy;

  /** Keeps the solution with soft constraints while the hard ones are tried. */
  final Lazy<Iterate> softSolution;

  private final StartingPoint startingPoint;

  private final Carry carry;
  private final Lazy<Probe> probe;

  Workspace(
      FlatProblem problem,
      Configuration configuration,
      Configuration.Parts made,
      Budget budget,
      SoftSets softSets) {
    Settings settings = configuration.settings();
    model = new Model(problem, softSets);
    iterate = new Iterate(model);
    parts = new GuardedParts(model, made.inputs(), made.states(), made.coupling());
    probe = new Lazy<>(() -> new Probe(model, parts));
    var certificate = new Certificate(model, iterate, parts, probe);
    var monitor =
        new Monitor(settings, certificate, budget, made.stoppingRule(), configuration.listener());
    termination =
        new Termination(
            certificate,
            monitor,
            new Divergence(model, iterate, parts, monitor, certificate, probe));
    strategy = new Strategy(model, iterate, parts, configuration, termination, probe);
    startingPoint = new StartingPoint(model, iterate, parts, settings, probe);
    audit = new PartAudit(model, iterate, parts, certificate, probe, settings.tolerance());
    carry = new Carry(model);
    softSolution = new Lazy<>(() -> new Iterate(model));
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
      strategy.carryOver(carry);
      startingPoint.warm();
    }
    termination.divergence().reset();
    termination.certificate().reset();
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
    softSolution.get();
    strategy.reserve();
  }
}
