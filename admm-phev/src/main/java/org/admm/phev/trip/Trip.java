package org.admm.phev.trip;

import java.util.Optional;
import org.admm.api.ControlProblem;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.internal.model.Course;
import org.admm.phev.internal.model.PowerModel;
import org.admm.phev.internal.model.Stages;
import org.admm.phev.internal.model.TripProblem;
import org.admm.phev.vehicle.Vehicle;
import org.jspecify.annotations.Nullable;

/** A vehicle, a cycle and the terms on which it is to be driven. Immutable. */
public final class Trip {
  /** The longest minimum running time. */
  public static final int MAX_MINIMUM_RUN_SECONDS = 3600;

  final PowerModel model;
  final Course course;

  /** The stage that each step belongs to. */
  final int[] stageOfStep;

  private final Vehicle vehicle;
  private final DriveCycle cycle;
  private final double initialSoc;
  private final double finalSoc;
  private final int minimumRunSeconds;
  private final @Nullable Shortfall shortfall;

  private Trip(Builder builder) {
    vehicle = builder.vehicle;
    cycle = builder.cycle;
    initialSoc = builder.initialSoc;
    finalSoc = builder.finalSoc;
    minimumRunSeconds = builder.minimumRunSeconds;
    model = new PowerModel(vehicle, builder.engine == EngineMode.ALWAYS_ON, minimumRunSeconds);

    stageOfStep = new int[cycle.durationSeconds()];
    for (int step = 1; step < stageOfStep.length; step++) {
      boolean stillParked = cycle.parked(step) && cycle.parked(step - 1);
      stageOfStep[step] = stageOfStep[step - 1] + (stillParked ? 0 : 1);
    }
    course = new Course(stagesAlong(cycle), initialSoc * model.capacity, finalSoc * model.capacity);
    shortfall = firstShortfall();
  }

  /** Starts a trip from the highest charge down to the lowest, with an engine that may stop. */
  public static Builder builder(Vehicle vehicle, DriveCycle cycle) {
    return new Builder(vehicle, cycle);
  }

  /** Returns the vehicle. */
  public Vehicle vehicle() {
    return vehicle;
  }

  /** Returns the cycle. */
  public DriveCycle cycle() {
    return cycle;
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
    return model.alwaysOn ? EngineMode.ALWAYS_ON : EngineMode.SWITCHED;
  }

  /** Returns how long the engine runs at least, once started; 0 for no limit. */
  public int minimumRunSeconds() {
    return minimumRunSeconds;
  }

  /** Returns the power that a step needs at the shaft; negative when braking. */
  public double demandKw(int step) {
    return vehicle.shaftKw(wheelKw(cycle, step));
  }

  /** Returns the first power or charge that the vehicle lacks, whatever the strategy. */
  public Optional<Shortfall> shortfall() {
    return Optional.ofNullable(shortfall);
  }

  /**
   * Returns this trip with the engine always on as a control problem. The input is the engine's
   * power in kW, the state the battery's energy in kJ, and the cost the fuel in kJ. A stage is one
   * step of driving or a whole spell of parking.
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

  ControlProblem problem(boolean switched) {
    if (shortfall != null && shortfall.kind() == Shortfall.Kind.POWER) {
      throw new InfeasibleTripException(shortfall);
    }
    return new TripProblem(course.stages, course.stages.count, switched)
        .load(
            0,
            course.stages.count,
            course.initialCharge,
            false,
            course.least,
            course.corridor.floor)
        .build();
  }

  void requireFeasible() {
    if (shortfall != null) {
      throw new InfeasibleTripException(shortfall);
    }
  }

  /** Returns new stages for this cycle's grades and parking, at its own or at forecast speeds. */
  Stages stagesAlong(DriveCycle speeds) {
    var along = new Stages(model, stageOfStep[stageOfStep.length - 1] + 1);
    for (int step = 0; step < stageOfStep.length; step++) {
      setStage(along, speeds, step);
    }
    return along;
  }

  void setStage(Stages target, DriveCycle speeds, int step) {
    if (!cycle.parked(step)) {
      double demand = vehicle.shaftKw(wheelKw(speeds, step));
      target.drive(stageOfStep[step], demand, speeds.meanSpeed(step) > 0);
    }
  }

  double wheelKw(DriveCycle speeds, int step) {
    return vehicle.wheelKw(speeds.speed(step), speeds.speed(step + 1), cycle.grade(step));
  }

  private @Nullable Shortfall firstShortfall() {
    for (int step = 0; step < stageOfStep.length; step++) {
      double missingPower = demandKw(step) - (model.engineMax + model.motorMax);
      if (missingPower > 0) {
        return new Shortfall(Shortfall.Kind.POWER, step, missingPower);
      }
      double missingCharge = model.chargeMin - course.corridor.bound[stageOfStep[step] + 1];
      if (missingCharge > PowerModel.CHARGE_TOLERANCE) {
        return new Shortfall(Shortfall.Kind.CHARGE, step, deepestDeficit() / PowerModel.KJ_PER_KWH);
      }
    }
    return finalShortfall(course.corridor.bound[course.stages.count]);
  }

  private double deepestDeficit() {
    double deficit = 0;
    for (double reachable : course.corridor.bound) {
      deficit = Math.max(deficit, model.chargeMin - reachable);
    }
    return deficit;
  }

  @Nullable Shortfall finalShortfall(double finalCharge) {
    double missing = course.least[course.stages.count] - finalCharge;
    return missing > PowerModel.CHARGE_TOLERANCE
        ? new Shortfall(
            Shortfall.Kind.FINAL_CHARGE, stageOfStep.length, missing / PowerModel.KJ_PER_KWH)
        : null;
  }

  /** Collects the terms of a trip. Each method throws {@link IllegalArgumentException} at once. */
  public static final class Builder {
    private final Vehicle vehicle;
    private final DriveCycle cycle;
    private double initialSoc;
    private double finalSoc;
    private EngineMode engine = EngineMode.SWITCHED;
    private int minimumRunSeconds;

    private Builder(Vehicle vehicle, DriveCycle cycle) {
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

    /** Keeps the engine running this long after each start, unless the vehicle parks or arrives. */
    public Builder minimumRunSeconds(int seconds) {
      if (seconds < 0 || seconds > MAX_MINIMUM_RUN_SECONDS) {
        throw new IllegalArgumentException(
            "the minimum running time is %d s; it must be from 0 to %d s"
                .formatted(seconds, MAX_MINIMUM_RUN_SECONDS));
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
