package org.admm.core.subproblem;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.core.internal.model.StatedCosts;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/** The state update for any convex cost, by a search on each entry. */
final class GeneralStates implements StateSubproblem {
  /** A convex function has one basin, so a scan need only bracket it. */
  private static final int CELLS = 4;

  private final CheckedFunction cost;
  private final EntryObjective objective;
  private final LocalSearch search;
  private final BoxedParabolas box = new BoxedParabolas();
  private int width;

  GeneralStates(FlatProblem problem) {
    cost = new CheckedFunction("stateCost", problem, Field.STATE_COST_LINEAR);
    objective = new EntryObjective(cost, new CheckedFunction("state", problem, null));
    search = new LocalSearch(objective, CELLS);
  }

  @Override
  public void prepare(FlatProblem problem) {
    width = problem.states();
    StatedCosts.ofStates(problem, box);
    search.prepare(box.count);
    for (int i = 0; i < box.count; i++) {
      cost.requireConvex(i / width, i % width, box.lower[i], box.upper[i]);
    }
  }

  @Override
  public void minimise(double[] target, double[] penalty, double[] x, double[] sensitivity) {
    for (int i = 0; i < box.count; i++) {
      double guess = Vectors.clip(x[i], box.lower[i], box.upper[i]);
      objective.setTarget(i / width, i % width, target[i], penalty[i], guess);
      searchEntry(i, guess);
      x[i] = search.minimiser();
      sensitivity[i] = search.sensitivity();
    }
  }

  @Override
  public double minimumAtPrice(double[] price) {
    double sum = 0;
    for (int i = 0; i < box.count; i++) {
      objective.setPrice(i / width, i % width, price[i], 0);
      if (!searchEntry(i, Vectors.clip(0, box.lower[i], box.upper[i]))) {
        return Double.NEGATIVE_INFINITY;
      }
      sum += entryCost(i, search.minimiser()) - price[i] * search.minimiser();
    }
    return sum;
  }

  @Override
  public double cost(double[] x) {
    double sum = 0;
    for (int i = 0; i < box.count; i++) {
      sum += entryCost(i, x[i]);
    }
    return sum;
  }

  /** Searches the box, then beyond a soft bound that holds the answer. False if unbounded. */
  private boolean searchEntry(int i, double guess) {
    double lower = box.lower[i];
    double upper = box.upper[i];
    boolean bounded = search.run(i, lower, upper, guess, upper - lower);
    if (!bounded || box.isHard(i)) {
      return bounded;
    }
    if (search.minimiser() == upper) {
      objective.setExcess(upper, box.exitSlope(i), box.quadraticPenalty[i]);
      bounded = search.run(i, upper, Double.POSITIVE_INFINITY, upper, upper - lower);
    }
    if (bounded && search.minimiser() == lower) {
      objective.setExcess(lower, -box.exitSlope(i), box.quadraticPenalty[i]);
      bounded = search.run(i, Double.NEGATIVE_INFINITY, lower, lower, upper - lower);
    }
    return bounded;
  }

  private double entryCost(int i, double x) {
    return cost.at(i / width, i % width, x) + box.softCost(i, x);
  }
}
