package org.admm.core.internal.schedule;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.admm.api.Conflict;
import org.admm.api.FlatProblem;
import org.admm.api.Progress;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Outputs;
import org.admm.core.internal.modes.ModeData;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.solve.Configuration;
import org.admm.core.internal.solve.ContinuousOptimizer;
import org.admm.core.internal.solve.Result;
import org.admm.core.internal.solve.Start;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The convex relaxation, in which an input may be a mixture of its modes. Solving its {@link
 * HullProblem} gives a point to round, dual variables to round it by, and a lower bound.
 */
final class ConvexRelaxation implements Relaxation {
  private static final String NAME = "relaxation";

  /**
   * An infinite end is cut at this multiple of the largest finite number near it, and further out
   * if the mixture leans on it.
   */
  private static final double FAR = 8;

  private static final int MOST_WIDENINGS = 6;
  private static final double LEANING = 0.5;
  private static final int MOST_ITERATIONS = 500;

  /** What a stage takes in a solve of this and of the schedule that is rounded from it. */
  private static final double WORK_OF_A_STAGE = 30_000;

  /** A mixture this close to a point of a mode is in it, as a share of the stage's range. */
  private static final double PURE = 1e-5;

  private final SwitchedProblem switched;
  private final Configuration configuration;
  private final SearchState state;

  private int widenings;
  private long work;
  private double @Nullable [][] focus;
  private final Budget budget;
  private @Nullable Hull hull;
  private double bound;

  /** The point is the last solution, in the terms of the problem itself. */
  private record Hull(
      List<Vertices> vertices,
      HullProblem layout,
      ContinuousOptimizer optimizer,
      Result result,
      Iterate point) {}

  ConvexRelaxation(SwitchedProblem switched, Configuration configuration, SearchState state) {
    this.switched = switched;
    this.state = state;
    double tolerance = Vectors.clip(configuration.settings().tolerance() / 10, 1e-10, 1e-6);
    this.configuration =
        configuration.auxiliaryWithOtherInputs(Settings.tuned().withTolerance(tolerance));
    budget = state.budget.share(MOST_ITERATIONS);
  }

  /** Forgets the last solve's data. The next use builds it again. */
  void reset() {
    hull = null;
    focus = null;
    widenings = 0;
    work = 0;
  }

  boolean isBuilt() {
    return hull != null;
  }

  Iterate point() {
    return hull().point;
  }

  /**
   * Makes the polygons touch a plan. If that is the optimum of a convex problem, their bound then
   * meets it.
   */
  void focusOn(Solution plan) {
    focus = plan.inputs();
    hull = null;
  }

  List<Vertices> vertices() {
    return hull().vertices;
  }

  /** Its scales cover all modes, so it measures them even if no search has needed it. */
  Model scaledModel() {
    if (!isBuilt()) {
      solveHull(new Domain(switched), 0);
    }
    return hull().optimizer.scaledModel();
  }

  /**
   * Returns {@code INFEASIBLE} only if that is verified for the modes that are allowed. It leaves
   * half of the iterations for the schedules.
   */
  Status solve(Domain domain) {
    Status status = solveHull(domain, Math.min(MOST_ITERATIONS, state.budget.iterationsLeft() / 2));
    boolean doubtful = status == Status.INFEASIBLE ? isCut() : leansOnCut();
    if (doubtful && widenings++ < MOST_WIDENINGS) {
      hull = null;
      return solve(domain);
    }
    readPoint();
    bound =
        status == Status.INFEASIBLE
            ? Double.POSITIVE_INFINITY
            : doubtful ? Double.NEGATIVE_INFINITY : trueBound(domain);
    return status;
  }

  /** Returns a cost that no allowed plan can beat. */
  double bound() {
    return bound;
  }

  @Override
  public double bound(Domain domain, double cutoff) {
    work += (long) (WORK_OF_A_STAGE * switched.problem.stages() * Math.pow(switched.crowding(), 3));
    return switched.propagate(domain) && solve(domain) != Status.INFEASIBLE
        ? bound
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public void round(Domain domain, Mixed mixed) {
    for (int s = 0; s < switched.inputs.size(); s++) {
      roundToNearest(s, domain);
      for (int k = 0; k < switched.problem.stages(); k++) {
        if (domain.choices(s, k) > 1 && !isIn(s, k, switched.schedule[s][k])) {
          mixed.at(s, k, share(s, k, switched.schedule[s][k]));
        }
      }
    }
  }

  @Override
  public boolean isSlow() {
    return true;
  }

  @Override
  public long work() {
    return work;
  }

  /** Returns the share of a mode in the mixture. */
  private double share(int s, int k, int mode) {
    Vertices of = hull().vertices.get(s);
    double sum = 0;
    for (int vertex = 0; vertex < of.mode.length; vertex++) {
      sum += of.mode[vertex] == mode ? weight(s, k, vertex) : 0;
    }
    return sum;
  }

  /** Returns whether a mode can do by itself, at no more cost, what the mixture does. */
  boolean isIn(int s, int k, int mode) {
    Vertices of = hull().vertices.get(s);
    ModeData choice = of.input.choices[mode];
    double u = mixed(s, k, of.u);
    double inside = Vectors.clip(u, choice.lower[k], choice.upper[k]);
    int first = k * of.mode.length;
    return Math.abs(u - inside) <= PURE * Vectors.largest(of.u, first, 1, of.mode.length)
        && Math.abs(mixed(s, k, of.v) - choice.map(k, inside))
            <= PURE * Vectors.largest(of.v, first, 1, of.mode.length)
        && choice.cost(k, inside) - mixed(s, k, of.cost)
            <= PURE * Vectors.largest(of.cost, first, 1, of.mode.length);
  }

  /** Makes the schedule of an input the allowed one that has most of the mixture. */
  void roundToNearest(int s, Domain domain) {
    double weight = 1 + 100 * switched.inputs.get(s).dearestSwitch();
    switched.chooseAllowed(
        s,
        SwitchedProblem.within(
            s, domain, (k, mode) -> weight * ((isIn(s, k, mode) ? 0 : 1) - share(s, k, mode) / 2)));
  }

  /**
   * Returns where the relaxation first fails, if it does so at a constraint of the problem itself.
   */
  Optional<Conflict> conflict() {
    if (!switched.hasSchedule()) {
      return Optional.empty();
    }
    focus = null;
    // Locating a conflict is not part of the solve, so its iterations are not counted.
    hull = build(progress -> {});
    if (solveHull(new Domain(switched), MOST_ITERATIONS) != Status.INFEASIBLE || isCut()) {
      return Optional.empty();
    }
    hull().optimizer.locateInfeasibility(hull().result);
    return hull()
        .result
        .conflict()
        .filter(at -> at.kind() != Conflict.Kind.OUTPUT || at.entry() < switched.problem.outputs());
  }

  private Status solveHull(Domain domain, int limit) {
    hull().layout.restrict(hull().optimizer.problem, domain);
    budget.start();
    budget.leave(limit);
    Status status = hull().optimizer.solve(Start.COLD);
    hull().optimizer.report(status, hull().result);
    return status;
  }

  private boolean isCut() {
    return hull().vertices.stream()
        .anyMatch(of -> IntStream.range(0, of.cut.length).anyMatch(e -> of.cut[e]));
  }

  private Hull hull() {
    if (hull == null) {
      hull = build(state.follower(method -> NAME, () -> 0));
    }
    return hull;
  }

  private Hull build(Consumer<Progress> listener) {
    Footprint.requireWithRelaxation(switched.problem);
    double furthest =
        Math.pow(FAR, 1 + Math.min(widenings, MOST_WIDENINGS)) * switched.largestMagnitude();
    List<Vertices> vertices =
        switched.inputs.stream()
            .map(input -> new Vertices(input, switched.problem.stages(), furthest, focus))
            .toList();
    var layout = new HullProblem(switched.problem, vertices);
    FlatProblem problem = Configuration.load(layout.build());
    var optimizer =
        new ContinuousOptimizer(
            configuration.withListener(listener),
            configuration.makeParts(),
            problem,
            budget,
            switched.softSets);
    return new Hull(
        vertices, layout, optimizer, new Result(problem), new Iterate(switched.model()));
  }

  private double weight(int s, int k, int vertex) {
    if (vertex > 0) {
      return hull().result.input(k, hull().layout.firstWeight[s] + vertex - 1);
    }
    double rest = 1;
    for (int other = 1; other < hull().vertices.get(s).mode.length; other++) {
      rest -= weight(s, k, other);
    }
    return rest;
  }

  private double mixed(int s, int k, double[] ofVertices) {
    int count = hull().vertices.get(s).mode.length;
    double sum = 0;
    for (int vertex = 0; vertex < count; vertex++) {
      sum += weight(s, k, vertex) * ofVertices[k * count + vertex];
    }
    return sum;
  }

  private boolean leansOnCut() {
    for (int s = 0; s < hull().vertices.size(); s++) {
      Vertices of = hull().vertices.get(s);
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
    Iterate point = point();
    Iterate solved = hull().optimizer.iterate();
    int m = own.problem.inputs();
    for (int k = 0; k < own.problem.stages(); k++) {
      System.arraycopy(solved.u, k * hull().layout.inputs, point.u, k * m, m);
      System.arraycopy(solved.v, k * hull().layout.inputs, point.v, k * m, m);
      for (int s = 0; s < hull().vertices.size(); s++) {
        Vertices of = hull().vertices.get(s);
        point.u[k * m + of.input.index] = mixed(s, k, of.u);
        point.v[k * m + of.input.index] = mixed(s, k, of.v);
      }
    }
    System.arraycopy(solved.x, 0, point.x, 0, own.states.count);
    System.arraycopy(solved.costate, 0, point.costate, 0, own.states.count);
    // The problem's own outputs are listed in the same order, with the further ones among them.
    Outputs all = scaledModel().outputs;
    for (int e = 0, at = 0; e < all.costs.count; e++) {
      if (e >= all.firstRate || all.row[e] < all.rows.firstOutput + own.problem.outputs()) {
        point.outputPrice[at++] = solved.outputPrice[e];
      }
    }
  }

  /**
   * Tightens the bound by Lagrangian duality. At the relaxation's dual variables, each input's term
   * is minimised over true schedules, with their switching costs, instead of over the vertices.
   */
  private double trueBound(Domain domain) {
    double sum = hull().result.lowerBound();
    double[] price = switched.inputPrices(point());
    int m = switched.problem.inputs();
    for (int s = 0; s < hull().vertices.size() && sum > Double.NEGATIVE_INFINITY; s++) {
      Vertices of = hull().vertices.get(s);
      double[] direct = new double[switched.problem.stages()];
      for (int k = 0; k < direct.length; k++) {
        direct[k] =
            hull().layout.tieOutput[s] < 0
                ? 0
                : hull().result.outputMultiplier(k, hull().layout.tieOutput[s]);
        double least = Double.POSITIVE_INFINITY;
        for (int vertex = 0, e = k * of.mode.length; vertex < of.mode.length; vertex++, e++) {
          double net = of.cost[e] - price[k * m + of.input.index] * of.v[e] - direct[k] * of.u[e];
          least = domain.allows(s, k, of.mode[vertex]) ? Math.min(least, net) : least;
        }
        sum -= least;
      }
      sum +=
          switched.cheapest(
              s,
              SwitchedProblem.within(
                  s,
                  domain,
                  (k, mode) ->
                      of.leastNetCost(
                          of.input.choices[mode], k, price[k * m + of.input.index], direct[k])));
    }
    return sum;
  }
}
