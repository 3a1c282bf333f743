package org.admm.core.subproblem;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.linalg.internal.Vectors;

/** The state update for any convex cost, by a search on each entry. */
final class GeneralStates implements StateSubproblem {
  /** A convex function has one basin, so the scan need only bracket it. */
  private static final int CELLS = 4;

  private final CheckedFunction cost;
  private final EntryObjective objective;
  private final ScalarSearch search;
  private int width;
  private int count;
  private double[] lower = {};
  private double[] upper = {};
  private double[] boundPenalty = {};

  GeneralStates(FlatProblem problem) {
    cost = new CheckedFunction("stateCost", problem::stateCost);
    objective = new EntryObjective(cost, new CheckedFunction("state", (stage, entry, x) -> x));
    search = new ScalarSearch(objective, CELLS);
  }

  @Override
  public void prepare(FlatProblem problem) {
    width = problem.states();
    count = problem.stages() * width;
    lower = problem.array(Field.STATE_LOWER);
    upper = problem.array(Field.STATE_UPPER);
    boundPenalty = problem.array(Field.STATE_PENALTY);
    for (int i = 0; i < count; i++) {
      cost.requireConvex(i / width, i % width, lower[i], upper[i]);
    }
  }

  @Override
  public void minimise(double[] target, double[] penalty, double[] x, double[] sensitivity) {
    for (int i = 0; i < count; i++) {
      double guess = Vectors.clip(x[i], lower[i], upper[i]);
      objective.setTarget(i / width, i % width, target[i], penalty[i], guess);
      searchEntry(i, guess);
      x[i] = search.minimiser();
      sensitivity[i] = search.sensitivity();
    }
  }

  @Override
  public double minimumAtPrice(double[] price) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      objective.setPrice(i / width, i % width, price[i]);
      if (!searchEntry(i, Vectors.clip(0, lower[i], upper[i]))) {
        return Double.NEGATIVE_INFINITY;
      }
      sum += entryCost(i, search.minimiser()) - price[i] * search.minimiser();
    }
    return sum;
  }

  @Override
  public double cost(double[] x) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += entryCost(i, x[i]);
    }
    return sum;
  }

  /** Searches the box, then beyond a soft bound that holds the answer. False if unbounded. */
  private boolean searchEntry(int i, double guess) {
    boolean bounded = search.run(lower[i], upper[i], guess);
    if (!bounded || boundPenalty[i] == Double.POSITIVE_INFINITY) {
      return bounded;
    }
    if (search.minimiser() == upper[i]) {
      objective.addToPrice(-boundPenalty[i]);
      bounded = search.run(upper[i], Double.POSITIVE_INFINITY, upper[i]);
      objective.addToPrice(boundPenalty[i]);
    }
    if (bounded && search.minimiser() == lower[i]) {
      objective.addToPrice(boundPenalty[i]);
      bounded = search.run(Double.NEGATIVE_INFINITY, lower[i], lower[i]);
    }
    return bounded;
  }

  private double entryCost(int i, double x) {
    return cost.at(i / width, i % width, x)
        + QuadraticStates.softCost(x, lower[i], upper[i], boundPenalty[i]);
  }
}
