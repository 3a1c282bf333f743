package org.admm.core.internal.schedule;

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
import org.admm.core.internal.modes.ModeData;
import org.admm.core.internal.modes.SwitchedInput;
import org.admm.core.internal.modes.beam.BeamSearch;
import org.admm.core.internal.modes.beam.BoxSampler;
import org.admm.core.internal.modes.beam.Sampler;
import org.admm.core.internal.solve.Start;
import org.jspecify.annotations.Nullable;

/**
 * A diving heuristic. It solves the {@link ConvexRelaxation}, fixes one input's schedule by a
 * {@link BeamSearch}, and repeats. A local search then plans each input again while the cost falls.
 */
final class Diving implements Search {
  private static final String NAME = "beamSearch";

  // The nodes of a stage: at first, and if no schedule was feasible.
  private static final int WIDTH = 300;
  static final int WIDEST = 2400;

  private static final int MOST_SWEEPS = 3;
  private static final int MOST_REFINEMENTS = 8;

  /** The pieces in which a plain input's cost is taken, where it makes up for an output. */
  private static final int RECOURSE_CELLS = 8;

  /** From the hardest to round to the easiest, whose solve makes up for a coarse search. */
  private enum Kind {
    WITH_MEMORY,
    WITH_LEVELS,
    RANGES
  }

  private final SwitchedProblem switched;
  private final SearchState state;
  private final ConvexRelaxation relaxation;
  private final ScheduleSolver solver;

  private final BranchAndCut trees;

  /** The switched inputs, those that are hardest to round first. */
  private List<Integer> order = List.of();

  private int stages;

  /** The inputs that were mixtures, and so needed a beam search. */
  private final Set<Integer> rounded = new TreeSet<>();

  /** The solution of the best schedule so far, if it has been solved here. */
  private @Nullable Iterate bestPoint;

  Diving(
      SwitchedProblem switched,
      SearchState state,
      ConvexRelaxation relaxation,
      ScheduleSolver solver,
      BranchAndCut trees) {
    this.trees = trees;
    this.switched = switched;
    this.state = state;
    this.relaxation = relaxation;
    this.solver = solver;
  }

  @Override
  public Outcome run(Previous previous) {
    if (state.effort.isSpent(state.hasSchedule()) || !trees.leavesRoomForDiving()) {
      return Outcome.CONTINUE;
    }
    var root = new Domain(switched);
    if (relaxation.solve(root) == Status.INFEASIBLE) {
      return state.hasPlan() ? Outcome.DONE : Outcome.INFEASIBLE;
    }
    state.raiseBound(relaxation.bound());
    boolean unbounded = !state.closesGap(state.bound) && roundAndImprove(root) == Status.UNBOUNDED;
    return unbounded ? Outcome.UNBOUNDED : Outcome.CONTINUE;
  }

  /** The relaxation must be that of the root. Returns the status of the last schedule's problem. */
  private Status roundAndImprove(Domain root) {
    rounded.clear();
    bestPoint = null;
    stages = switched.problem.stages();
    order =
        IntStream.range(0, switched.inputs.size())
            .boxed()
            .sorted(Comparator.comparing(s -> kind(switched.inputs.get(s))))
            .toList();
    Status status = dive(new Domain(root), order, WIDTH);
    if (!state.hasPlan() && !state.isOver() && relaxation.solve(root) != Status.INFEASIBLE) {
      status = dive(new Domain(root), order, WIDEST);
    }
    for (int sweep = 0;
        sweep < (trees.isLinear() ? 1 : MOST_SWEEPS)
            && state.hasPlan()
            && status != Status.UNBOUNDED
            && !state.isOver();
        sweep++) {
      if (!improve(root)) {
        break;
      }
    }
    boolean mayBeConvex =
        switched.inputs.stream().allMatch(input -> kind(input) == Kind.RANGES)
            && relaxation.vertices().stream().anyMatch(Vertices::isCurved);
    for (int round = 0;
        mayBeConvex && round < MOST_REFINEMENTS && state.hasPlan() && !state.isOver();
        round++) {
      mayBeConvex = refine(root);
    }
    return status;
  }

  /** Returns whether a relaxation that touches the best plan has led to a better one. */
  private boolean refine(Domain root) {
    double before = state.incumbent.cost();
    relaxation.focusOn(state.incumbent.point());
    if (relaxation.solve(root) == Status.SOLVED) {
      state.raiseBound(relaxation.bound());
      if (!state.isOver()) {
        dive(root, List.of(), WIDTH);
      }
    }
    return state.incumbent.cost() < before;
  }

  /** Rounds these inputs. The relaxation must be that of the restriction. */
  private Status dive(Domain domain, List<Integer> inputs, int width) {
    List<Integer> open = new ArrayList<>(inputs);
    while (open.stream().anyMatch(s -> isMixed(s, domain))) {
      int s = open.stream().filter(each -> isMixed(each, domain)).findFirst().orElseThrow();
      open.remove(Integer.valueOf(s));
      if (!search(s, relaxation.point(), domain, width)) {
        relaxation.roundToNearest(s, domain);
      }
      domain.force(s, switched.schedule[s]);
      rounded.add(s);
      if (!open.isEmpty() && !state.isOver()) {
        relaxation.solve(domain);
      }
    }
    for (int s = 0; s < switched.inputs.size(); s++) {
      relaxation.roundToNearest(s, domain);
    }
    return solveSchedule();
  }

  private boolean isMixed(int s, Domain domain) {
    return switched.inputs.get(s).hasMemory()
        || IntStream.range(0, stages).anyMatch(k -> isMixed(s, k, domain));
  }

  private boolean isMixed(int s, int k, Domain domain) {
    return IntStream.range(0, switched.inputs.get(s).choices.length)
        .noneMatch(mode -> domain.allows(s, k, mode) && relaxation.isIn(s, k, mode));
  }

  private static Kind kind(SwitchedInput input) {
    return input.hasMemory()
        ? Kind.WITH_MEMORY
        : Arrays.stream(input.choices).anyMatch(choice -> choice.isLevel)
            ? Kind.WITH_LEVELS
            : Kind.RANGES;
  }

  /** Searches each input again, with the others that needed a search kept as in the best plan. */
  private boolean improve(Domain root) {
    double before = state.incumbent.cost();
    for (int s : order) {
      var others = new Domain(root);
      rounded.stream()
          .filter(other -> other != s)
          .forEach(other -> others.force(other, state.schedule[other]));
      List<Integer> open =
          order.stream().filter(other -> other != s && !rounded.contains(other)).toList();
      // With no other to keep, the relaxation would only give the same prices again.
      Iterate reference =
          rounded.size() == 1
              ? bestPoint
              : rounded.contains(s) && relaxation.solve(others) == Status.SOLVED
                  ? relaxation.point()
                  : null;
      if (reference != null
          && rounded.contains(s)
          && !state.isOver()
          && search(s, reference, others, WIDTH)
          && !Arrays.equals(switched.schedule[s], 0, stages, state.schedule[s], 0, stages)) {
        others.force(s, switched.schedule[s]);
        if (open.isEmpty() || relaxation.solve(others) != Status.INFEASIBLE) {
          dive(others, open, WIDTH);
        }
      }
    }
    return state.incumbent.cost() < before;
  }

  private Status solveSchedule() {
    double before = state.incumbent.cost();
    Status status = solver.solve(Start.COLD);
    if (state.incumbent.cost() < before) {
      var point = new Iterate(switched.model());
      point.copyFrom(solver.last().iterate());
      bestPoint = point;
      raiseBound(point);
    }
    return status;
  }

  /** A Lagrangian bound, from the cheapest of all schedules at the dual variables of this one. */
  private void raiseBound(Iterate point) {
    Model model = switched.model();
    double[] price = switched.inputPrices(point);
    double[] direct = new double[price.length];
    model.outputs.inputPrices(point.outputPrice, direct);
    double sum = solver.bound() - switched.costOfSwitches();
    for (int s = 0; s < switched.inputs.size(); s++) {
      Vertices of = relaxation.vertices().get(s);
      SwitchedProblem.StageCost net =
          (k, mode) -> {
            int e = k * model.problem.inputs() + of.input.index;
            ModeData choice = of.input.choices[mode];
            double u = choice.bestInput(k, price[e], direct[e], choice.lower[k], choice.upper[k]);
            return Double.isInfinite(u)
                ? -Double.MAX_VALUE / stages
                : choice.cost(k, u) - price[e] * choice.map(k, u) - direct[e] * u;
          };
      for (int k = 0; k < stages; k++) {
        sum -= net.of(k, state.schedule[s][k]);
      }
      sum += switched.cheapest(s, net);
    }
    state.raiseBound(
        Math.abs(sum) < Double.MAX_VALUE / stages / 2 ? sum : Double.NEGATIVE_INFINITY);
  }

  private boolean search(int s, Iterate reference, Domain domain, int width) {
    if (state.budget.exhaustion() != null) {
      return false;
    }
    Model model = switched.model();
    int m = model.problem.inputs();
    List<Sampler> samplers = new ArrayList<>();
    for (int j = 0; j < m; j++) {
      samplers.add(new BoxSampler(model, reference, j, RECOURSE_CELLS));
    }
    for (int each = 0; each < switched.inputs.size(); each++) {
      samplers.set(
          switched.inputs.get(each).index,
          new ModeSampler(relaxation.vertices().get(each), domain, each, reference, m));
    }
    var beam = new BeamSearch(model, reference, switched.inputs.get(s).index, samplers);
    boolean found =
        beam.run(
            kind(switched.inputs.get(s)) == Kind.RANGES ? width / 3 : width,
            () -> state.budget.interruption() != null);
    state.count(NAME, Double.NaN);
    found = found && switched.inputs.get(s).allows(beam.schedule);
    if (found) {
      System.arraycopy(beam.schedule, 0, switched.schedule[s], 0, stages);
    }
    return found;
  }
}
