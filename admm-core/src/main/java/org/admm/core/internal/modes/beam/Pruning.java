package org.admm.core.internal.modes.beam;

import java.util.Arrays;

/**
 * Prunes the beam. Nodes with the same mode and the same remaining minimum time share a grid over
 * their states, and each cell keeps its best. With one bounded state that is dynamic programming.
 */
final class Pruning {
  private static final int FEWEST_PER_GROUP = 3;

  /** Unless every cell can be kept, there are this many for each node that is. */
  private static final int CELLS_PER_NODE = 3;

  /** The weight of a state with no bound and no cost in the shape of the grid. */
  private static final double UNWATCHED = 0.5;

  private final int[] keys;
  private final double[] shares;
  private final int[] cells;
  private final boolean keepsAll;
  private final int width;
  private final int modeStride;

  /** By mode and remaining minimum time: the index of its group, or −1. */
  private final int[] groupOf;

  private final int[] groups;
  private final double[] least;
  private final double[] most;
  private int[] best = {};
  private double[] reducedCosts = {};

  /**
   * Creates it for nodes whose remaining minimum time is below {@code longest}.
   *
   * @param modes how many must be kept apart
   * @param width about the most nodes to keep
   */
  Pruning(InfluencedStates influenced, boolean bounded, int modes, int longest, int width) {
    keys = influenced.keys;
    double total =
        Arrays.stream(keys).mapToDouble(i -> influenced.watched[i] ? 1 : UNWATCHED).sum();
    shares =
        Arrays.stream(keys)
            .mapToDouble(i -> (influenced.watched[i] ? 1 : UNWATCHED) / total)
            .toArray();
    cells = new int[keys.length];
    keepsAll = influenced.states.length == 1 && bounded;
    this.width = width;
    modeStride = modes > 1 ? longest : 0;
    groupOf = new int[modes * longest];
    Arrays.fill(groupOf, -1);
    groups = new int[groupOf.length];
    least = new double[groups.length * keys.length];
    most = new double[least.length];
  }

  /** Writes the survivors. Only the nodes with the least violation can be among them. */
  void prune(Nodes all, Nodes kept) {
    double allowed = Double.POSITIVE_INFINITY;
    for (int node = 0; node < all.count; node++) {
      allowed = all.violation[node] < allowed ? all.violation[node] : allowed;
    }
    allowed *= 1 + 1e-9;
    int count = measureGroups(all, allowed);
    int perGroup = Math.max(FEWEST_PER_GROUP, width / Math.max(1, count));
    int grid = 1;
    for (int key = 0; key < keys.length; key++) {
      cells[key] =
          (int) Math.ceil(Math.pow(keepsAll ? perGroup : CELLS_PER_NODE * perGroup, shares[key]));
      grid *= cells[key];
    }
    best = best.length < count * grid ? new int[2 * count * grid] : best;
    Arrays.fill(best, 0, count * grid, -1);
    for (int node = 0; node < all.count; node++) {
      if (all.violation[node] <= allowed) {
        int cell = cellOf(all, node);
        best[cell] =
            best[cell] < 0 || all.reducedCost[node] < all.reducedCost[best[cell]]
                ? node
                : best[cell];
      }
    }
    kept.count = 0;
    for (int group = 0; group < count; group++) {
      keepBest(all, group * grid, grid, perGroup, kept);
      groupOf[groups[group]] = -1;
    }
  }

  private int measureGroups(Nodes all, double allowed) {
    int count = 0;
    for (int node = 0; node < all.count; node++) {
      int dwell = all.mode[node] * modeStride + all.remaining[node];
      if (all.violation[node] > allowed) {
        continue;
      }
      boolean first = groupOf[dwell] < 0;
      if (first) {
        groups[count] = dwell;
        groupOf[dwell] = count++;
      }
      for (int key = 0, at = groupOf[dwell] * keys.length; key < keys.length; key++, at++) {
        double x = all.states[node * all.width + keys[key]];
        least[at] = first || x < least[at] ? x : least[at];
        most[at] = first || x > most[at] ? x : most[at];
      }
    }
    return count;
  }

  private int cellOf(Nodes all, int node) {
    int cell = groupOf[all.mode[node] * modeStride + all.remaining[node]];
    for (int key = 0, at = cell * keys.length; key < keys.length; key++, at++) {
      double share =
          (all.states[node * all.width + keys[key]] - least[at]) / (most[at] - least[at]);
      cell = cell * cells[key] + Math.min(cells[key] - 1, (int) (share * cells[key]));
    }
    return cell;
  }

  private void keepBest(Nodes all, int from, int grid, int wanted, Nodes kept) {
    reducedCosts = reducedCosts.length < grid ? new double[grid] : reducedCosts;
    int filled = 0;
    for (int cell = from; cell < from + grid; cell++) {
      if (best[cell] >= 0) {
        reducedCosts[filled++] = all.reducedCost[best[cell]];
      }
    }
    double worst = Double.POSITIVE_INFINITY;
    if (filled > wanted) {
      Arrays.sort(reducedCosts, 0, filled);
      worst = reducedCosts[wanted - 1];
    }
    for (int cell = from; cell < from + grid; cell++) {
      if (best[cell] >= 0 && !(all.reducedCost[best[cell]] > worst)) {
        kept.addFrom(all, best[cell]);
      }
    }
  }
}
