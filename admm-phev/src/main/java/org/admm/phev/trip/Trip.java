package org.admm.phev.trip;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.internal.model.PowerModel;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.Petrol;
import org.admm.phev.vehicle.Vehicle;
import org.jspecify.annotations.Nullable;

/** A vehicle, a cycle and the terms on which it is to be driven. Immutable. */
public final class Trip {
  /** The longest minimum running time. */
  public static final int MAX_MINIMUM_RUN_SECONDS = 3600;

  final TripModel model;
  final Route route;

  private final Vehicle vehicle;
  private final @Nullable MappedVehicle mapped;
  private final EngineMode engine;
  private final double initialSoc;
  private final double finalSoc;
  private final int minimumRunSeconds;
  private final @Nullable Shortfall shortfall;

  private Trip(Builder builder) {
    vehicle = builder.vehicle;
    mapped = builder.mapped;
    engine = builder.engine;
    initialSoc = builder.initialSoc;
    finalSoc = builder.finalSoc;
    minimumRunSeconds = builder.minimumRunSeconds;
    boolean alwaysOn = engine == EngineMode.ALWAYS_ON;
    if (mapped == null) {
      route = new Route(builder.cycle, vehicle, vehicle::wheelKw);
      var powers = new PowerModel(vehicle, alwaysOn, minimumRunSeconds);
      model = new CurveModel(powers, route, initialSoc, finalSoc);
    } else {
      route = new Route(builder.cycle, vehicle, mapped.body()::wheelKw);
      model = new MapModel(mapped, route, alwaysOn, initialSoc, finalSoc);
    }
    shortfall = firstShortfall();
  }

  /** Starts a trip from the highest charge down to the lowest, with an engine that may stop. */
  public static Builder builder(Vehicle vehicle, DriveCycle cycle) {
    return new Builder(vehicle, null, cycle);
  }

  /** Starts the same for a vehicle with maps. */
  public static Builder builder(MappedVehicle vehicle, DriveCycle cycle) {
    return new Builder(vehicle.withoutMaps(), vehicle, cycle);
  }

  /** Returns the vehicle; for one with maps, its {@link MappedVehicle#withoutMaps outline}. */
  public Vehicle vehicle() {
    return vehicle;
  }

  /** Returns the vehicle, if it has maps. */
  public Optional<MappedVehicle> mappedVehicle() {
    return Optional.ofNullable(mapped);
  }

  /** Returns the energy in a litre of the vehicle's fuel. */
  public double fuelKjPerLitre() {
    return mapped == null
        ? Petrol.KJ_PER_LITRE
        : mapped.fuel().kjPerGram() * mapped.fuel().gramsPerLitre();
  }

  /** Returns the cycle. */
  public DriveCycle cycle() {
    return route.cycle;
  }

  /** Returns the state of charge at the start. */
  public double initialSoc() {
    return initialSoc;
  }

  /** Returns the least state of charge allowed at the end. */
  public double finalSoc() {
    return finalSoc;
  }

  /** Returns whether the engine may stop. */
  public EngineMode engine() {
    return engine;
  }

  /** Returns how long the engine runs at least, once started; 0 for no limit. */
  public int minimumRunSeconds() {
    return minimumRunSeconds;
  }

  /** Returns the power that a step needs at the shaft; negative when braking. */
  public double demandKw(int step) {
    return route.demandKw(route.cycle, step);
  }

  /** Returns the first power or charge that the vehicle lacks, whatever the strategy. */
  public Optional<Shortfall> shortfall() {
    return Optional.ofNullable(shortfall);
  }

  /**
   * Returns {@link Shortfall#describe} of a shortfall of this trip, but with the cause where that
   * lies in the gears.
   */
  public String describe(Shortfall lack) {
    String cause =
        lack.kind() == Shortfall.Kind.POWER ? model.causeOfMissingPower(lack.second()) : null;
    return cause == null ? lack.describe() : lack.describe(cause);
  }

  /**
   * Returns this trip with the engine always on as a control problem. The input is the engine's
   * power in kW, the state the battery's energy in kJ, and the cost the fuel in kJ. A stage is one
   * step of driving or a whole spell of parking. For a vehicle with maps the input has modes for
   * each gear, with the first fits that the planner makes.
   *
   * @throws InfeasibleTripException if the trip lacks power, which no problem can state. One that
   *     lacks charge gives an infeasible problem.
   */
  public ControlProblem alwaysOnProblem() {
    return problem(false);
  }

  /** Returns the same with an engine that may stop: its input has the modes off and on. */
  public ControlProblem switchedProblem() {
    return problem(true);
  }

  private ControlProblem problem(boolean switched) {
    if (shortfall != null && shortfall.kind() == Shortfall.Kind.POWER) {
      throw new InfeasibleTripException(describe(shortfall));
    }
    return model.problem(switched);
  }

  void requireFeasible() {
    if (shortfall != null) {
      throw new InfeasibleTripException(describe(shortfall));
    }
  }

  private @Nullable Shortfall firstShortfall() {
    double empty = model.energy(vehicle.battery().minSoc());
    for (int step = 0; step < route.stageOfStep.length; step++) {
      OptionalDouble missingPower = model.missingPower(step);
      if (missingPower.isPresent()) {
        return new Shortfall(Shortfall.Kind.POWER, step, missingPower.getAsDouble());
      }
      if (empty - model.reach(route.stageOfStep[step]) > PowerModel.CHARGE_TOLERANCE) {
        double lowest =
            IntStream.range(0, route.stages).mapToDouble(model::reach).min().orElseThrow();
        return new Shortfall(Shortfall.Kind.CHARGE, step, (empty - lowest) / PowerModel.KJ_PER_KWH);
      }
    }
    return finalShortfall(model.reach(route.stages - 1));
  }

  @Nullable Shortfall finalShortfall(double finalCharge) {
    double missing = model.energy(finalSoc) - finalCharge;
    return missing > PowerModel.CHARGE_TOLERANCE
        ? new Shortfall(
            Shortfall.Kind.FINAL_CHARGE, route.stageOfStep.length, missing / PowerModel.KJ_PER_KWH)
        : null;
  }

  /** Collects the terms of a trip. Each method throws {@link IllegalArgumentException} at once. */
  public static final class Builder {
    private final Vehicle vehicle;
    private final @Nullable MappedVehicle mapped;
    private final DriveCycle cycle;
    private double initialSoc;
    private double finalSoc;
    private EngineMode engine = EngineMode.SWITCHED;
    private int minimumRunSeconds;

    private Builder(Vehicle vehicle, @Nullable MappedVehicle mapped, DriveCycle cycle) {
      this.mapped = mapped;
      this.vehicle = vehicle;
      this.cycle = cycle;
      initialSoc = vehicle.battery().maxSoc();
      finalSoc = vehicle.battery().minSoc();
    }

    /** Sets the state of charge at the start, a fraction within the battery's limits. */
    public Builder initialSoc(double soc) {
      requireSoc("the charge at the start", soc, vehicle.battery().minSoc());
      initialSoc = soc;
      return this;
    }

    /** Sets the least state of charge at the end. The battery's lowest holds in any case. */
    public Builder finalSoc(double soc) {
      requireSoc("the final charge", soc, 0);
      finalSoc = Math.max(soc, vehicle.battery().minSoc());
      return this;
    }

    /** Sets whether the engine may stop. */
    public Builder engine(EngineMode mode) {
      engine = mode;
      return this;
    }

    /**
     * Keeps the engine running this long after each start, unless the vehicle parks or arrives. A
     * vehicle with maps takes no such limit.
     */
    public Builder minimumRunSeconds(int seconds) {
      if (seconds < 0 || seconds > MAX_MINIMUM_RUN_SECONDS) {
        throw new IllegalArgumentException(
            "the minimum running time is %d s; it must be from 0 to %d s"
                .formatted(seconds, MAX_MINIMUM_RUN_SECONDS));
      }
      if (mapped != null && seconds > 1) {
        throw new IllegalArgumentException(
            vehicle.name()
                + " has gears, which stop its engine at low speed, so it takes no minimum running"
                + " time; raise its startFuelKj for fewer starts");
      }
      minimumRunSeconds = seconds;
      return this;
    }

    /** Returns the trip, which may have a {@link Trip#shortfall()}. */
    public Trip build() {
      return new Trip(this);
    }

    private void requireSoc(String what, double soc, double lowest) {
      double highest = vehicle.battery().maxSoc();
      if (!(soc >= lowest && soc <= highest)) {
        throw new IllegalArgumentException(
            "%s is %s; for %s it must be a fraction from %s to %s"
                .formatted(what, soc, vehicle.name(), lowest, highest));
      }
    }
  }
}
