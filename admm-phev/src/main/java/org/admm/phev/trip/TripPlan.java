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

  private final Drive drive;
  private final Status unproven;
  private final double lowerBoundLitres;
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
      double lowerBoundLitres,
      double[] stagePrices,
      List<Iterate> convergence,
      Map<String, Integer> passes,
      String method,
      @Nullable StepSeconds stepSeconds,
      @Nullable Shortfall shortfall) {
    this.drive = drive;
    this.unproven = unproven;
    // Only rounding is hidden here: a bound further above the fuel would be a fault.
    double excess = lowerBoundLitres - drive.fuelLitres();
    boolean rounding = excess > 0 && excess <= TOLERANCE * Math.max(drive.fuelLitres(), 1e-3);
    this.lowerBoundLitres = rounding ? drive.fuelLitres() : Math.max(0, lowerBoundLitres);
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
   * Returns the fuel that no way of driving the trip can beat, even with a perfect forecast. For a
   * vehicle with maps it holds for the true maps and circuit, and not just for their fits.
   */
  public double fuelLowerBoundLitres() {
    return lowerBoundLitres;
  }

  /** Returns the largest share of the fuel that a better plan could save. */
  public double gap() {
    double fuel = drive.fuelLitres();
    return fuel > 0 ? 1 - lowerBoundLitres / fuel : 0;
  }

  /** Returns the price of battery energy at a step: the kJ of fuel that one more kJ would save. */
  public double price(int step) {
    return stagePrices[trip().route.stageOfStep[step]];
  }

  /**
   * Returns the search for one price over the whole trip, and then the result. With the engine
   * always on there is only the result: give the solver a listener. With maps there is the true
   * fuel of each refinement, and only the result has a bound. A closed loop has none.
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
