package org.admm.phev.trip;

import java.util.Optional;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.internal.course.Course;
import org.admm.phev.internal.course.Dwell;
import org.admm.phev.internal.course.Follower;
import org.admm.phev.internal.course.Route;
import org.admm.phev.internal.fit.Refinement;
import org.admm.phev.internal.powertrain.Powertrain;
import org.admm.phev.vehicle.Hybrid;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.Vehicle;
import org.admm.phev.vehicle.VehicleModel;
import org.jspecify.annotations.Nullable;

/** A vehicle, a cycle and the terms on which it is to be driven. Immutable. */
public final class Trip {
  /** The longest minimum running time. */
  public static final int MAX_MINIMUM_RUN_SECONDS = 3600;

  /** The longest minimum time in a gear. */
  public static final int MAX_MINIMUM_GEAR_SECONDS = 60;

  final Powertrain powertrain;
  final Route route;
  final Course course;

  private final Builder terms;
  private final @Nullable Shortfall shortfall;

  private Trip(Builder terms) {
    this.terms = terms;
    boolean alwaysOn = terms.engine == EngineMode.ALWAYS_ON;
    powertrain = new Powertrain(terms.vehicle, terms.model, alwaysOn, terms.cycle.prices());
    route =
        new Route(
            powertrain,
            terms.follows
                ? Follower.follow(powertrain, terms.cycle, terms.initialSoc)
                : terms.cycle);
    int gears = powertrain.gears;
    var dwell =
        new Dwell(
            gears,
            alwaysOn ? 1 : Math.max(1, terms.minimumRunSeconds),
            gears == 1 ? 1 : Math.max(1, terms.minimumGearSeconds),
            terms.largestShift == 0 ? gears : terms.largestShift);
    course =
        new Course(
            powertrain, dwell, route.stages, Dwell.State.START, terms.initialSoc, terms.finalSoc);
    shortfall = Shortfalls.first(route, course);
  }

  /** Starts a trip from the highest charge down to the lowest, with an engine that may stop. */
  public static Builder builder(Hybrid vehicle, DriveCycle cycle) {
    return new Builder(vehicle, cycle);
  }

  /** Starts the same for a vehicle with curves. */
  public static Builder builder(Vehicle vehicle, DriveCycle cycle) {
    return new Builder(vehicle, cycle);
  }

  /** Starts the same for a vehicle with maps. */
  public static Builder builder(MappedVehicle vehicle, DriveCycle cycle) {
    return new Builder(vehicle, cycle);
  }

  /** Returns the vehicle, of either kind. */
  public Hybrid hybrid() {
    return terms.vehicle;
  }

  /** Returns the vehicle; for one with maps, its {@link MappedVehicle#withoutMaps outline}. */
  public Vehicle vehicle() {
    return terms.vehicle instanceof MappedVehicle mapped
        ? mapped.withoutMaps()
        : (Vehicle) terms.vehicle;
  }

  /** Returns the vehicle, if it has maps. */
  public Optional<MappedVehicle> mappedVehicle() {
    return terms.vehicle instanceof MappedVehicle mapped ? Optional.of(mapped) : Optional.empty();
  }

  /** Returns what the vehicle is driven on. Maps count as {@link VehicleModel#TABLES}. */
  public VehicleModel model() {
    return terms.model;
  }

  /** Returns the energy in a litre of the vehicle's fuel. */
  public double fuelKjPerLitre() {
    return terms.vehicle.fuel().kjPerGram() * terms.vehicle.fuel().gramsPerLitre();
  }

  /** Returns the cycle that is driven, which {@link Builder#followClosely} may have slowed. */
  public DriveCycle cycle() {
    return route.cycle;
  }

  /** Returns the cycle that was asked for. */
  public DriveCycle requestedCycle() {
    return terms.cycle;
  }

  /** Returns the seconds at which the vehicle is slower than was asked for. */
  public int missedSeconds() {
    return (int)
        IntStream.rangeClosed(1, cycle().durationSeconds())
            .filter(second -> cycle().speed(second) < terms.cycle.speed(second))
            .count();
  }

  /** Returns the distance that it loses by that. */
  public double missedMetres() {
    return terms.cycle.distanceMetres() - cycle().distanceMetres();
  }

  /** Returns the state of charge at the start. */
  public double initialSoc() {
    return terms.initialSoc;
  }

  /** Returns the least state of charge allowed at the end. */
  public double finalSoc() {
    return terms.finalSoc;
  }

  /** Returns whether the engine may stop. */
  public EngineMode engine() {
    return terms.engine;
  }

  /** Returns how long the engine runs at least, once started; 0 for no limit. */
  public int minimumRunSeconds() {
    return terms.minimumRunSeconds;
  }

  /** Returns how long a gear is held at least; 0 for no limit. */
  public int minimumGearSeconds() {
    return terms.minimumGearSeconds;
  }

  /** Returns the most gears that one shift may move; 0 for no limit. */
  public int largestShift() {
    return terms.largestShift;
  }

  /** Returns the power that a step needs at the shaft; negative when braking. */
  public double demandKw(int step) {
    return terms.vehicle.shaftKw(wheelKw(step));
  }

  /** Returns the power that a step needs at the wheels; negative when braking. */
  public double wheelKw(int step) {
    return terms.vehicle.wheelKw(cycle().speed(step), cycle().speed(step + 1), cycle().grade(step));
  }

  /** Returns the first power or charge that the vehicle lacks, whatever the strategy. */
  public Optional<Shortfall> shortfall() {
    return Optional.ofNullable(shortfall);
  }

  /**
   * Returns {@link Shortfall#describe} of a shortfall of this trip, but with the cause where that
   * lies in the gears or in a zone.
   */
  public String describe(Shortfall lack) {
    return Shortfalls.describe(route, lack);
  }

  /**
   * Returns this trip with the engine always on as a control problem. The input is the engine's
   * power in kW, the state the battery's energy in kJ, and the cost the fuel in kJ. A stage is one
   * step of driving or a whole spell of parking. A vehicle with curves gives the paper's problem,
   * on {@link VehicleModel#FITS}. For one with maps the input has modes for each gear, with the
   * first fits that the planner makes.
   *
   * @throws InfeasibleTripException if the trip lacks power, which no problem can state. One that
   *     lacks charge gives an infeasible problem.
   */
  public ControlProblem alwaysOnProblem() {
    return problem(EngineMode.ALWAYS_ON);
  }

  /** Returns the same with an engine that may stop: its input has the modes off and on. */
  public ControlProblem switchedProblem() {
    return problem(EngineMode.SWITCHED);
  }

  /** Returns the same terms on another cycle. */
  Trip along(DriveCycle cycle) {
    return new Builder(terms, cycle).followClosely(false).build();
  }

  void requireFeasible() {
    if (shortfall != null) {
      throw new InfeasibleTripException(describe(shortfall));
    }
  }

  private ControlProblem problem(EngineMode mode) {
    Trip stated =
        new Builder(terms, cycle())
            .followClosely(false)
            .engine(mode)
            .model(terms.vehicle instanceof Vehicle ? VehicleModel.FITS : VehicleModel.TABLES)
            .build();
    if (stated.shortfall != null && stated.shortfall.kind() == Shortfall.Kind.POWER) {
      stated.requireFeasible();
    }
    return new Refinement(stated.course, stated.course.leastEnergies()).stated();
  }

  /** Collects the terms of a trip. Each method throws {@link IllegalArgumentException} at once. */
  public static final class Builder {
    private final Hybrid vehicle;
    private final DriveCycle cycle;
    private double initialSoc;
    private double finalSoc;
    private EngineMode engine = EngineMode.SWITCHED;
    private VehicleModel model = VehicleModel.TABLES;
    private int minimumRunSeconds;
    private int minimumGearSeconds;
    private int largestShift;
    private boolean follows;

    private Builder(Hybrid vehicle, DriveCycle cycle) {
      this.vehicle = vehicle;
      this.cycle = cycle;
      initialSoc = vehicle.ratings().maxSoc();
      finalSoc = vehicle.ratings().minSoc();
    }

    private Builder(Builder other, DriveCycle cycle) {
      this(other.vehicle, cycle);
      initialSoc = other.initialSoc;
      finalSoc = other.finalSoc;
      engine = other.engine;
      model = other.model;
      minimumRunSeconds = other.minimumRunSeconds;
      minimumGearSeconds = other.minimumGearSeconds;
      largestShift = other.largestShift;
      follows = other.follows;
    }

    /** Sets the state of charge at the start, a fraction within the battery's limits. */
    public Builder initialSoc(double soc) {
      requireSoc(vehicle, "the charge at the start", soc, vehicle.ratings().minSoc());
      initialSoc = soc;
      return this;
    }

    /** Sets the least state of charge at the end. The battery's lowest holds in any case. */
    public Builder finalSoc(double soc) {
      finalSoc = checkedFinalSoc(vehicle, soc);
      return this;
    }

    /** Sets whether the engine may stop. */
    public Builder engine(EngineMode mode) {
      engine = mode;
      return this;
    }

    /** Sets what a vehicle with curves is driven on. The default is its tables. */
    public Builder model(VehicleModel drivenOn) {
      if (drivenOn == VehicleModel.FITS && vehicle instanceof MappedVehicle) {
        throw new IllegalArgumentException(
            vehicle.name()
                + " has maps, and is always driven on them; the fits are for a vehicle with curves");
      }
      model = drivenOn;
      return this;
    }

    /**
     * Keeps the engine running this long after each start. A run ends sooner where the engine
     * cannot go on: at parking, a plug or a zone, or when no gear lets it turn.
     */
    public Builder minimumRunSeconds(int seconds) {
      requireSeconds("the minimum running time", seconds, MAX_MINIMUM_RUN_SECONDS);
      minimumRunSeconds = seconds;
      return this;
    }

    /**
     * Holds each gear this long. Under this limit or {@link #largestShift}, the vehicle also stands
     * in first gear. Both give way only where the trip cannot be driven otherwise.
     */
    public Builder minimumGearSeconds(int seconds) {
      requireSeconds("the minimum time in a gear", seconds, MAX_MINIMUM_GEAR_SECONDS);
      minimumGearSeconds = seconds;
      return this;
    }

    /** Lets one shift move by at most this many gears, so that 1 skips none. 0 is no limit. */
    public Builder largestShift(int gears) {
      if (gears < 0) {
        throw new IllegalArgumentException(
            "the largest shift is " + gears + " gears; it must be 1 or more, or 0 for no limit");
      }
      largestShift = gears;
      return this;
    }

    /**
     * Sets whether the vehicle falls behind the cycle where it lacks the power or the charge to
     * follow it. By default such a trip has a {@link Trip#shortfall()}.
     */
    public Builder followClosely(boolean fallsBehind) {
      follows = fallsBehind;
      return this;
    }

    /** Returns the trip, which may have a {@link Trip#shortfall()}. */
    public Trip build() {
      return new Trip(new Builder(this, cycle));
    }

    static double checkedFinalSoc(Hybrid vehicle, double soc) {
      requireSoc(vehicle, "the final charge", soc, 0);
      return Math.max(soc, vehicle.ratings().minSoc());
    }

    private static void requireSeconds(String what, int seconds, int most) {
      if (seconds < 0 || seconds > most) {
        throw new IllegalArgumentException(
            "%s is %s s; it must be from 0 to %s s".formatted(what, seconds, most));
      }
    }

    private static void requireSoc(Hybrid vehicle, String what, double soc, double lowest) {
      double highest = vehicle.ratings().maxSoc();
      if (!(soc >= lowest && soc <= highest)) {
        throw new IllegalArgumentException(
            "%s is %s; for %s it must be a fraction from %s to %s"
                .formatted(what, soc, vehicle.name(), lowest, highest));
      }
    }
  }
}
