package org.admm.phev.internal.fit;

import java.util.LinkedHashMap;
import java.util.Map;
import org.admm.api.ControlProblem;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.phev.internal.mapped.GearedCourse;
import org.admm.phev.internal.mapped.Itinerary;
import org.admm.phev.internal.mapped.Pack;
import org.admm.phev.internal.model.Corridor;
import org.admm.phev.internal.model.Trace;

/**
 * Solves a trip with maps in rounds. The first fits each stage and gear over its whole range. Each
 * later one fits about the prices of the last, with the battery's losses along its charge, until
 * the prices stay where the fit is exact.
 */
public final class Refinement {
  /** The fits are exact for prices within a share of the last: at first this one. */
  private static final double WIDEST = 0.08;

  public static final double NARROWEST = 0.02;
  private static final int MOST_ROUNDS = 8;

  /** Fits that predict the true fuel to this share need not be narrowed. */
  private static final double FAITHFUL = 5e-4;

  /** Of all rounds so far. */
  public final Map<String, Integer> passes = new LinkedHashMap<>();

  /** Of the last round: the price of energy at each stage, and the energy before it. */
  public final double[] prices;

  public final double[] energies;

  private final StageFits fits;
  private final GearedCourse course;
  private final Corridor corridor;
  private double spread = WIDEST;
  private double lastBound;
  private int rounds;
  private boolean pricesHeld;
  private boolean settled;

  /** Makes the first fits. */
  public Refinement(StageFits fits) {
    this.fits = fits;
    course = fits.course;
    corridor = fits.newCorridor();
    prices = new double[course.count];
    energies = new double[course.count + 1];
    energies[0] = course.pack.energy(course.initialSoc);
    for (int k = 0; k < course.count; k++) {
      double soc = course.initialSoc + (course.finalSoc - course.initialSoc) * k / course.count;
      fits.fitWhole(k, course.pack.losses(soc));
    }
  }

  /** Returns the problem of the present fits, with the bounds as they are asked for. */
  public ControlProblem stated() {
    double[] least = course.leastEnergies();
    corridor.fit(0, course.count, energies[0], least);
    return fits.problem(course.count, least, corridor);
  }

  public boolean isOver() {
    return settled || rounds >= MOST_ROUNDS;
  }

  /**
   * Solves the next round. A solver that does not finish ends them.
   *
   * @param least the least energy at the start of each stage, and at the end
   */
  public Solution solve(Admm admm, double[] least) {
    for (int k = 0; rounds > 0 && k < course.count; k++) {
      Pack.Losses losses = course.pack.losses(course.pack.soc(energies[k]));
      fits.fit(k, losses, prices[k] * (1 - spread), prices[k] * (1 + spread));
    }
    corridor.fit(0, course.count, energies[0], least);
    Solution solution = admm.solverFor(fitted()).solve();
    lastBound =
        solution.status() == Status.INFEASIBLE ? Double.POSITIVE_INFINITY : solution.lowerBound();
    solution.passes().forEach((method, count) -> passes.merge(method, count, Integer::sum));
    double drift = rounds > 0 && solution.status() == Status.INFEASIBLE ? 0 : takeIn(solution);
    boolean finished = solution.status() == Status.SOLVED || solution.status() == Status.LOCAL;
    pricesHeld = rounds > 0 && drift <= spread;
    settled = !finished || (pricesHeld && spread == NARROWEST);
    spread = rounds == 0 || drift > WIDEST ? WIDEST : drift > spread ? drift : NARROWEST;
    rounds++;
    return solution;
  }

  /** Drives the last solution on the true maps. That may show that the rounds can end. */
  public Trace drive(Solution solution) {
    var itinerary = new Itinerary(course);
    for (int k = 0; k < course.count; k++) {
      int mode = solution.mode(k, 0);
      itinerary.set(
          k,
          StageFits.gear(mode),
          StageFits.runs(mode),
          fits.truePower(k, mode, solution.input(k, 0)));
    }
    Trace drive = itinerary.drive();
    settled |=
        pricesHeld && Math.abs(drive.fuel() - solution.objective()) <= FAITHFUL * drive.fuel();
    return drive;
  }

  /** Returns whether the last round's problem has a cheaper plan than the solver's parts allow. */
  public boolean isLimitedByParts() {
    Solution plain = Admm.solver(fitted()).solve();
    return plain.status() != Status.INFEASIBLE && (1 - FAITHFUL) * lastBound > plain.objective();
  }

  private ControlProblem fitted() {
    return fits.problem(course.count, corridor.bound, corridor);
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
