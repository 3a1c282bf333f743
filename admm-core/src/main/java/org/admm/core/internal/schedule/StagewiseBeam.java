package org.admm.core.internal.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.admm.core.internal.modes.Dwell;
import org.admm.core.internal.modes.SwitchedInput;

/**
 * A beam search whose partial plans are valued by the relaxation of their later stages. It decides
 * all inputs that move in steps together, in the order of time, and keeps every rule that the
 * relaxation knows. That makes it slower than the beam of {@link Diving}, but more general.
 */
final class StagewiseBeam {
  private static final String NAME = "beamSearch";

  /** The cells in the range of a state, for each plan of the width. */
  private static final double CELLS = 8;

  /**
   * A domain that is decided up to a place, with the cells of the states that its relaxation
   * reaches there.
   */
  private record Partial(Domain domain, double cost, List<Long> states, Runnable bookmark) {}

  private final Tree.Context context;
  private final SwitchedProblem switched;
  private final LinearRelaxation relaxation;
  private final int width;

  StagewiseBeam(Tree.Context context, LinearRelaxation relaxation, int width) {
    this.context = context;
    this.relaxation = relaxation;
    this.width = width;
    switched = context.switched();
  }

  /** Returns the cheapest domains that it has decided; none if all led to dead ends. */
  List<Domain> run(Domain root, BooleanSupplier goesOn) {
    List<Partial> layer = List.of(new Partial(root, 0, List.of(), relaxation.bookmark()));
    for (int k = 0; k < switched.problem.stages(); k++) {
      for (int s = 0; s < switched.inputs.size(); s++) {
        if (SwitchedProblem.movesInSteps(switched.inputs.get(s)) && root.choices(s, k) > 1) {
          List<Partial> children = new ArrayList<>();
          for (Partial parent : layer) {
            extend(parent, s, k, children, goesOn);
          }
          layer = prune(children, k);
        }
      }
    }
    return layer.stream().map(Partial::domain).toList();
  }

  private void extend(
      Partial parent, int s, int k, List<Partial> children, BooleanSupplier goesOn) {
    SwitchedInput input = switched.inputs.get(s);
    Dwell dwell = dwell(parent.domain, s, k);
    parent.bookmark.run();
    for (int i = 0; i < input.choices.length && goesOn.getAsBoolean(); i++) {
      int mode = (dwell.mode + i) % input.choices.length;
      if (parent.domain.allows(s, k, mode) && (i == 0 || dwell.remaining == 0)) {
        var domain = new Domain(parent.domain);
        domain.force(s, k, mode);
        double cutoff = context.best().costToBeat(Tree.WORTH_A_DIVE);
        double cost = relaxation.estimate(domain, cutoff);
        context.count(NAME);
        if (cost < cutoff) {
          List<Long> states =
              Arrays.stream(relaxation.statesAfter(k))
                  .mapToObj(x -> Math.round(x * CELLS * width))
                  .toList();
          children.add(new Partial(domain, cost, states, relaxation.bookmark()));
        }
      }
    }
  }

  /** Keeps the cheapest, but only one of those that have come to about the same. */
  private List<Partial> prune(List<Partial> children, int k) {
    Set<List<Long>> taken = new HashSet<>();
    return children.stream()
        .sorted(Comparator.comparingDouble(Partial::cost))
        .filter(child -> taken.add(cell(child, k)))
        .limit(width)
        .toList();
  }

  /** What the later stages depend on: the states, the present spells and the counts so far. */
  private List<Long> cell(Partial partial, int k) {
    List<Long> cell = new ArrayList<>(partial.states);
    for (int s = 0; s < switched.inputs.size(); s++) {
      SwitchedInput input = switched.inputs.get(s);
      if (input.hasMemory()) {
        int decided = partial.domain.choices(s, k) == 1 ? k + 1 : k;
        Dwell dwell = dwell(partial.domain, s, decided);
        cell.add((long) dwell.remaining * input.choices.length + dwell.mode);
        input.counts.usedBy(input.start.mode, switched.schedule[s], decided).forEach(cell::add);
      }
    }
    return cell;
  }

  /** Makes the decided stages those of the present schedule, and returns the spell after them. */
  private Dwell dwell(Domain domain, int s, int decided) {
    var dwell = new Dwell();
    dwell.copyFrom(switched.inputs.get(s).start);
    for (int k = 0; k < decided; k++) {
      switched.schedule[s][k] = (byte) domain.first(s, k);
    }
    if (decided > 0) {
      dwell.passAll(switched.inputs.get(s), switched.schedule[s], 0, decided);
    }
    return dwell;
  }
}
