package org.admm.core.internal.schedule;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Large neighbourhood search. It keeps the best schedule but for a few of its modes, and searches
 * those by a small tree, with all continuous values free.
 */
final class Neighbourhoods {
  static final String NAME = "localSearch";

  // At the least effort: the nodes of a tree, and the modes and the stages of a window.
  private static final int NODES = 60;
  private static final int WINDOW = 24;
  private static final int SHORTEST_WINDOW = 6;

  /** The places that are free. */
  private interface Neighbourhood {
    boolean frees(int s, int k, boolean differsFromRelaxation);

    int effort();
  }

  private record AroundRelaxation(int effort) implements Neighbourhood {
    @Override
    public boolean frees(int s, int k, boolean differsFromRelaxation) {
      return differsFromRelaxation;
    }
  }

  private record Window(int from, int to, int effort) implements Neighbourhood {
    @Override
    public boolean frees(int s, int k, boolean differsFromRelaxation) {
      return k >= from && k < to;
    }
  }

  /** As many inputs as the effort, over the whole horizon. */
  private record Inputs(int first, int effort, int ofAll) implements Neighbourhood {
    @Override
    public boolean frees(int s, int k, boolean differsFromRelaxation) {
      return Math.floorMod(s - first, ofAll) < effort;
    }
  }

  private final Tree.Context context;
  private final Domain root;
  private final int inputs;
  private final int stages;

  /** For each input, by stage: the mode of the whole problem's relaxation, or −1 for a mixture. */
  private final byte[][] relaxed;

  /** The best cost when each was last searched. */
  private final Map<Neighbourhood, Double> searchedAt = new HashMap<>();

  Neighbourhoods(Tree.Context context, Domain root) {
    this.context = context;
    this.root = root;
    inputs = context.switched().inputs.size();
    stages = context.switched().problem.stages();
    relaxed = new byte[inputs][stages];
    context.relaxation().estimate(root, Double.POSITIVE_INFINITY);
    context.relaxation().round(root, (s, k, share) -> relaxed[s][k] = -1);
    for (int s = 0; s < inputs; s++) {
      for (int k = 0; k < stages; k++) {
        relaxed[s][k] |= context.switched().schedule[s][k];
      }
    }
  }

  /** Relaxation-induced neighbourhood search, after Danna, Rothberg and Le Pape. */
  void searchAroundRelaxation(BooleanSupplier goesOn) {
    search(new AroundRelaxation(1), goesOn);
  }

  /** Searches each neighbourhood once, while it may go on. A greater effort makes them larger. */
  void sweep(int effort, BooleanSupplier goesOn) {
    search(new AroundRelaxation(effort), goesOn);
    int length = effort * Math.max(SHORTEST_WINDOW, WINDOW / inputs);
    for (int from = 0; from < stages - length / 2 && length < stages; from += length / 2) {
      search(new Window(from, from + length, effort), goesOn);
    }
    for (int first = 0; first < inputs && inputs > effort; first++) {
      search(new Inputs(first, effort, inputs), goesOn);
    }
  }

  /** Where the schedule is that of the relaxation, there is little to gain. */
  private void search(Neighbourhood neighbourhood, BooleanSupplier goesOn) {
    BestSchedule best = context.best();
    if (!best.exists()
        || !goesOn.getAsBoolean()
        || searchedAt.getOrDefault(neighbourhood, Double.NaN) == best.cost()) {
      return;
    }
    var domain = new Domain(root);
    byte[][] schedule = best.schedule();
    boolean promising = false;
    for (int s = 0; s < inputs; s++) {
      for (int k = 0; k < stages; k++) {
        boolean differs = relaxed[s][k] != schedule[s][k];
        if (neighbourhood.frees(s, k, differs)) {
          promising |= differs;
        } else if (root.allows(s, k, schedule[s][k])) {
          domain.force(s, k, schedule[s][k]);
        }
      }
    }
    searchedAt.put(neighbourhood, best.cost());
    var tree = Tree.diving(context, NAME, domain, Branching.Rule.PSEUDOCOST);
    for (int left = promising ? neighbourhood.effort() * NODES : 0;
        left > 0 && !tree.isExhausted() && goesOn.getAsBoolean();
        left--) {
      tree.step();
    }
  }
}
