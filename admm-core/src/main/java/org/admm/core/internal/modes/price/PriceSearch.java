package org.admm.core.internal.modes.price;

import java.util.Arrays;
import org.admm.api.FlatProblem;
import org.admm.core.internal.modes.Paths;
import org.admm.core.internal.modes.SwitchedInput;
import org.jspecify.annotations.Nullable;

/**
 * Plans one switched input that fills one {@link Store}, through the price of its level.
 *
 * <p>That price is constant between contacts with a bound. So plan the whole horizon at one price;
 * if the level leaves its bounds, pin it to the bound where it is furthest out, and plan each side
 * in the same way.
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
  private final PriceProfile profile = new PriceProfile();
  private final Stretch stretch = new Stretch();
  private final Observer observer;

  /** The prices of the level that give the bound, and the schedule that is cheapest at them. */
  private final double[] prices;

  private final byte[] cheapest;

  /** The contacts still ahead, nearest last, as levels that are negated for the ceiling. */
  private int[] contacts = new int[16];

  private double cost;
  private double bound;
  private double wholeBound;
  private double wholePrice;
  private double searchedGap;
  private double fixedPrice;

  public PriceSearch(FlatProblem problem, SwitchedInput modes, Paths paths, Observer observer) {
    store = new Store(problem, modes);
    priced = new PricedModes(store, paths);
    fixed = new FixedSchedule(store);
    search = new StretchSearch(priced, fixed);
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
        usable(costate / store.scale[0] + store.tail[0], store.typicalPrice), false, input)) {
      return false;
    }
    profile.write(prices);
    boolean onePrice =
        prices[0] == wholePrice
            && prices[store.problem.stages() - 1] == wholePrice
            && profileIsFlat();
    bound = onePrice ? wholeBound : Math.max(wholeBound, boundAtPrices());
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
    bound = boundAtPrices();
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
    for (int k = 0, stages = store.problem.stages(); k < stages; k++) {
      costates[k] = (prices[k] - store.tail[k]) * store.scale[k];
    }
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
    int stages = store.problem.stages();
    stretch.from = 0;
    stretch.level = store.problem.initialState()[0];
    stretch.start.copyFrom(store.input.start);
    profile.clear();
    cost = store.fixedCost;
    contacts[0] = stages;
    double guess = firstGuess;
    for (int pending = 1; pending > 0; ) {
      int end = contacts[pending - 1];
      stretch.endAt(store, Math.abs(end), pending == 1 ? 0 : Integer.signum(end));
      byte[] found = isScheduled ? meet(guess) : search(guess);
      if (found == null) {
        return false;
      }
      double price = isScheduled ? fixed.price : search.boundPrice;
      guess = usable(price, guess);
      int contact = fixed.worstBreach(stretch);
      if (contact != 0) {
        contacts = pending < contacts.length ? contacts : Arrays.copyOf(contacts, 2 * pending);
        contacts[pending++] = contact;
        continue;
      }
      fixedPrice = stretch.from == 0 ? usable(fixed.price, fixedPrice) : fixedPrice;
      profile.append(end, price, fixed.response);
      pending--;
      if (!accept(found, inputs)) {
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

  /** A price far from the typical one comes from a special stretch, and says nothing of others. */
  private double usable(double price, double otherwise) {
    double ratio = Math.abs(price) / store.typicalPrice;
    return ratio > 0.5 && ratio < 2 ? price : otherwise;
  }

  /** Moves on to the next stretch. Returns whether this one ends within the bounds. */
  private boolean accept(byte[] found, double[] inputs) {
    int from = stretch.from;
    int to = stretch.to;
    System.arraycopy(found, from, schedule, from, to - from);
    System.arraycopy(fixed.input, from, inputs, from, to - from);
    stretch.start.passAll(store.input, schedule, from, to);
    cost += fixed.cost;
    stretch.level += fixed.yield + store.drifted[to] - store.drifted[from];
    stretch.from = to;
    return stretch.level >= store.floor[to] - store.tolerance
        && stretch.level <= store.ceiling[to] + store.tolerance;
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
