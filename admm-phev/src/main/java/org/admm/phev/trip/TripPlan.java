package org.admm.phev.trip;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.jspecify.annotations.Nullable;

/** A least-fuel drive, planned once or in closed loop, with its certificate. Immutable. */
public final class TripPlan {
  /** The relative gap at which a plan is {@link Status#SOLVED}. */
  public static final double TOLERANCE = 1e-6;

  /** The {@link #method} of a plan that is the drive of {@link Baselines#cdcs}. */
  public static final String RULE = "cdcs";

  /**
   * The planner's progress after a pass over the trip.
   *
   * @param pass counted from 0
   * @param fuelLitres of the plan at that point, which need not keep the charge in bounds yet
   * @param lowerBoundLitres the best bound so far
   */
  public record Iterate(int pass, double fuelLitres, double lowerBoundLitres) {}

  /**
   * The computing time of the steps of a closed loop.
   *
   * @param median in seconds
   * @param p99 the 99th percentile
   * @param max the longest
   */
  public record StepSeconds(double median, double p99, double max) {}

  /** In kJ of fuel. */
  final double lowerBound;

  private final Drive drive;
  private final Status unproven;
  private final double[] stagePrices;
  private final List<Iterate> convergence;
  private final Map<String, Integer> passes;
  private final String method;
  private final @Nullable StepSeconds stepSeconds;
  private final @Nullable Shortfall shortfall;

  /** The status is {@code unproven} unless the gap is closed. */
  TripPlan(
      Drive drive,
      Status unproven,
      double lowerBound,
      double[] stagePrices,
      List<Iterate> convergence,
      Map<String, Integer> passes,
      String method,
      @Nullable StepSeconds stepSeconds,
      @Nullable Shortfall shortfall) {
    this.drive = drive;
    this.unproven = unproven;
    // Only rounding is hidden here: a bound further above the fuel would be a fault.
    double cost = drive.driven.cost();
    boolean rounding =
        lowerBound > cost && lowerBound - cost <= TOLERANCE * Math.max(Math.abs(cost), 30);
    // Only charge that is credited at the end can make a cost negative.
    double least = drive.trip().powertrain.chargeValue > 0 ? Double.NEGATIVE_INFINITY : 0;
    this.lowerBound = rounding ? cost : Math.max(least, lowerBound);
    this.stagePrices = stagePrices;
    this.convergence = List.copyOf(convergence);
    this.passes = Collections.unmodifiableMap(passes);
    this.method = method;
    this.stepSeconds = stepSeconds;
    this.shortfall = shortfall;
  }

  /** Returns the trip. */
  public Trip trip() {
    return drive.trip();
  }

  /** Returns the fuel, the charge and the power split. */
  public Drive drive() {
    return drive;
  }

  /**
   * Returns {@link Status#SOLVED} if the {@link #gap} is within {@link #TOLERANCE}, and {@link
   * Status#LOCAL} for a feasible plan with a wider one, as is usual when the engine may stop. A
   * closed loop with a {@link #shortfall} is {@link Status#INFEASIBLE}. If a solver's budget ends,
   * the status is the solver's, and the plan is still feasible.
   */
  public Status status() {
    if (shortfall != null) {
      return Status.INFEASIBLE;
    }
    return Math.abs(gap()) <= TOLERANCE ? Status.SOLVED : unproven;
  }

  /**
   * Returns the fuel that no way of driving the trip can beat, even with a perfect forecast. It
   * holds for the true tables or maps, and not just for their fits. If more than fuel has a price,
   * it is 0, and {@link #costLowerBound} tells more.
   */
  public double fuelLowerBoundLitres() {
    boolean fuelAlone =
        trip().cycle().prices().isFuelAlone() && drive.driven.cost() == drive.driven.fuel();
    return fuelAlone ? lowerBound / trip().fuelKjPerLitre() : 0;
  }

  /** Returns the {@link Drive#cost} that no way of driving the trip can beat. */
  public double costLowerBound() {
    return lowerBound / trip().powertrain.kjPerUnit;
  }

  /** Returns the largest share of the fuel, or of the cost, that a better plan could save. */
  public double gap() {
    double cost = drive.driven.cost();
    return cost == 0 ? 0 : (cost - lowerBound) / Math.abs(cost);
  }

  /** Returns the price of battery energy at a step: the kJ of fuel that one more kJ would save. */
  public double price(int step) {
    return stagePrices[trip().route.stageOfStep[step]];
  }

  /**
   * Returns the true fuel of each round of fits, and then the result, which alone has a bound. On
   * the paper's quadratics it is the search for one price over the whole trip instead, and with the
   * engine always on only the result. Costs count as the fuel that they would buy. A closed loop
   * has none.
   */
  public List<Iterate> convergence() {
    return convergence;
  }

  /**
   * Returns the passes of each method that ran, as {@link Solution#passes} does; in a closed loop,
   * of all steps.
   */
  public Map<String, Integer> passes() {
    return passes;
  }

  /**
   * Returns the method that produced the power split, as {@link Solution#method} does; in a closed
   * loop, that of most steps. It is {@link #RULE} if the rule's drive was taken instead.
   */
  public String method() {
    return method;
  }

  /** Returns the time per step, if this is a closed loop. */
  public Optional<StepSeconds> stepSeconds() {
    return Optional.ofNullable(stepSeconds);
  }

  /** Returns the charge that a closed loop lacked because it did not foresee the need. */
  public Optional<Shortfall> shortfall() {
    return Optional.ofNullable(shortfall);
  }
}
