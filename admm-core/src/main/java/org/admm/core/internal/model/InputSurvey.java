package org.admm.core.internal.model;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.linalg.internal.BoxedParabolas;
import org.admm.linalg.internal.Vectors;

/** Samples of one input's box, map and cost. */
final class InputSurvey {
  /** The means, over the stages where the input is free, of its range and those of b and g. */
  double width;

  double mapped;
  double cost;

  /** The mean range of g close to the cheapest input. */
  double cautiousCost;

  /** The largest b near an input of zero. */
  double offset;

  private final FlatProblem problem;
  private final BoxedParabolas costs;
  private double[] second = {};
  private double[] first = {};
  private boolean stated;

  InputSurvey(FlatProblem problem, BoxedParabolas costs) {
    this.problem = problem;
    this.costs = costs;
  }

  void prepare() {
    second = problem.stated(Field.INPUT_MAP_QUADRATIC);
    first = problem.stated(Field.INPUT_MAP_LINEAR);
    stated = problem.hasQuadraticInputs();
  }

  /** Returns the input that minimises a stated cost, or else the guess. */
  double cheapest(int e, double[] guess) {
    double cheapest = stated ? costs.cheapest(e, 0) : guess[e];
    return Math.abs(cheapest) <= Double.MAX_VALUE
        ? cheapest
        : Vectors.clip(0, costs.lower[e], costs.upper[e]);
  }

  double map(int k, int j, double u) {
    int e = k * problem.inputs() + j;
    return stated
        ? (second[e] * u + first[e]) * u + problem.stated(Field.INPUT_MAP_CONSTANT)[e]
        : problem.inputMap(k, j, u);
  }

  /** Returns about how far input j must move to move b by this much. */
  double toMove(int j, double distance, double[] guess) {
    if (problem.functionFor(Field.INPUT_MAP_LINEAR) != null) {
      return distance;
    }
    int samples = Samples.count(problem.stages());
    double slope = 0;
    double bend = 0;
    for (int s = 0; s < samples; s++) {
      int e = Samples.stage(s, problem.stages()) * problem.inputs() + j;
      slope += Math.abs(first[e] + (second[e] == 0 ? 0 : 2 * second[e] * cheapest(e, guess)));
      bend += Math.abs(second[e]);
    }
    slope /= samples;
    // The root of bend·u² + slope·u = distance.
    return distance == 0 || slope + bend == 0
        ? 0
        : 2 * distance / (slope + Math.sqrt(slope * slope + 4 * bend / samples * distance));
  }

  /**
   * Surveys input j. A box wider than {@code widest} is cut to {@code reach} about the cheapest
   * input.
   */
  void measure(int j, double[] guess, double reach, double widest, double cautious) {
    int samples = Samples.count(problem.stages());
    int free = 0;
    width = 0;
    mapped = 0;
    cost = 0;
    cautiousCost = 0;
    offset = 0;
    for (int s = 0; s < samples; s++) {
      int k = Samples.stage(s, problem.stages());
      int e = k * problem.inputs() + j;
      double from = costs.lower[e];
      double to = costs.upper[e];
      double near = cheapest(e, guess);
      offset = Math.max(offset, Math.abs(map(k, j, Vectors.clip(0, from, to))));
      if (to - from > widest) {
        from = Math.max(from, near - reach);
        to = Math.min(to, near + reach);
      }
      if (to > from) {
        free++;
        width += to - from;
        mapped += range(k, j, from, to, true);
        cost += range(k, j, from, to, false);
        cautiousCost +=
            range(k, j, Math.max(from, near - cautious), Math.min(to, near + cautious), false)
                / samples;
      }
    }
    width = free > 0 ? width / free : reach;
    mapped = mapped > 0 ? mapped / free : width;
    cost = free > 0 ? cost / free : 0;
  }

  /** Returns the spread of b or g over the ends and the middle of an interval. */
  private double range(int k, int j, double from, double to, boolean ofMap) {
    double half = (to - from) / 2;
    double middle;
    double end;
    if (stated) {
      int e = k * problem.inputs() + j;
      double bend = ofMap ? second[e] : costs.weight[e];
      double slope = ofMap ? 2 * bend * from + first[e] : costs.slope(e, from);
      middle = (slope + bend * half) * half;
      end = (slope + bend * 2 * half) * 2 * half;
    } else {
      double start = at(k, j, from, ofMap);
      middle = at(k, j, from + half, ofMap) - start;
      end = at(k, j, to, ofMap) - start;
    }
    double range =
        Vectors.atLeast(Math.abs(end - middle), Vectors.atLeast(Math.abs(middle), Math.abs(end)));
    return range <= Double.MAX_VALUE ? range : 0;
  }

  private double at(int k, int j, double u, boolean ofMap) {
    return ofMap ? problem.inputMap(k, j, u) : problem.inputCost(k, j, u);
  }
}
