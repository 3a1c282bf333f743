package org.admm.core.internal.model;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;
import org.admm.linalg.internal.parabola.ScanPoints;

/** Samples of one input's box, map and cost. */
final class InputSurvey {
  /** A value of b within this share of its range from an extreme is as good as that. */
  private static final double COVERED = 0.01;

  // The most secants of a lambda map, the stages that each samples, and how far it may change a
  // step.
  private static final int SECANTS = 8;
  private static final int SECANT_STAGES = 4;
  private static final double MOST_CHANGE = 1e3;

  /** The means, over the stages where the input is free, of its range and those of b and g. */
  double width;

  double mapped;
  double cost;

  /** The mean range of g close to the cheapest input. */
  double cautiousCost;

  /** The largest b near an input of zero. */
  double offset;

  /** How many stages stand for all: one, if the inputs' data are the same at each. */
  int samples;

  private final FlatProblem problem;
  private final BoxedParabolas costs;
  private final ScanPoints scan = new ScanPoints(2);
  private final double[] scanned = new double[scan.points.length];
  private double usefulFrom;
  private double usefulTo;
  private double[] second = {};
  private double[] first = {};
  private double[] constant = {};
  private boolean statedMap;
  private boolean statedCost;

  InputSurvey(FlatProblem problem, BoxedParabolas costs) {
    this.problem = problem;
    this.costs = costs;
  }

  /** The costs are parabolas if the fields state them, or if they have been fitted to a part. */
  void prepare(boolean fitted) {
    second = problem.stated(Field.INPUT_MAP_QUADRATIC);
    first = problem.stated(Field.INPUT_MAP_LINEAR);
    constant = problem.stated(Field.INPUT_MAP_CONSTANT);
    statedMap = problem.functionFor(Field.INPUT_MAP_LINEAR) == null;
    statedCost = fitted || problem.functionFor(Field.INPUT_COST_LINEAR) == null;
    boolean steady =
        statedMap
            && statedCost
            && isSteady(second)
            && isSteady(first)
            && isSteady(constant)
            && isSteady(costs.weight)
            && isSteady(costs.target)
            && isSteady(costs.linear)
            && isSteady(costs.lower)
            && isSteady(costs.upper);
    samples = steady ? 1 : Samples.count(problem.stages());
  }

  private boolean isSteady(double[] values) {
    return Vectors.leadingRepeats(values, problem.inputs(), problem.stages()) == problem.stages();
  }

  /** Returns the input that minimises a stated cost, or else the guess. */
  double cheapest(int e, double[] guess) {
    double cheapest = statedCost ? costs.cheapest(e, 0) : guess[e];
    return Math.abs(cheapest) <= Double.MAX_VALUE
        ? cheapest
        : Vectors.clip(0, costs.lower[e], costs.upper[e]);
  }

  double map(int k, int j, double u) {
    int e = k * problem.inputs() + j;
    return statedMap ? (second[e] * u + first[e]) * u + constant[e] : problem.inputMap(k, j, u);
  }

  /** Returns about how far input j must move to move b by this much. */
  double toMove(int j, double distance, double[] guess) {
    if (!statedMap) {
      return toMoveLambda(j, distance, guess);
    }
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
    int free = 0;
    width = 0;
    mapped = 0;
    cost = 0;
    cautiousCost = 0;
    offset = 0;
    // An input that no sample finds free may be so at the first stage alone.
    for (int s = 0; s < samples + (free == 0 ? 1 : 0); s++) {
      int k = s < samples ? Samples.stage(s, problem.stages()) : 0;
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
        if (statedMap) {
          mapped += range(k, j, from, to, true);
        } else {
          mapped += scanMap(k, j, from, to, near);
          from = usefulFrom;
          to = usefulTo;
        }
        width += to - from;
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

  /** Adjusts a step about the cheapest input by secants, since the units of u and b are unknown. */
  private double toMoveLambda(int j, double distance, double[] guess) {
    double step = distance;
    for (int secant = 0; secant < SECANTS && step > 0; secant++) {
      double moved = 0;
      double taken = 0;
      for (int s = 0; s < Math.min(SECANT_STAGES, problem.stages()); s++) {
        int k = Samples.stage(s, problem.stages());
        int e = k * problem.inputs() + j;
        double near = cheapest(e, guess);
        double from = Math.max(costs.lower[e], near - step);
        double to = Math.min(costs.upper[e], near + step);
        moved += range(k, j, from, to, true);
        taken += to - from;
      }
      double factor =
          taken == 0
              ? 1
              : Vectors.clip(distance * taken / moved / step, 1 / MOST_CHANGE, MOST_CHANGE);
      step *= factor;
      if (factor > 0.5 && factor < 2) {
        break;
      }
    }
    return step;
  }

  /** Returns the spread of b or g over the ends and the middle of an interval. */
  private double range(int k, int j, double from, double to, boolean ofMap) {
    double half = (to - from) / 2;
    double middle;
    double end;
    if (ofMap ? statedMap : statedCost) {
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

  /**
   * Returns the range of a lambda, and finds the least interval about {@code near} in which it
   * covers that. It may do all that it does in a small part of a wide box.
   */
  private double scanMap(int k, int j, double from, double to, double near) {
    int count = scan.cover(from, to);
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int point = 0; point < count; point++) {
      scanned[point] = problem.inputMap(k, j, scan.points[point]);
      least = Math.min(least, scanned[point]);
      most = Math.max(most, scanned[point]);
    }
    double range = most - least <= Double.MAX_VALUE ? most - least : 0;
    double low = nearest(count, near, least, COVERED * range);
    double high = nearest(count, near, most, COVERED * range);
    usefulFrom = range > 0 ? Math.min(near, Math.min(low, high)) : from;
    usefulTo = range > 0 ? Math.max(near, Math.max(low, high)) : to;
    return range;
  }

  private double nearest(int count, double near, double value, double margin) {
    double nearest = Double.POSITIVE_INFINITY;
    for (int point = 0; point < count; point++) {
      if (Math.abs(scanned[point] - value) <= margin
          && Math.abs(scan.points[point] - near) < Math.abs(nearest - near)) {
        nearest = scan.points[point];
      }
    }
    return nearest;
  }

  private double at(int k, int j, double u, boolean ofMap) {
    return ofMap ? problem.inputMap(k, j, u) : problem.inputCost(k, j, u);
  }
}
