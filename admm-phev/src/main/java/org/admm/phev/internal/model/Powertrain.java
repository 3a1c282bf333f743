package org.admm.phev.internal.model;

/**
 * The simulated vehicle. Every strategy drives it, so all are charged by the same model, and none
 * can break a limit: a request that would is corrected.
 */
public final class Powertrain {
  final Course course;
  public final boolean[] running;
  public final double[] enginePower;

  /** The charge at the start of each stage, and at the end. */
  public final double[] charges;

  public double fuel;
  public int starts;
  public int engineState = EngineState.OFF;

  /** The energy that an empty battery could not give, and the first stage to lack it. */
  public double missing;

  public int firstMissingStage = -1;

  private final Stages stages;
  private final PowerModel model;
  private int stage;

  public Powertrain(Course course) {
    this.course = course;
    stages = course.stages;
    model = course.model;
    running = new boolean[stages.count];
    enginePower = new double[stages.count];

    charges = new double[stages.count + 1];
    charges[0] = course.initialCharge;
  }

  public double charge() {
    return charges[stage];
  }

  /** Drives the next stage, keeping the rest of the trip possible and storing no useless charge. */
  public void step(boolean run, double power) {
    step(run, power, course.corridor.floor[stage + 1], course.enough[stage + 1]);
  }

  /** Drives the next stage. The engine does what it can to end it between the two charges. */
  public void step(boolean run, double power, double floor, double ceiling) {
    int k = stage++;
    double charge = charges[k];
    boolean runs =
        stages.kind[k] != Stages.PARKED
            && (run
                || stages.kind[k] == Stages.RUNNING
                || engineState > 0
                || charge + stages.offGain[k] < floor - PowerModel.CHARGE_TOLERANCE);
    double u = 0;
    double next = charge + stages.offGain[k];
    if (runs) {
      u = stages.clip(k, power);
      next = charge + stages.gain(k, u);
      double top = ceiling < model.chargeMax ? ceiling : model.chargeMax;
      if (next < floor || next > top) {
        u = stages.powerFor(k, (next < floor ? floor : top) - charge);
        next = charge + stages.gain(k, u);
      }
      fuel += model.fuel(u);
      if (engineState == EngineState.OFF) {
        fuel += model.startFuel;
        starts++;
      }
    }
    running[k] = runs;
    enginePower[k] = u;

    charges[k + 1] = next > model.chargeMax || next < model.chargeMin ? limit(k, next) : next;
    engineState = EngineState.after(engineState, runs, model.shortestRun);
  }

  /** The motor stops generating into a full battery, and stops drawing on an empty one. */
  public double motorPower(int k) {
    double unlimited = charges[k] + stages.gain(k, enginePower[k]);
    boolean limited = unlimited > model.chargeMax || unlimited < model.chargeMin;
    return stages.demand[k]
        - (limited ? stages.unboundedPowerFor(k, charges[k + 1] - charges[k]) : enginePower[k]);
  }

  private double limit(int k, double unlimited) {
    double limited = unlimited > model.chargeMax ? model.chargeMax : model.chargeMin;

    if (limited - unlimited > 2 * PowerModel.CHARGE_TOLERANCE) {
      missing += limited - unlimited;
      firstMissingStage = firstMissingStage < 0 ? k : firstMissingStage;
    }
    return limited;
  }
}
