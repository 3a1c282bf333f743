package org.admm.core.internal.schedule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.admm.api.FlatProblem;
import org.admm.api.Solution;
import org.admm.core.internal.modes.milp.Cuts;
import org.admm.core.internal.modes.milp.LinearModel;
import org.admm.core.internal.modes.milp.Mixture;
import org.admm.core.internal.simplex.Affine;
import org.admm.core.internal.simplex.DualSimplex;
import org.admm.core.internal.simplex.DualSimplex.Outcome;
import org.admm.core.internal.solve.Result;
import org.jspecify.annotations.Nullable;

/** The relaxation as a linear program, which takes in the switches, minimum times and counts. */
final class LinearRelaxation implements Relaxation {
  /** A mode with all but this share of a mixture is alone in it. */
  private static final double PURE = 1e-7;

  // The share of the cost by which the tangents may understate it, in a bound and in an estimate.
  private static final double TANGENT_ERROR = 1e-4;
  private static final double ROUGH_TANGENT_ERROR = 2e-3;

  private static final int MOST_TANGENT_ROUNDS = 20;

  /** Cutting ends with a round that gains less than this share of what all rounds have gained. */
  private static final double LEAST_GAIN = 0.05;

  private static final int MOST_CUT_ROUNDS = 8;

  private final SwitchedProblem switched;
  private final SearchState state;
  private final LinearModel model;
  private final DualSimplex simplex;
  private final int stages;
  private final long mostWork;

  /** The rows after these are cuts and tangents, which are dropped when they no longer bind. */
  private final int ownRows;

  private int keptRows;
  private Domain applied;
  private Outcome outcome = Outcome.UNFINISHED;
  private double[] rounded = {};
  private long work;

  /** By column: the root's bound if that column is at its upper end. */
  private double[] boundsWithSwitch = {};

  private double ceiling = Double.POSITIVE_INFINITY;

  private LinearRelaxation(
      SwitchedProblem switched,
      SearchState state,
      LinearModel model,
      DualSimplex simplex,
      Domain root,
      long mostWork) {
    this.mostWork = mostWork;
    this.switched = switched;
    this.state = state;
    this.model = model;
    this.simplex = simplex;
    stages = switched.problem.stages();
    ownRows = simplex.program.rows();
    keptRows = ownRows;
    applied = new Domain(root);
  }

  /**
   * Builds it, and bars the modes that the constraints rule out. Returns null if it cannot state
   * the problem, or would be too large.
   *
   * @param mostWork the most that any one solve may take
   */
  static @Nullable LinearRelaxation of(
      SwitchedProblem switched, SearchState state, Domain root, long mostWork) {
    FlatProblem problem = switched.problem;
    if (switched.isLong()
        || !LinearModel.suits(problem, switched.inputs)
        || (switched.softSets.areSoft() && !problem.stateSets().isEmpty())) {
      return null;
    }
    var model = new LinearModel(problem, switched.inputs);
    DualSimplex simplex = model.build(root::allows);
    if (simplex == null) {
      return null;
    }
    for (int s = 0; s < switched.inputs.size(); s++) {
      for (int k = 0; k < switched.problem.stages(); k++) {
        for (int mode = 0; mode < switched.inputs.get(s).choices.length; mode++) {
          if (!model.mixtures[s][k].offers(mode)) {
            root.bar(s, k, mode);
          }
        }
      }
    }
    return new LinearRelaxation(switched, state, model, simplex, root, mostWork);
  }

  @Override
  public double bound(Domain domain, double cutoff) {
    solve(domain, cutoff, TANGENT_ERROR);
    if (outcome == Outcome.INFEASIBLE) {
      return Double.POSITIVE_INFINITY;
    }
    double bound = simplex.bound();
    // The method works with perturbed costs, and so may have stopped a little too soon.
    return outcome == Outcome.CUT_OFF && bound < cutoff
        ? bound(domain, Double.POSITIVE_INFINITY)
        : bound;
  }

  @Override
  public double estimate(Domain domain, double cutoff) {
    solve(domain, cutoff, ROUGH_TANGENT_ERROR);
    return switch (outcome) {
      case OPTIMAL -> simplex.objective();
      case CUT_OFF -> cutoff;
      case INFEASIBLE, UNFINISHED -> Double.POSITIVE_INFINITY;
    };
  }

  private void solve(Domain domain, double cutoff, double tangentError) {
    domain.forEachDifference(
        applied,
        (s, k) -> model.mixtures[s][k].restrict(simplex, mode -> domain.allows(s, k, mode)));
    applied.copyFrom(domain);
    if (simplex.program.rows() > keptRows + ownRows / 2 + 20) {
      dropSlackRows();
    }
    long limit = simplex.work() + mostWork;
    int rounds = 0;
    do {
      outcome =
          simplex.solve(
              cutoff, () -> simplex.work() > limit || state.effort.isSpent(state.hasSchedule()));
    } while (outcome == Outcome.OPTIMAL
        && rounds++ < MOST_TANGENT_ROUNDS
        && !model.isExact()
        && model.addTangents(simplex.value, tangentError * Math.abs(simplex.objective())));
  }

  /** Solves the whole problem, adds rounds of cuts while they pay, and returns the bound. */
  double cut(Domain root) {
    double first = bound(root, Double.POSITIVE_INFINITY);
    double bound = first;
    var cuts = new Cuts(model, simplex);
    for (int round = 0;
        round < MOST_CUT_ROUNDS && outcome == Outcome.OPTIMAL && !state.closesGap(bound);
        round++) {
      List<Affine> shares = new ArrayList<>();
      round(root, (s, k, share) -> shares.add(model.mixtures[s][k].share(switched.schedule[s][k])));
      if (!cuts.add(shares)) {
        break;
      }
      double before = bound;
      bound = Math.max(bound, bound(root, Double.POSITIVE_INFINITY));
      dropSlackRows();
      if (!(bound - before > LEAST_GAIN * (bound - first))) {
        break;
      }
    }
    if (outcome == Outcome.OPTIMAL) {
      bound = Math.max(bound, bound(root, Double.POSITIVE_INFINITY));
      boundsWithSwitch = simplex.boundsAtUpper();
    }
    return bound;
  }

  /** Returns whether the last solve ended without an answer. */
  boolean hasStalled() {
    return outcome == Outcome.UNFINISHED;
  }

  /** Returns the last solution's states after a stage, in units of their ranges. */
  double[] statesAfter(int k) {
    return model.statesAfter(k, simplex.value);
  }

  /** A mixture is no obstacle where one mode can do the same, and the rows allow for that. */
  @Override
  public void round(Domain domain, Mixed mixed) {
    if (rounded.length < simplex.value.length) {
      rounded = new double[simplex.value.length];
    }
    System.arraycopy(simplex.value, 0, rounded, 0, simplex.program.variables());
    double free = 1e-9 * Math.abs(simplex.objective()) / stages;
    for (int s = 0; s < switched.inputs.size(); s++) {
      int modes = switched.inputs.get(s).choices.length;
      boolean isAlone = !switched.inputs.get(s).hasMemory();
      for (int k = 0; k < stages; k++) {
        Mixture mixture = model.mixtures[s][k];
        double most = Double.NEGATIVE_INFINITY;
        for (int mode = 0; mode < modes && most <= 0.5; mode++) {
          double share = mixture.share(mode).at(rounded);
          if (share > most && domain.allows(s, k, mode)) {
            most = share;
            switched.schedule[s][k] = (byte) mode;
          }
        }
        if (most < 1 - PURE && !(isAlone && purifies(s, k, domain, free))) {
          mixed.at(s, k, most);
        }
      }
      work += 10L * stages * modes;
    }
  }

  @Override
  public double exactCost() {
    return model.isExact() && outcome == Outcome.OPTIMAL ? simplex.objective() : Double.NaN;
  }

  @Override
  public boolean write(Result plan) {
    model.write(rounded, plan.u, plan.x);
    plan.describe(TreeSearch.NAME, stages, simplex.objective(), 0);
    return true;
  }

  @Override
  public Runnable bookmark() {
    return simplex.bookmark();
  }

  @Override
  public boolean touch(Solution plan) {
    model.addTangents(plan);
    return !model.isExact();
  }

  /** Reduced-cost fixing: a switch goes if making it would lift the root's bound above the cost. */
  @Override
  public void keepBelow(double cost) {
    if (cost < ceiling && boundsWithSwitch.length > 0) {
      ceiling = cost;
      var useless = new BitSet();
      for (int j = model.firstSwitch(); j < boundsWithSwitch.length; j++) {
        useless.set(j, boundsWithSwitch[j] > cost && simplex.program.upper[j] > 0);
      }
      if (useless.cardinality() > simplex.program.columns() / 10) {
        simplex.dropColumns(useless);
      }
    }
  }

  @Override
  public long work() {
    return work + simplex.work();
  }

  private boolean purifies(int s, int k, Domain domain, double free) {
    Mixture mixture = model.mixtures[s][k];
    int modes = switched.inputs.get(s).choices.length;
    for (int i = 0, first = switched.schedule[s][k]; i < modes; i++) {
      int mode = (first + i) % modes;
      work += 60;
      if (domain.allows(s, k, mode)
          && mixture.share(mode).at(rounded) > PURE
          && simplex.program.tryMove(rounded, mixture.moveTo(mode, rounded), free)) {
        switched.schedule[s][k] = (byte) mode;
        return true;
      }
    }
    return false;
  }

  private void dropSlackRows() {
    simplex.dropSlackRows(ownRows);
    keptRows = simplex.program.rows();
  }
}
