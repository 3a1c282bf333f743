package org.admm.phev.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.phev.internal.course.Course;
import org.admm.phev.internal.course.Dwell;
import org.admm.phev.internal.course.Itinerary;
import org.admm.phev.internal.course.Schedules;
import org.admm.phev.internal.course.Simulator;
import org.admm.phev.internal.powertrain.Pack;
import org.admm.phev.internal.powertrain.Powertrain;
import org.admm.phev.internal.powertrain.Stage;

/**
 * Plans a trip in rounds. The first fits each stage and gear over its whole range. Each later one
 * fits about the prices of the last, with the battery's losses along its charge, until the prices
 * stay where the fit is exact. Each round is driven on the true tables, and the best is the plan.
 *
 * <p>A limit on switching spans several modes, which a problem cannot state. Under one, each round
 * takes its gears from the {@link Schedules} at the last prices, and the solver does the rest.
 */
public final class Refinement {
  /** The fits are exact for prices within a share of the last: at first this one. */
  private static final double WIDEST = 0.08;

  public static final double NARROWEST = 0.02;
  private static final int MOST_ROUNDS = 8;

  /** Fits that predict the true cost to this share need not be narrowed. */
  private static final double FAITHFUL = 5e-4;

  private static final double USUAL_GAP = 0.01;

  /**
   * One solve.
   *
   * @param prices of energy at each stage
   * @param energies at the start of each stage, and at the end, by the fits
   */
  @SuppressWarnings("ArrayRecordComponent") // Rounds are only sorted by their drives.
  public record Round(Simulator drive, double[] prices, double[] energies, String method) {}

  /** Of all rounds so far. */
  public final Map<String, Integer> passes = new LinkedHashMap<>();

  /** In the order in which they were solved. */
  public final List<Round> rounds = new ArrayList<>();

  private final Course course;
  private final Powertrain powertrain;
  private final double[] least;
  private final boolean selectsGears;
  private final StageFits fits;
  private final Corridor corridor;
  private final double[] prices;
  private final double[] energies;
  private double spread = WIDEST;
  private double selectedShifts;
  private double lastBound;
  private Status status = Status.LOCAL;
  private double solverBound;

  /**
   * Makes the first fits.
   *
   * @param least the least energy at the start of each stage, and at the end
   */
  public Refinement(Course course, double[] least) {
    this.course = course;
    this.least = least;
    powertrain = course.powertrain;
    selectsGears = powertrain.gears > 1 && course.dwell.limitsAnything();
    fits = new StageFits(course, selectsGears);
    corridor = fits.newCorridor();
    prices = new double[course.count];
    energies = new double[course.count + 1];
    Arrays.fill(prices, powertrain.bestFuelRatio);
    Arrays.setAll(
        energies,
        k ->
            course.pack.energy(
                course.initialSoc + (course.finalSoc - course.initialSoc) * k / course.count));
    fit();
  }

  /** Returns the problem of the present fits, with the bounds as they are asked for. */
  public ControlProblem stated() {
    return problem(least);
  }

  /** Solves the rounds, and returns the best. A solver that does not finish ends them. */
  public Round solve(Admm admm) {
    boolean settled = solveRound(admm);
    while (!settled && rounds.size() < MOST_ROUNDS) {
      fit();
      settled = solveRound(admm);
    }
    return bestFirst().get(0);
  }

  /** Returns the solver's status in the last round that had a plan. */
  public Status status() {
    return status;
  }

  /**
   * Returns a cost that no drive beats. A part with a cost of its own leaves the solver no bound,
   * and then there is none here either.
   *
   * @param drive one that the bound must hold for, even if it makes breaches
   */
  public double lowerBound(Simulator drive) {
    boolean breaches = drive.breaches() > 0;
    if (!Double.isFinite(solverBound) || (StageFits.isExact(powertrain) && !breaches)) {
      return solverBound;
    }
    // Any prices give a bound. Those of the best round nearly always give a good one.
    Dwell dwell = breaches ? Dwell.none(powertrain.gears) : course.dwell;
    double bound = Double.NEGATIVE_INFINITY;
    for (Round round : bestFirst()) {
      if (!(drive.cost() - bound <= USUAL_GAP * Math.abs(drive.cost()))) {
        bound = Math.max(bound, PriceBound.of(course, dwell, round.prices));
      }
    }
    return bound;
  }

  /** Returns whether a drive that costs less than the plan may take its place. */
  public boolean partsAllowLess() {
    if (status != Status.SOLVED && status != Status.LOCAL) {
      return true;
    }
    if (!Double.isFinite(solverBound)) {
      return false;
    }
    // The parts set a limit of their own if a plan without them beats the bound that they gave.
    Solution plain = Admm.solver(problem(corridor.bound)).solve();
    return plain.status() == Status.INFEASIBLE
        || lastBound - FAITHFUL * Math.abs(lastBound) <= plain.objective();
  }

  private List<Round> bestFirst() {
    return rounds.stream()
        .sorted(
            Comparator.comparingInt((Round round) -> round.drive.breaches())
                .thenComparingDouble(round -> round.drive.cost()))
        .toList();
  }

  private void fit() {
    if (selectsGears) {
      selectGears();
    }
    for (int k = 0; k < course.count; k++) {
      if (rounds.isEmpty()) {
        fits.fitWhole(k, losses(k));
      } else {
        fits.fit(k, losses(k), prices[k], spread);
      }
    }
    corridor.fit(0, course.count, energies[0], least);
  }

  private void selectGears() {
    Schedules.Costs net =
        (k, costs) -> Schedules.netCosts(course.stages[k], losses(k), prices[k], costs);
    var schedules = new Schedules(powertrain, course.stages, course.dwell, net);
    double[] costs = new double[powertrain.options];
    Dwell.State state = course.initialState;
    selectedShifts = 0;
    for (int k = 0; k < course.count; k++) {
      Stage stage = course.stages[k];
      net.write(k, costs);
      int option = schedules.best(k, stage, state, stage.offered, costs);
      int gear = Stage.gear(option);
      fits.select(k, stage, Stage.option(gear, false), Stage.option(gear, true));
      selectedShifts += gear == Stage.gear(state.option()) ? 0 : powertrain.shiftFuel;
      state = course.dwell.after(state, option);
    }
  }

  private Pack.Losses losses(int k) {
    return course.pack.losses(course.pack.soc(energies[k]));
  }

  /** Returns whether the rounds can end. */
  private boolean solveRound(Admm admm) {
    Solution solution = admm.solverFor(problem(corridor.bound)).solve();
    solution.passes().forEach((method, count) -> passes.merge(method, count, Integer::sum));
    boolean infeasible = solution.status() == Status.INFEASIBLE;
    lastBound = infeasible ? Double.POSITIVE_INFINITY : solution.lowerBound();
    if (infeasible && !rounds.isEmpty()) {
      // The later fits leave out some powers, and a part may have ruled out the others.
      return true;
    }
    status = solution.status();
    solverBound = solution.lowerBound();
    double[] fitted = prices.clone();
    double drift = takeIn(solution);
    var itinerary = new Itinerary(course);
    for (int k = 0; k < course.count; k++) {
      int mode = fits.modeOf(solution, k);
      itinerary.set(k, fits.option(k, mode), fits.truePower(k, mode, solution.input(k, 0)));
    }
    Simulator drive = itinerary.drive();
    boolean first = rounds.isEmpty();
    rounds.add(new Round(drive, prices.clone(), energies.clone(), solution.method()));
    // The ranges of a power-split leave out much that is nearly as good, so they always narrow.
    boolean faithful =
        (powertrain.hasSteadyCurve || !powertrain.hasFreeEngine)
            && Math.abs(drive.cost() - selectedShifts - solution.objective())
                <= FAITHFUL * Math.abs(drive.cost());
    boolean settled = !first && drift <= spread && (spread == NARROWEST || faithful);
    if (rounds.size() > 2 && (selectsGears || powertrain.hasSteadyCurve)) {
      // These fits are exact at one price only, and the next can overshoot, so they are averaged.
      Arrays.setAll(prices, k -> fitted[k] + (prices[k] - fitted[k]) / (rounds.size() - 1));
    }
    spread = first || drift > WIDEST ? WIDEST : drift > spread ? drift : NARROWEST;
    return settled
        || StageFits.isExact(powertrain)
        || (status != Status.SOLVED && status != Status.LOCAL);
  }

  /** The charge that is used up is a cost of the last state. */
  private ControlProblem problem(double[] bound) {
    ControlProblem.Builder problem = fits.problem(course.count, bound, corridor);
    if (powertrain.chargeValue > 0) {
      double[] last = new double[course.count];
      last[course.count - 1] = -powertrain.chargeValue;
      problem.set(Field.STATE_COST_LINEAR, last.clone());
      last[course.count - 1] = powertrain.chargeValue * energies[0];
      problem.set(Field.STATE_COST_CONSTANT, last);
    }
    return problem.build();
  }

  /** Returns the root mean square of the relative change of the prices. */
  private double takeIn(Solution solution) {
    double squares = 0;
    for (int k = 0; k < course.count; k++) {
      double price = solution.costate(k, 0) > 0 ? solution.costate(k, 0) : 0;
      double change = price == prices[k] ? 0 : (price - prices[k]) / Math.max(price, prices[k]);
      squares += change * change;
      prices[k] = price;
      energies[k + 1] = Double.isFinite(solution.state(k, 0)) ? solution.state(k, 0) : energies[k];
    }
    return Math.sqrt(squares / course.count);
  }
}
