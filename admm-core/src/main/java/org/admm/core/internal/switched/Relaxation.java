package org.admm.core.internal.switched;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.admm.api.Conflict;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Outputs;
import org.admm.core.internal.modes.Choice;
import org.admm.core.internal.strategy.Recipe;
import org.admm.core.internal.strategy.Result;
import org.admm.core.internal.strategy.Softening;
import org.admm.core.internal.strategy.Solves;
import org.admm.core.internal.strategy.Start;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Solves the {@link HullProblem}. That gives a point to round, prices to round it by, and a lower
 * bound.
 */
final class Relaxation {
  /**
   * An infinite end is cut at this multiple of the largest finite number near it, and further out
   * if the mixture leans on it.
   */
  private static final double FAR = 8;

  private static final int MOST_WIDENINGS = 6;
  private static final double LEANING = 0.5;
  private static final int MOST_ITERATIONS = 500;

  /** A mixture this close to a point of a mode is in it, as a share of the stage's range. */
  private static final double PURE = 1e-5;

  /** The last solution, in the terms of the problem itself. */
  final Iterate point;

  private final SwitchedProblem switched;
  private final Recipe recipe;
  private final Ledger ledger;
  private double furthest;
  private int widenings;
  private @Nullable Solution focus;
  private Hull hull;
  private double bound;

  private record Hull(List<Corners> corners, HullProblem layout, Solves solves, Result result) {}

  Relaxation(SwitchedProblem switched, Recipe recipe, Ledger ledger) {
    this.switched = switched;
    this.ledger = ledger;
    double tolerance = Vectors.clip(recipe.settings().tolerance() / 10, 1e-10, 1e-6);
    this.recipe =
        recipe.forData(
            Settings.tuned().withTolerance(tolerance).withMaxIterations(MOST_ITERATIONS));
    point = new Iterate(switched.model());
    furthest = FAR * switched.largestMagnitude();
    hull = build();
  }

  /**
   * Makes the polygons touch a plan. If that is the optimum of a convex problem, their bound then
   * meets it.
   */
  void focusOn(Solution plan) {
    focus = plan;
    hull = build();
  }

  List<Corners> corners() {
    return hull.corners;
  }

  Solves solves() {
    return hull.solves;
  }

  /**
   * Returns {@code INFEASIBLE} only if that is verified for the modes that are allowed. It leaves
   * half of the iterations for the schedules.
   */
  Status solve(Restriction restriction) {
    Status status = solveHull(restriction, Math.min(MOST_ITERATIONS, ledger.iterationsLeft() / 2));
    ledger.passes.add("relaxation", hull.result.iterations());
    boolean doubtful = status == Status.INFEASIBLE ? isCut() : leansOnCut();
    if (doubtful && widenings++ < MOST_WIDENINGS) {
      furthest *= FAR;
      hull = build();
      return solve(restriction);
    }
    readPoint();
    bound =
        status == Status.INFEASIBLE
            ? Double.POSITIVE_INFINITY
            : doubtful ? Double.NEGATIVE_INFINITY : trueBound(restriction);
    return status;
  }

  /** Finds the mixture that leaves the constraints least. It gives no bound. */
  void solveSoftly(Restriction restriction) {
    hull.layout.restrict(hull.solves.problem, restriction);
    Softening.solve(hull.solves, switched.problem.outputs(), hull.result);
    ledger.passes.add("relaxation", hull.result.iterations());
  }

  /** Returns a cost that no allowed plan can beat. */
  double bound() {
    return bound;
  }

  /** Returns the share of a mode in the mixture. */
  double share(int s, int k, int mode) {
    Corners of = hull.corners.get(s);
    double sum = 0;
    for (int corner = 0; corner < of.mode.length; corner++) {
      sum += of.mode[corner] == mode ? weight(s, k, corner) : 0;
    }
    return sum;
  }

  /** Returns whether a mode can do by itself, at no more cost, what the mixture does. */
  boolean isIn(int s, int k, int mode) {
    Corners of = hull.corners.get(s);
    Choice choice = of.input.choices[mode];
    double u = mixed(s, k, of.u);
    double inside = Vectors.clip(u, choice.lower[k], choice.upper[k]);
    int first = k * of.mode.length;
    return Math.abs(u - inside) <= PURE * Vectors.largest(of.u, first, 1, of.mode.length)
        && Math.abs(mixed(s, k, of.v) - choice.map(k, inside))
            <= PURE * Vectors.largest(of.v, first, 1, of.mode.length)
        && choice.cost(k, inside) - mixed(s, k, of.cost)
            <= PURE * Vectors.largest(of.cost, first, 1, of.mode.length);
  }

  /**
   * Returns where the relaxation first fails, if it does so at a constraint of the problem itself.
   */
  Optional<Conflict> conflict(Restriction restriction) {
    if (solveHull(restriction, MOST_ITERATIONS) != Status.INFEASIBLE || isCut()) {
      return Optional.empty();
    }
    hull.solves.locateInfeasibility(hull.result);
    return hull.result
        .conflict()
        .filter(at -> at.kind() != Conflict.Kind.OUTPUT || at.entry() < switched.problem.outputs());
  }

  private Status solveHull(Restriction restriction, int limit) {
    hull.layout.restrict(hull.solves.problem, restriction);
    Status status = hull.solves.solve(Start.COLD, limit);
    hull.solves.report(status, hull.result);
    return status;
  }

  private boolean isCut() {
    return hull.corners.stream()
        .anyMatch(of -> IntStream.range(0, of.cut.length).anyMatch(e -> of.cut[e]));
  }

  private Hull build() {
    List<Corners> corners =
        switched.inputs.stream()
            .map(input -> new Corners(input, switched.problem.stages(), furthest, focus))
            .toList();
    var layout = new HullProblem(switched.problem, corners);
    var solves = new Solves(recipe, layout.build(), ledger.budget);
    return new Hull(corners, layout, solves, new Result(solves.problem));
  }

  private double weight(int s, int k, int corner) {
    if (corner > 0) {
      return hull.result.input(k, hull.layout.firstWeight[s] + corner - 1);
    }
    double rest = 1;
    for (int other = 1; other < hull.corners.get(s).mode.length; other++) {
      rest -= weight(s, k, other);
    }
    return rest;
  }

  private double mixed(int s, int k, double[] ofCorners) {
    int count = hull.corners.get(s).mode.length;
    double sum = 0;
    for (int corner = 0; corner < count; corner++) {
      sum += weight(s, k, corner) * ofCorners[k * count + corner];
    }
    return sum;
  }

  private boolean leansOnCut() {
    for (int s = 0; s < hull.corners.size(); s++) {
      Corners of = hull.corners.get(s);
      for (int e = 0; e < of.cut.length; e++) {
        if (of.cut[e] && weight(s, e / of.mode.length, e % of.mode.length) > LEANING) {
          return true;
        }
      }
    }
    return false;
  }

  private void readPoint() {
    Model own = switched.model();
    Iterate solved = hull.solves.iterate();
    int m = own.problem.inputs();
    for (int k = 0; k < own.problem.stages(); k++) {
      System.arraycopy(solved.u, k * hull.layout.inputs, point.u, k * m, m);
      System.arraycopy(solved.v, k * hull.layout.inputs, point.v, k * m, m);
      for (int s = 0; s < hull.corners.size(); s++) {
        Corners of = hull.corners.get(s);
        point.u[k * m + of.input.index] = mixed(s, k, of.u);
        point.v[k * m + of.input.index] = mixed(s, k, of.v);
      }
    }
    System.arraycopy(solved.x, 0, point.x, 0, own.states.count);
    System.arraycopy(solved.costate, 0, point.costate, 0, own.states.count);
    // The problem's own outputs are listed in the same order, with the further ones among them.
    Outputs all = hull.solves.model().outputs;
    for (int e = 0, at = 0; e < all.costs.count; e++) {
      if (e >= all.firstRate || all.row[e] < all.rows.firstOutput + own.problem.outputs()) {
        point.outputPrice[at++] = solved.outputPrice[e];
      }
    }
  }

  /**
   * At the prices that prove the mixtures' bound, the cheapest schedule takes the place of the
   * cheapest corners.
   */
  private double trueBound(Restriction restriction) {
    double sum = hull.result.lowerBound();
    double[] price = switched.inputPrices(point);
    int m = switched.problem.inputs();
    for (int s = 0; s < hull.corners.size() && sum > Double.NEGATIVE_INFINITY; s++) {
      Corners of = hull.corners.get(s);
      double[] direct = new double[switched.problem.stages()];
      for (int k = 0; k < direct.length; k++) {
        direct[k] =
            hull.layout.tieOutput[s] < 0
                ? 0
                : hull.result.outputMultiplier(k, hull.layout.tieOutput[s]);
        double least = Double.POSITIVE_INFINITY;
        for (int corner = 0, e = k * of.mode.length; corner < of.mode.length; corner++, e++) {
          double net = of.cost[e] - price[k * m + of.input.index] * of.v[e] - direct[k] * of.u[e];
          least = restriction.allows(s, k, of.mode[corner]) ? Math.min(least, net) : least;
        }
        sum -= least;
      }
      sum +=
          switched.cheapest(
              s,
              restriction,
              (k, mode) ->
                  of.leastNetCost(
                      of.input.choices[mode], k, price[k * m + of.input.index], direct[k]));
    }
    return sum;
  }
}
