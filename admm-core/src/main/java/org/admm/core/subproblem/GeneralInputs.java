package org.admm.core.subproblem;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.spi.InputSubproblem;
import org.admm.linalg.internal.Vectors;

/** The input update for any cost and map, by a search on each entry. */
final class GeneralInputs implements InputSubproblem {
  /** A nonlinear map may give several minima, so the box is scanned in this many parts. */
  private static final int CELLS = 32;

  private final CheckedFunction cost;
  private final EntryObjective objective;
  private final ScalarSearch search;
  private int width;
  private int count;
  private double[] lower = {};
  private double[] upper = {};

  GeneralInputs(FlatProblem problem) {
    cost = new CheckedFunction("inputCost", problem::inputCost);
    objective = new EntryObjective(cost, new CheckedFunction("inputMap", problem::inputMap));
    search = new ScalarSearch(objective, CELLS);
  }

  @Override
  public void prepare(FlatProblem problem) {
    width = problem.inputs();
    count = problem.stages() * width;
    lower = problem.array(Field.INPUT_LOWER);
    upper = problem.array(Field.INPUT_UPPER);
    for (int i = 0; i < count; i++) {
      cost.requireConvex(i / width, i % width, lower[i], upper[i]);
    }
  }

  @Override
  public void minimise(
      double[] target, double[] penalty, double[] u, double[] v, double[] sensitivity) {
    for (int i = 0; i < count; i++) {
      double guess = Vectors.clip(u[i], lower[i], upper[i]);
      objective.setTarget(i / width, i % width, target[i], penalty[i], guess);
      search.run(lower[i], upper[i], guess);
      u[i] = search.minimiser();
      v[i] = objective.mapped(u[i]);
      sensitivity[i] = search.sensitivity();
    }
  }

  @Override
  public double minimiseAtPrice(double[] price, double[] u, double[] v) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      objective.setPrice(i / width, i % width, price[i]);
      boolean bounded = search.run(lower[i], upper[i], Vectors.clip(0, lower[i], upper[i]));
      u[i] = search.minimiser();
      v[i] = objective.mapped(u[i]);
      sum += bounded ? objective.value(u[i]) : Double.NEGATIVE_INFINITY;
    }
    return sum;
  }

  @Override
  public double cost(double[] u) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += cost.at(i / width, i % width, u[i]);
    }
    return sum;
  }
}
