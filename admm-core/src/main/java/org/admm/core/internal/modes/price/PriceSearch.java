package org.admm.core.internal.modes.price;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.admm.api.FlatProblem;
import org.admm.core.internal.modes.Paths;
import org.admm.core.internal.modes.SwitchedInput;
import org.jspecify.annotations.Nullable;

/**
 * Plans one switched input that fills one {@link Store}, through the price of its level.
 *
 * <p>That price is constant between contacts with a bound. So plan the whole horizon at one price,
 * and let {@link Contacts} split it where that fails.
 */
public final class PriceSearch {
  /**
   * With a wider gap the inputs are planned again for the schedule. That is convex, so it frees the
   * level wherever pinning it was a mistake.
   */
  private static final double GAP_WORTH_REPLANNING = 5e-4;

  private static final double FEWEST_STEPS = 20;

  /** Told of each pass over a stretch. */
  public interface Observer {
    /** The cost is that of a schedule which need not be feasible. */
    void tried(double cost, double lowerBound);
  }

  /** The plan, by stage. */
  public final byte[] schedule;

  public final double[] input;

  private final Store store;
  private final PricedModes priced;
  private final FixedSchedule fixed;
  private final StretchSearch search;
  private final Contacts contacts;
  private final Stretch stretch;
  private final Observer observer;

  /** Whether the budget allows one more pass. */
  private final BooleanSupplier mayPass;

  /** The prices of the level that give the bound, and the schedule that is cheapest at them. */
  private final double[] prices;

  private final byte[] cheapest;

  private double cost;
  private double bound;
  private double wholeBound;
  private double wholePrice;
  private double searchedGap;
  private double fixedPrice;

  public PriceSearch(
      FlatProblem problem,
      SwitchedInput modes,
      Paths paths,
      Observer observer,
      BooleanSupplier mayPass) {
    store = new Store(problem, modes);
    priced = new PricedModes(store, paths);
    fixed = new FixedSchedule(store);
    search = new StretchSearch(priced, fixed, mayPass);
    this.mayPass = mayPass;
    contacts = new Contacts(store, fixed);
    stretch = contacts.stretch;
    this.observer = observer;
    schedule = new byte[problem.stages()];
    cheapest = new byte[schedule.length];
    input = new double[schedule.length];
    prices = new double[schedule.length];
  }

  /** Returns whether the problem is of its kind. */
  public static boolean suits(FlatProblem problem) {
    return Store.describes(problem);
  }

  /**
   * Returns whether the store that was loaded takes many stages to fill. If not, prices guide a
   * schedule poorly.
   */
  public boolean isStoreLarge() {
    return store.steps >= FEWEST_STEPS;
  }

  /** Takes in the present data, and returns whether it can plan for them. */
  public boolean load() {
    return store.load();
  }

  /**
   * Plans afresh. Returns whether the plan is feasible.
   *
   * @param costate a guess at that of the first stage, or NaN
   */
  public boolean plan(double costate) {
    wholeBound = Double.NEGATIVE_INFINITY;
    bound = Double.NEGATIVE_INFINITY;
    if (!planStretches(
        store.usable(costate / store.scale[0] + store.tail[0], store.typicalPrice), false, input)) {
      return false;
    }
    contacts.profile.write(prices);
    boolean onePrice =
        prices[0] == wholePrice
            && prices[store.problem.stages() - 1] == wholePrice
            && profileIsFlat();
    bound =
        onePrice || !mayPass.getAsBoolean() ? wholeBound : Math.max(wholeBound, boundAtPrices());
    fixedPrice = prices[0];
    if (cost - bound > GAP_WORTH_REPLANNING * Math.abs(cost) && !onePrice) {
      replanInputs();
    }
    searchedGap = cost - bound;
    return true;
  }

  /**
   * Goes on from the last plan, a stage later if the horizon has moved on. Returns whether the plan
   * is feasible.
   */
  public boolean replan(int lastStages, boolean movedOn) {
    int stages = store.problem.stages();
    if (movedOn) {
      System.arraycopy(schedule, 1, schedule, 0, lastStages - 1);
      System.arraycopy(prices, 1, prices, 0, lastStages - 1);
    }
    bound = mayPass.getAsBoolean() ? boundAtPrices() : Double.POSITIVE_INFINITY;
    if (bound < Double.POSITIVE_INFINITY
        && adoptHead(stages)
        && planStretches(fixedPrice, true, input)
        && cost - bound <= searchedGap + StretchSearch.ACCURACY * Math.abs(cost)) {
      searchedGap = Math.min(searchedGap, cost - bound);
      return true;
    }
    return plan(costate(0));
  }

  public double cost() {
    return cost;
  }

  public double lowerBound() {
    return bound;
  }

  public void writeCostates(double[] costates) {
    store.toCostates(prices, costates);
  }

  private double costate(int k) {
    return (prices[k] - store.tail[k]) * store.scale[k];
  }

  private boolean profileIsFlat() {
    return Arrays.equals(prices, 0, store.problem.stages() - 1, prices, 1, store.problem.stages());
  }

  private void replanInputs() {
    double pinnedCost = cost;
    double[] freed = new double[input.length];
    if (planStretches(fixedPrice, true, freed) && cost < pinnedCost) {
      System.arraycopy(freed, 0, input, 0, freed.length);
    } else {
      cost = pinnedCost;
    }
  }

  /**
   * The first decisions are always the cheapest at the prices. The rest of the last schedule stays.
   * Returns whether that keeps the minimum times.
   */
  private boolean adoptHead(int stages) {
    for (int k = 0; k < stages && cheapest[k] != schedule[k]; k++) {
      schedule[k] = cheapest[k];
    }
    return store.input.keepsMinimums(schedule);
  }

  private boolean planStretches(double firstGuess, boolean isScheduled, double[] inputs) {
    cost = store.fixedCost;
    double guess = firstGuess;
    for (contacts.begin(); contacts.next(); ) {
      byte[] found = !mayPass.getAsBoolean() ? null : isScheduled ? meet(guess) : search(guess);
      if (found == null) {
        return false;
      }
      double price = isScheduled ? fixed.price : search.boundPrice;
      guess = store.usable(price, guess);
      if (contacts.splitAtBreach()) {
        continue;
      }
      fixedPrice = stretch.from == 0 ? store.usable(fixed.price, fixedPrice) : fixedPrice;
      System.arraycopy(found, stretch.from, schedule, stretch.from, stretch.to - stretch.from);
      stretch.start.passAll(store.input, schedule, stretch.from, stretch.to);
      cost += fixed.cost;
      if (!contacts.accept(price, inputs)) {
        return false;
      }
    }
    return cost < Double.POSITIVE_INFINITY;
  }

  private byte[] meet(double guess) {
    fixed.load(stretch, schedule);
    fixed.meet(stretch, guess);
    observer.tried(fixed.cost + store.fixedCost, bound);
    return schedule;
  }

  private byte @Nullable [] search(double guess) {
    boolean whole = stretch.to - stretch.from == store.problem.stages();
    byte[] found =
        search.solve(
            stretch,
            guess,
            (tried, itsBound) ->
                observer.tried(
                    whole ? tried + store.fixedCost : Double.NaN,
                    whole ? itsBound + store.fixedCost : wholeBound));
    if (whole) {
      wholeBound = search.bound + store.fixedCost;
      wholePrice = search.boundPrice;
    }
    return found;
  }

  /** Returns the Lagrangian dual function, which is a lower bound whatever the prices are. */
  private double boundAtPrices() {
    int stages = store.problem.stages();
    double sum = store.fixedCost - prices[0] * store.problem.initialState()[0];
    for (int k = 0, end; k < stages; k = end) {
      int length = Arrays.mismatch(prices, k, stages - 1, prices, k + 1, stages);
      end = length < 0 ? stages : k + length + 1;
      priced.setPrice(k, end, prices[k]);
      double drop = prices[k] - (end < stages ? prices[end] : 0);
      sum +=
          drop == 0
              ? 0
              : drop * ((drop > 0 ? store.floor[end] : store.ceiling[end]) - store.drifted[end]);
    }
    sum += priced.paths.choose(0, stages, store.input.start, cheapest);
    observer.tried(Double.NaN, sum);
    return sum;
  }
}
