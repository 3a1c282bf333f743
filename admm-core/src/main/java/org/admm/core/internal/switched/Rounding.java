package org.admm.core.internal.switched;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.admm.api.Status;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.modes.Choice;
import org.admm.core.internal.modes.SwitchedInput;
import org.admm.core.internal.modes.beam.BeamSearch;
import org.admm.core.internal.modes.beam.BoxMenu;
import org.admm.core.internal.modes.beam.Menu;
import org.admm.core.internal.strategy.Result;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds good schedules: rounds the relaxation one input at a time, and then searches again at the
 * prices of the best plan while the cost falls.
 */
final class Rounding {
  private static final String NAME = "beamSearch";

  /** The nodes of a stage, and the factor by which they grow if no schedule is feasible. */
  private static final int WIDTH = 300;

  private static final int WIDENING = 8;
  private static final int MOST_SWEEPS = 3;
  private static final int MOST_REFINEMENTS = 8;

  /** The pieces in which a plain input's cost is taken, where it makes up for an output. */
  private static final int HELPER_CELLS = 8;

  /**
   * From the hardest to round to the easiest, where solving the schedule makes up for a coarse
   * search.
   */
  private enum Kind {
    WITH_MEMORY,
    WITH_LEVELS,
    RANGES
  }

  private final SwitchedProblem switched;
  private final Ledger ledger;
  private final Relaxation relaxation;
  private final Schedules schedules;
  private final Restriction root;
  private final int stages;

  /** The switched inputs, those that are hardest to round first. */
  private final List<Integer> order;

  /** Those that have needed a search. */
  private final Set<Integer> rounded = new TreeSet<>();

  /** The solution of the best schedule so far, if it has been solved here. */
  private @Nullable Iterate bestPoint;

  Rounding(
      SwitchedProblem switched,
      Ledger ledger,
      Relaxation relaxation,
      Schedules schedules,
      Restriction root) {
    this.switched = switched;
    this.ledger = ledger;
    this.relaxation = relaxation;
    this.schedules = schedules;
    this.root = root;
    stages = switched.problem.stages();
    order =
        IntStream.range(0, switched.inputs.size())
            .boxed()
            .sorted(Comparator.comparing(s -> kind(switched.inputs.get(s))))
            .toList();
  }

  /** The relaxation must be that of the root. Returns the status of the last schedule's problem. */
  Status run() {
    Status status = dive(new Restriction(root), order, WIDTH);
    if (!ledger.hasPlan() && !ledger.isOver() && relaxation.solve(root) != Status.INFEASIBLE) {
      status = dive(new Restriction(root), order, WIDENING * WIDTH);
    }
    for (int sweep = 0;
        sweep < MOST_SWEEPS && ledger.hasPlan() && status != Status.UNBOUNDED && !ledger.isOver();
        sweep++) {
      if (!improve()) {
        break;
      }
    }
    boolean mayBeConvex =
        switched.inputs.stream().allMatch(input -> kind(input) == Kind.RANGES)
            && relaxation.corners().stream().anyMatch(Corners::isCurved);
    for (int round = 0;
        mayBeConvex && round < MOST_REFINEMENTS && ledger.hasPlan() && !ledger.isOver();
        round++) {
      mayBeConvex = refine();
    }
    return status;
  }

  /** Returns whether a relaxation that touches the best plan has led to a better one. */
  private boolean refine() {
    double before = ledger.best.objective();
    relaxation.focusOn(ledger.best);
    if (relaxation.solve(root) == Status.SOLVED) {
      ledger.raiseBound(relaxation.bound());
      if (!ledger.isOver()) {
        dive(root, List.of(), WIDTH);
      }
    }
    return ledger.best.objective() < before;
  }

  /**
   * Makes the schedule of an input that which has most of the mixture. Returns false if the modes
   * allow none.
   */
  boolean roundToNearest(int s, Restriction restriction) {
    double[] switches = switched.inputs.get(s).switchCost;
    double weight = 1 + 100 * Vectors.largest(switches, 0, 1, switches.length);
    return switched.cheapest(
            s,
            restriction,
            (k, mode) ->
                weight * ((relaxation.isIn(s, k, mode) ? 0 : 1) - relaxation.share(s, k, mode) / 2))
        < Double.POSITIVE_INFINITY;
  }

  /** Rounds these inputs. The relaxation must be that of the restriction. */
  private Status dive(Restriction restriction, List<Integer> inputs, int width) {
    List<Integer> open = new ArrayList<>(inputs);
    while (open.stream().anyMatch(s -> isMixed(s, restriction))) {
      int s = open.stream().filter(each -> isMixed(each, restriction)).findFirst().orElseThrow();
      open.remove(Integer.valueOf(s));
      if (!search(s, relaxation.point, restriction, width)) {
        roundToNearest(s, restriction);
      }
      restriction.force(s, switched.schedule[s]);
      rounded.add(s);
      if (!open.isEmpty() && !ledger.isOver()) {
        relaxation.solve(restriction);
      }
    }
    for (int s = 0; s < switched.inputs.size(); s++) {
      roundToNearest(s, restriction);
    }
    return solveSchedule();
  }

  private boolean isMixed(int s, Restriction restriction) {
    return switched.inputs.get(s).hasMemory()
        || IntStream.range(0, stages).anyMatch(k -> isMixed(s, k, restriction));
  }

  private boolean isMixed(int s, int k, Restriction restriction) {
    return IntStream.range(0, switched.inputs.get(s).choices.length)
        .noneMatch(mode -> restriction.allows(s, k, mode) && relaxation.isIn(s, k, mode));
  }

  private static Kind kind(SwitchedInput input) {
    return input.hasMemory()
        ? Kind.WITH_MEMORY
        : Arrays.stream(input.choices).anyMatch(choice -> choice.isLevel)
            ? Kind.WITH_LEVELS
            : Kind.RANGES;
  }

  /** Searches each input again, with the others that needed a search kept as in the best plan. */
  private boolean improve() {
    double before = ledger.best.objective();
    for (int s : order) {
      var others = new Restriction(root);
      rounded.stream()
          .filter(other -> other != s)
          .forEach(other -> others.force(other, ledger.schedule[other]));
      List<Integer> open =
          order.stream().filter(other -> other != s && !rounded.contains(other)).toList();
      // With no other to keep, the relaxation would only give the same prices again.
      Iterate reference =
          rounded.size() == 1
              ? bestPoint
              : rounded.contains(s) && relaxation.solve(others) == Status.SOLVED
                  ? relaxation.point
                  : null;
      if (reference != null
          && rounded.contains(s)
          && !ledger.isOver()
          && search(s, reference, others, WIDTH)
          && !Arrays.equals(switched.schedule[s], 0, stages, ledger.schedule[s], 0, stages)) {
        others.force(s, switched.schedule[s]);
        if (open.isEmpty() || relaxation.solve(others) != Status.INFEASIBLE) {
          dive(others, open, WIDTH);
        }
      }
    }
    return ledger.best.objective() < before;
  }

  private Status solveSchedule() {
    Result before = ledger.hasPlan() ? ledger.best : null;
    Status status = schedules.solve(null);
    if (ledger.hasPlan() && ledger.best != before) {
      var point = new Iterate(switched.model());
      point.copyFrom(schedules.point());
      bestPoint = point;
      raiseBound(point);
    }
    return status;
  }

  /** At the prices that prove a schedule's bound, the cheapest schedule takes its place. */
  private void raiseBound(Iterate point) {
    Model model = switched.model();
    double[] price = switched.inputPrices(point);
    double[] direct = new double[price.length];
    model.outputs.inputPrices(point.outputPrice, direct);
    double sum = schedules.bound() - switched.costOfSwitches();
    for (int s = 0; s < switched.inputs.size(); s++) {
      Corners of = relaxation.corners().get(s);
      SwitchedProblem.StageCost net =
          (k, mode) -> {
            int e = k * model.problem.inputs() + of.input.index;
            Choice choice = of.input.choices[mode];
            double u = choice.bestInput(k, price[e], direct[e], choice.lower[k], choice.upper[k]);
            return Double.isInfinite(u)
                ? -Double.MAX_VALUE / stages
                : choice.cost(k, u) - price[e] * choice.map(k, u) - direct[e] * u;
          };
      for (int k = 0; k < stages; k++) {
        sum -= net.of(k, ledger.schedule[s][k]);
      }
      sum += switched.cheapest(s, net);
    }
    ledger.raiseBound(
        Math.abs(sum) < Double.MAX_VALUE / stages / 2 ? sum : Double.NEGATIVE_INFINITY);
  }

  private boolean search(int s, Iterate reference, Restriction restriction, int width) {
    if (ledger.iterationsLeft() == 0) {
      return false;
    }
    Model model = switched.model();
    int m = model.problem.inputs();
    List<Menu> menus = new ArrayList<>();
    for (int j = 0; j < m; j++) {
      menus.add(new BoxMenu(model, reference, j, HELPER_CELLS));
    }
    for (int each = 0; each < switched.inputs.size(); each++) {
      menus.set(
          switched.inputs.get(each).index,
          new ModeMenu(relaxation.corners().get(each), restriction, each, reference, m));
    }
    var beam = new BeamSearch(model, reference, switched.inputs.get(s).index, menus);
    boolean found =
        beam.run(
            kind(switched.inputs.get(s)) == Kind.RANGES ? width / 3 : width,
            () -> ledger.budget.interruption() != null);
    ledger.count(NAME, Double.NaN);
    if (found) {
      System.arraycopy(beam.schedule, 0, switched.schedule[s], 0, stages);
    }
    return found;
  }
}
