package org.admm.core.subproblem;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.spi.InputSubproblem;
import org.admm.linalg.internal.Vectors;

/** The input update for any cost and map, by a search on each entry. */
final class GeneralInputs implements InputSubproblem {
  /** Within one basin, a scan need only bracket the minimum. */
  private static final int BASIN_CELLS = 4;

  private final CheckedFunction cost;
  private final CheckedFunction map;
  private final EntryObjective objective;
  private final LocalSearch local;
  private final BoxSamples samples;
  private final ScalarSearch open;
  private int stages;
  private int width;
  private double[] lower = {};
  private double[] upper = {};
  private double best;
  private double sensitivity;

  GeneralInputs(FlatProblem problem) {
    cost = new CheckedFunction("inputCost", problem, Field.INPUT_COST_LINEAR);
    map = new CheckedFunction("inputMap", problem, Field.INPUT_MAP_LINEAR);
    objective = new EntryObjective(cost, map);
    local = new LocalSearch(objective, BASIN_CELLS);
    samples = new BoxSamples(objective);
    open = new ScalarSearch(objective, BoxSamples.CELLS);
  }

  @Override
  public void prepare(FlatProblem problem) {
    stages = problem.stages();
    width = problem.inputs();
    lower = problem.stated(Field.INPUT_LOWER);
    upper = problem.stated(Field.INPUT_UPPER);
    cost.prepare();
    map.prepare();
    local.prepare(stages * width);
    samples.prepare(stages * width);
    for (int k = 0, e = 0; k < stages && cost.isLambda(); k++) {
      for (int j = 0; j < width; j++, e++) {
        cost.requireConvex(k, j, lower[e], upper[e]);
      }
    }
  }

  @Override
  public void minimise(
      double[] target, double[] penalty, double[] u, double[] v, double[] sensitivities) {
    for (int k = 0, e = 0; k < stages; k++) {
      for (int j = 0; j < width; j++, e++) {
        double guess = Vectors.clip(u[e], lower[e], upper[e]);
        objective.setTarget(k, j, target[e], penalty[e], map.at(k, j, guess));
        search(e, guess);
        u[e] = best;
        v[e] = objective.mapped(best);
        sensitivities[e] = sensitivity;
      }
    }
  }

  @Override
  public double minimiseAtPrice(double[] price, double[] u, double[] v) {
    double sum = 0;
    for (int k = 0, e = 0; k < stages; k++) {
      for (int j = 0; j < width; j++, e++) {
        objective.setPrice(k, j, price[e], 0);
        boolean bounded = search(e, Vectors.clip(0, lower[e], upper[e]));
        u[e] = best;
        v[e] = objective.mapped(best);
        sum +=
            bounded ? objective.value(best, cost.at(k, j, best), v[e]) : Double.NEGATIVE_INFINITY;
      }
    }
    return sum;
  }

  @Override
  public double minimumAtPrices(double[] price, double[] directPrice) {
    double sum = 0;
    for (int e = 0; e < stages * width; e++) {
      objective.setPrice(e / width, e % width, price[e], directPrice[e]);
      sum +=
          search(e, Vectors.clip(0, lower[e], upper[e]))
              ? objective.value(best)
              : Double.NEGATIVE_INFINITY;
    }
    return sum;
  }

  @Override
  public double cost(double[] u) {
    double sum = 0;
    for (int k = 0, e = 0; k < stages; k++) {
      for (int j = 0; j < width; j++, e++) {
        sum += cost.at(k, j, u[e]);
      }
    }
    return sum;
  }

  /** Returns false if the objective falls without end. */
  private boolean search(int e, double guess) {
    double box = upper[e] - lower[e];
    boolean bounded = true;
    if (box == 0 || map.isLinear(objective.stage, objective.entry)) {
      bounded = local.run(e, lower[e], upper[e], guess, box);
      best = local.minimiser();
      sensitivity = local.sensitivity();
    } else if (box == Double.POSITIVE_INFINITY) {
      bounded = open.run(lower[e], upper[e], guess);
      best = open.minimiser();
      sensitivity = open.sensitivity();
    } else {
      searchBasins(e, guess);
    }
    return bounded;
  }

  private void searchBasins(int e, double guess) {
    int count = samples.evaluate(e, lower[e], upper[e]);
    int basins = 0;
    double least = Double.NaN;
    best = guess;
    sensitivity =
        guess > lower[e] && guess < upper[e] && objective.penalty() > 0
            ? 1 / objective.penalty()
            : 0;
    for (int i = 0; i < count; i++) {
      if (samples.isBasin(i)) {
        double from = samples.point(i - 1);
        double to = samples.point(i + 1);
        local.run(
            e,
            from,
            to,
            guess > from && guess < to ? guess : samples.point(i),
            Math.min(upper[e] - lower[e], BoxSamples.CELLS * (to - from)));
        // A lone basin needs no value to compare.
        least = basins == 1 ? objective.value(best) : least;
        double value = basins == 0 ? Double.NaN : objective.value(local.minimiser());
        if (basins++ == 0 || value < least) {
          least = value;
          best = local.minimiser();
          sensitivity = local.sensitivity();
        }
      }
    }
  }
}
