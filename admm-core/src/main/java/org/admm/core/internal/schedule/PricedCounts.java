package org.admm.core.internal.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Modes;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.internal.model.Restated;
import org.admm.core.internal.modes.Counts;
import org.admm.core.internal.modes.SwitchedInput;
import org.admm.core.internal.modes.lagrangian.LagrangianRelaxation;
import org.admm.core.internal.solve.Start;

/**
 * Lagrangian relaxation of the limits on entries and total stages, for a horizon that is too long
 * for a tree. It puts a price on each count that a plan breaks, and bisects for the least price at
 * which the price search keeps it. Every price gives a lower bound too.
 */
final class PricedCounts implements Search {
  private static final int MOST_ROUNDS = 40;

  /** A price is settled to this share. */
  private static final double ACCURACY = 0.01;

  /** One limit, as "at most": a least total counts its stages as negative. */
  private static final class Limit {
    final int mode;
    final boolean ofEntries;
    final int sign;
    final double most;
    double price;
    double tooLow;
    double highEnough = Double.POSITIVE_INFINITY;

    Limit(int mode, boolean ofEntries, int sign, int count) {
      this.mode = mode;
      this.ofEntries = ofEntries;
      this.sign = sign;
      most = (double) sign * count;
    }

    boolean isSettled() {
      return tooLow >= (1 - ACCURACY) * highEnough;
    }
  }

  private final SwitchedProblem switched;
  private final SwitchedInput input;
  private final SearchState state;
  private final ScheduleSolver solver;
  private final Function<ControlProblem, Solution> search;

  /** Takes a function that solves a problem with modes from its own data. */
  PricedCounts(
      SwitchedProblem switched,
      SearchState state,
      ScheduleSolver solver,
      Function<ControlProblem, Solution> search) {
    this.switched = switched;
    this.state = state;
    this.solver = solver;
    this.search = search;
    input = switched.inputs.get(0);
  }

  @Override
  public Outcome run(Previous previous) {
    if (!input.counts.areLimited()
        || !switched.isLong()
        || !LagrangianRelaxation.suitsWithSideRows(switched.problem)) {
      return Outcome.CONTINUE;
    }
    List<Limit> limits = limits();
    boolean moves = !limits.isEmpty();
    for (int round = 0;
        moves && round < MOST_ROUNDS && !state.effort.isSpent(state.hasPlan());
        round++) {
      Solution plan = search.apply(priced(limits));
      if (plan.status() != Status.LOCAL && plan.status() != Status.SOLVED) {
        return Outcome.CONTINUE;
      }
      double owed = limits.stream().mapToDouble(limit -> limit.price * limit.most).sum();
      state.raiseBound(plan.lowerBound() - owed);
      state.count(LagrangianSearch.NAME, Double.NaN);
      byte[] schedule = switched.schedule[0];
      IntStream.range(0, plan.stages())
          .forEach(k -> schedule[k] = (byte) plan.mode(k, input.index));
      double paid = limits.stream().mapToDouble(limit -> limit.price * count(limit)).sum();
      if (switched.isAllowed() && plan.objective() - paid < state.incumbent.cost()) {
        solver.solve(Start.COLD);
      }
      moves = adjust(limits, Math.abs(plan.objective())) && !state.isOver();
    }
    return state.hasPlan() ? Outcome.DONE : Outcome.CONTINUE;
  }

  private List<Limit> limits() {
    Counts counts = input.counts;
    List<Limit> limits = new ArrayList<>();
    for (int mode = 0; mode < input.choices.length; mode++) {
      limits.add(new Limit(mode, true, 1, counts.entriesLeft(mode)));
      limits.add(new Limit(mode, false, 1, counts.stagesLeft(mode)));
      limits.add(new Limit(mode, false, -1, counts.stagesNeeded(mode)));
    }
    limits.removeIf(
        limit -> limit.sign > 0 ? limit.most >= switched.problem.stages() : limit.most == 0);
    return limits;
  }

  /** Moves each price that is not settled. Returns whether any has moved. */
  private boolean adjust(List<Limit> limits, double cost) {
    boolean moved = false;
    for (Limit limit : limits) {
      double excess = count(limit) - limit.most;
      if (excess > 0) {
        // Another price may have undone what was known to be enough.
        limit.highEnough =
            limit.price >= limit.highEnough ? Double.POSITIVE_INFINITY : limit.highEnough;
        limit.tooLow = limit.price;
      } else {
        limit.highEnough = limit.price;
      }
      double first = ACCURACY * cost / Math.max(1, Math.abs(count(limit)));
      double next =
          limit.isSettled()
              ? limit.highEnough
              : Double.isFinite(limit.highEnough)
                  ? (limit.tooLow + limit.highEnough) / 2
                  : Math.max(first, 4 * limit.price);
      moved |= next != limit.price;
      limit.price = next;
    }
    return moved;
  }

  private double count(Limit limit) {
    byte[] schedule = switched.schedule[0];
    return (double) limit.sign
        * IntStream.range(0, switched.problem.stages())
            .filter(k -> schedule[k] == limit.mode)
            .filter(
                k ->
                    !limit.ofEntries || (k == 0 ? input.start.mode : schedule[k - 1]) != limit.mode)
            .count();
  }

  /**
   * A stage in a mode follows a switch to it or a stay in it, so both prices are switching costs.
   */
  private ControlProblem priced(List<Limit> limits) {
    Modes stated = input.restated();
    int modes = input.choices.length;
    double[][] switchCost = new double[modes][modes];
    for (int from = 0; from < modes; from++) {
      int row = from;
      Arrays.setAll(switchCost[from], to -> stated.switchCost(row, to));
      for (Limit limit : limits) {
        switchCost[from][limit.mode] +=
            limit.ofEntries && from == limit.mode ? 0 : limit.sign * limit.price;
      }
    }
    Modes free =
        Modes.of(stated.choices().stream().map(PricedCounts::withoutCounts).toArray(Mode[]::new))
            .withSwitchCost(switchCost)
            .withInitial(stated.initial());
    int age = stated.initialStages().orElse(0);
    return Restated.copyOf(switched.problem)
        .modes(input.index, age == 0 ? free : free.withInitialStages(age))
        .build();
  }

  private static Mode withoutCounts(Mode mode) {
    Mode free = mode;
    for (ModeField field : Counts.FIELDS) {
      free = free.with(field, field.absent());
    }
    return free;
  }
}
