package org.admm.phev.trip;

import java.time.Duration;
import java.util.List;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.cycle.Prices;
import org.admm.phev.internal.course.Move;
import org.admm.phev.internal.loop.Pilot;
import org.admm.phev.internal.powertrain.Operation;
import org.admm.phev.internal.powertrain.Pack;
import org.admm.phev.internal.powertrain.Stage;
import org.admm.phev.vehicle.Hybrid;
import org.jspecify.annotations.Nullable;

/**
 * Splits a vehicle's power, one second at a time, from measurements and a forecast. It is made by
 * {@link TripPlanner#controller}, and belongs to one thread.
 *
 * <pre>
 * TripController controller = new TripPlanner().controller(trip);
 * TripController.Command split = controller.step(soc, metresPerSecond, wheelKw);
 * </pre>
 *
 * <p>Each forecast is planned once as a whole. Each step then solves the horizon ahead from the
 * measured charge, and values the rest by that plan. The controller learns by how much the vehicle
 * needs more than its model, and allows for it.
 */
public final class TripController {
  /** Makes controllers. {@code PhevModule} provides one that uses the bound parts. */
  @FunctionalInterface
  public interface Factory {
    /** As {@link TripPlanner#controller(Trip)}. */
    TripController create(Trip trip);
  }

  /** What a step had to cope with. If several hold, the first of them is reported. */
  public enum Condition {
    /** The demand or the speed is beyond the vehicle, which is told to give all that it can. */
    POWER_LIMITED,
    /** The charge is outside its limits, or this step takes it below the lowest. */
    CHARGE_OUTSIDE_LIMITS,
    /** The forecast has ended, or had the vehicle parked. The step is decided by ECMS. */
    BEYOND_FORECAST,
    /** The final charge is out of reach, and the controller comes as near to it as it can. */
    FINAL_CHARGE_OUT_OF_REACH,
    /** The solver's deadline or budget ended first. The command keeps every limit all the same. */
    UNFINISHED,
    /** None of those. */
    OK
  }

  /**
   * What the powertrain is to do for the next second. A fuel cell counts as the engine.
   *
   * @param engineOn whether the engine runs
   * @param engineKw its power at the crankshaft, or a fuel cell's net electric power
   * @param engineRpm its speed: 0 while it is off, and NaN if it runs and has no map
   * @param motorKw the motor's power at the shaft; negative when it generates. The friction brakes
   *     take what is left of a braking demand.
   * @param gear counted from 1
   * @param plugKw the power to take from a plug
   * @param price the kJ of fuel that one more kJ in the battery would save
   * @param status what the step had to cope with
   */
  public record Command(
      boolean engineOn,
      double engineKw,
      double engineRpm,
      double motorKw,
      int gear,
      double plugKw,
      double price,
      Condition status) {}

  private static final Duration USUAL_WARM_UP = Duration.ofSeconds(2);

  /** The solution behind the last command, if a horizon was solved for it. */
  @Nullable Solution plan;

  private final Hybrid vehicle;
  private final Prices prices;
  private final Pack pack;
  private final int gears;
  private final Pilot pilot;
  private double finalSoc;

  TripController(Admm admm, Trip trip, ClosedLoop loop) {
    vehicle = trip.hybrid();
    prices = trip.cycle().prices();
    pack = trip.course.pack;
    gears = trip.powertrain.gears;
    finalSoc = trip.finalSoc();
    pilot =
        new Pilot(
            admm,
            trip.route,
            trip.course,
            loop.horizonSeconds().orElse(Integer.MAX_VALUE),
            loop.forecastError());
  }

  /**
   * Decides the next second.
   *
   * @param soc the measured state of charge, as a fraction
   * @param metresPerSecond this second's mean speed
   * @param wheelKw this second's demand at the wheels; negative when braking
   * @throws IllegalArgumentException only if a measurement is not a finite number
   */
  public Command step(double soc, double metresPerSecond, double wheelKw) {
    if (!Double.isFinite(soc) || !Double.isFinite(metresPerSecond) || !Double.isFinite(wheelKw)) {
      throw new IllegalArgumentException(
          "the charge, speed and demand must be finite, but are %s, %s and %s"
              .formatted(soc, metresPerSecond, wheelKw));
    }
    Pilot.Decision decision =
        pilot.step(
            Math.max(0, Math.min(1, soc)), Math.abs(metresPerSecond), vehicle.shaftKw(wheelKw));
    plan = decision.plan();
    Move move = decision.move();
    boolean low = move.unlimited() < pack.minSoc - 2 * pack.tolerance;
    // The demand comes first. Whether a low battery may still give is for its own management to
    // say.
    Operation operation =
        low
            ? move.stage().in(move.option()).operation(move.power(), Double.NaN)
            : move.operation(pack);
    return new Command(
        Stage.runs(move.option()),
        operation.enginePower(),
        operation.engineSpeed() * 30 / Math.PI,
        operation.motorPower(),
        Stage.gear(move.option()) + 1,
        operation.plugPower(),
        decision.price(),
        condition(decision, low || Math.abs(soc - pack.clip(soc)) > 2 * pack.tolerance));
  }

  /**
   * Replaces the forecast by a cycle that starts now, with its zones and plugs. The final charge
   * and the prices stay. This plans the whole cycle, so it takes as long as a plan does.
   */
  public void forecast(DriveCycle restOfTheRoute) {
    forecast(restOfTheRoute, finalSoc);
  }

  /**
   * Does the same with another least state of charge at its end.
   *
   * @throws IllegalArgumentException unless that is from 0 to the battery's highest
   */
  public void forecast(DriveCycle restOfTheRoute, double finalSoc) {
    this.finalSoc = Trip.Builder.checkedFinalSoc(vehicle, finalSoc);
    pilot.forecast(restOfTheRoute.withPrices(prices), this.finalSoc);
  }

  /**
   * Says what was really applied in the last second, if that was not the last command, or before
   * the first step, how the vehicle starts. Powers need no telling, since the next measured charge
   * shows them.
   *
   * @param gear counted from 1
   * @throws IllegalArgumentException if the vehicle has no such gear
   */
  public void applied(boolean engineOn, int gear) {
    if (gear < 1 || gear > gears) {
      throw new IllegalArgumentException("the gear is " + gear + "; it must be from 1 to " + gears);
    }
    pilot.applied(Stage.option(gear - 1, engineOn));
  }

  /**
   * Sets the time that the solver may take in each step. It is checked once per iteration, and does
   * not cover stating the horizon.
   */
  public void deadline(Duration perStep) {
    pilot.deadline(perStep);
  }

  /** As {@link #warmUp(Duration)}, for two seconds. */
  public void warmUp() {
    warmUp(USUAL_WARM_UP);
  }

  /**
   * Drives copies of this controller along its forecast for about this long, so that the JIT has
   * compiled a step before the first live one. No time passes for this controller.
   */
  public void warmUp(Duration duration) {
    pilot.rehearse(duration);
  }

  private static Condition condition(Pilot.Decision decision, boolean outsideLimits) {
    Stage stage = decision.move().stage();
    Solution solved = decision.plan();
    if (stage.tooFast || stage.missing > 0) {
      return Condition.POWER_LIMITED;
    } else if (outsideLimits) {
      return Condition.CHARGE_OUTSIDE_LIMITS;
    } else if (!decision.onForecast()) {
      return Condition.BEYOND_FORECAST;
    } else if (!decision.withinReach()) {
      return Condition.FINAL_CHARGE_OUT_OF_REACH;
    }
    boolean finished =
        solved == null
            || List.of(Status.SOLVED, Status.LOCAL, Status.INFEASIBLE).contains(solved.status());
    return finished ? Condition.OK : Condition.UNFINISHED;
  }
}
