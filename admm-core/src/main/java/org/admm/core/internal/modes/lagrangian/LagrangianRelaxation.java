package org.admm.core.internal.modes.lagrangian;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.admm.api.ExtraField;
import org.admm.api.FlatProblem;
import org.admm.core.internal.modes.ShortestPath;
import org.admm.core.internal.modes.SwitchedInput;
import org.jspecify.annotations.Nullable;

/**
 * Plans one switched input that fills one {@link Storage}. With the dynamics moved into the cost at
 * a price, the cheapest schedule is a shortest path, and its cost is a lower bound. The search
 * adjusts the price until the storage ends where it must.
 *
 * <p>It first tries one price for the whole horizon. Where that plan leaves the bounds, {@link
 * Segmentation} splits the horizon.
 */
public final class LagrangianRelaxation {
  /**
   * With a wider duality gap than this share of the cost, the inputs are planned again for the
   * chosen schedule. That problem is convex, so it drops any contact that was assumed by mistake.
   */
  private static final double GAP_WORTH_REPLANNING = 5e-4;

  private static final double FEWEST_STEPS = 20;

  /** Told of each pass over the horizon, or of passes over segments that add up to one. */
  public interface Observer {
    /** The cost is that of a schedule which need not be feasible. */
    void tried(double cost, double lowerBound);
  }

  /** The plan, by stage. */
  public final byte[] schedule;

  public final double[] input;

  private final Storage storage;
  private final LagrangianSubproblem subproblem;
  private final Dispatch dispatch;
  private final MultiplierSearch search;
  private final Segmentation segmentation;
  private final Segment segment;
  private final Observer observer;

  /** Whether the budget allows one more pass. */
  private final BooleanSupplier mayPass;

  /** The prices of the level that give the bound, and the schedule that is cheapest at them. */
  private final double[] prices;

  private final byte[] cheapest;

  /** The stages that have been passed over since the observer was last told. */
  private int untold;

  private double cost;
  private double bound;
  private double wholeBound;
  private double wholePrice;
  private double searchedGap;
  private double fixedPrice;

  public LagrangianRelaxation(
      FlatProblem problem,
      SwitchedInput modes,
      ShortestPath paths,
      Observer observer,
      BooleanSupplier mayPass) {
    storage = new Storage(problem, modes);
    subproblem = new LagrangianSubproblem(storage, paths);
    dispatch = new Dispatch(storage);
    search = new MultiplierSearch(subproblem, dispatch, mayPass);
    this.mayPass = mayPass;
    segmentation = new Segmentation(storage, dispatch);
    segment = segmentation.segment;
    this.observer = observer;
    schedule = new byte[problem.stages()];
    cheapest = new byte[schedule.length];
    input = new double[schedule.length];
    prices = new double[schedule.length];
  }

  /** Returns whether the problem is of its kind, with nothing but the storage to tie the stages. */
  public static boolean suits(FlatProblem problem) {
    return problem.outputs() == 0
        && !problem.has(ExtraField.RATE_LOWER)
        && !problem.has(ExtraField.RATE_UPPER)
        && Storage.describes(problem);
  }

  /**
   * The same, but for bounds on the outputs and the rates, which it leaves out. Its lower bound
   * then holds, and its plan does if that happens to keep them.
   */
  public static boolean suitsWithSideRows(FlatProblem problem) {
    return Storage.describes(problem);
  }

  /** Returns the slope in u of what the outputs of a stage cost. */
  public double slopeOfOutputs(int k, double u) {
    return 2 * storage.outputCosts.g2[k] * u + storage.outputCosts.g1[k];
  }

  /** Returns whether the storage takes many stages to fill. If not, the duality gap is wide. */
  public boolean isStorageLarge() {
    return storage.steps >= FEWEST_STEPS;
  }

  /** Takes in the present data, and returns whether it can plan for them. */
  public boolean load() {
    return storage.load();
  }

  /**
   * Plans afresh. Returns whether the plan is feasible.
   *
   * @param costate a guess at that of the first stage, or NaN
   */
  public boolean plan(double costate) {
    wholeBound = Double.NEGATIVE_INFINITY;
    bound = Double.NEGATIVE_INFINITY;
    if (!planSegments(
        storage.usable(costate / storage.scale[0] + storage.tail[0], storage.typicalPrice),
        false,
        input)) {
      return false;
    }
    segmentation.profile.write(prices);
    boolean onePrice =
        prices[0] == wholePrice
            && prices[storage.problem.stages() - 1] == wholePrice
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
    int stages = storage.problem.stages();
    if (movedOn) {
      System.arraycopy(schedule, 1, schedule, 0, lastStages - 1);
      System.arraycopy(prices, 1, prices, 0, lastStages - 1);
    }
    bound = mayPass.getAsBoolean() ? boundAtPrices() : Double.POSITIVE_INFINITY;
    if (bound < Double.POSITIVE_INFINITY
        && adoptHead(stages)
        && planSegments(fixedPrice, true, input)
        && cost - bound <= searchedGap + MultiplierSearch.ACCURACY * Math.abs(cost)) {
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
    storage.toCostates(prices, costates);
  }

  private double costate(int k) {
    return (prices[k] - storage.tail[k]) * storage.scale[k];
  }

  private boolean profileIsFlat() {
    return Arrays.equals(
        prices, 0, storage.problem.stages() - 1, prices, 1, storage.problem.stages());
  }

  private void replanInputs() {
    double pinnedCost = cost;
    double[] freed = new double[input.length];
    if (planSegments(fixedPrice, true, freed) && cost < pinnedCost) {
      System.arraycopy(freed, 0, input, 0, freed.length);
    } else {
      cost = pinnedCost;
    }
  }

  /**
   * Gives the last schedule the first stages of the one that is cheapest at the prices, as far as
   * the two differ. Returns whether that keeps the minimum times.
   */
  private boolean adoptHead(int stages) {
    for (int k = 0; k < stages && cheapest[k] != schedule[k]; k++) {
      schedule[k] = cheapest[k];
    }
    return storage.input.allows(schedule);
  }

  private boolean planSegments(double firstGuess, boolean isScheduled, double[] inputs) {
    cost = storage.fixedCost;
    untold = 0;
    double guess = firstGuess;
    for (segmentation.begin(); segmentation.next(); ) {
      byte[] found = !mayPass.getAsBoolean() ? null : isScheduled ? meet(guess) : search(guess);
      if (found == null) {
        return false;
      }
      double price = isScheduled ? dispatch.price : search.boundPrice;
      guess = storage.usable(price, guess);
      if (segmentation.splitAtViolation()) {
        continue;
      }
      fixedPrice = segment.from == 0 ? storage.usable(dispatch.price, fixedPrice) : fixedPrice;
      System.arraycopy(found, segment.from, schedule, segment.from, segment.to - segment.from);
      segment.start.passAll(storage.input, schedule, segment.from, segment.to);
      cost += dispatch.cost;
      if (!segmentation.accept(price, inputs)) {
        return false;
      }
    }
    return cost < Double.POSITIVE_INFINITY;
  }

  private void tell(double tried, double lowerBound) {
    untold += segment.to - segment.from;
    if (untold >= storage.problem.stages()) {
      untold = 0;
      observer.tried(tried, lowerBound);
    }
  }

  private byte[] meet(double guess) {
    dispatch.load(segment, schedule);
    dispatch.meet(segment, guess);
    tell(dispatch.cost + storage.fixedCost, bound);
    return schedule;
  }

  private byte @Nullable [] search(double guess) {
    boolean whole = segment.to - segment.from == storage.problem.stages();
    byte[] found =
        search.solve(
            segment,
            guess,
            (tried, itsBound) ->
                tell(
                    whole ? tried + storage.fixedCost : Double.NaN,
                    whole ? itsBound + storage.fixedCost : wholeBound));
    if (whole) {
      wholeBound = search.bound + storage.fixedCost;
      wholePrice = search.boundPrice;
    }
    return found;
  }

  /** Returns the Lagrangian dual function, which is a lower bound whatever the prices are. */
  private double boundAtPrices() {
    int stages = storage.problem.stages();
    double sum = storage.fixedCost - prices[0] * storage.problem.initialState()[0];
    for (int k = 0, end; k < stages; k = end) {
      int length = Arrays.mismatch(prices, k, stages - 1, prices, k + 1, stages);
      end = length < 0 ? stages : k + length + 1;
      subproblem.setPrice(k, end, prices[k]);
      double drop = prices[k] - (end < stages ? prices[end] : 0);
      sum +=
          drop == 0
              ? 0
              : drop
                  * ((drop > 0 ? storage.floor[end] : storage.ceiling[end]) - storage.drifted[end]);
    }
    sum += subproblem.paths.choose(0, stages, storage.input.start, cheapest);
    observer.tried(Double.NaN, sum);
    return sum;
  }
}
