package org.admm.phev.internal.model;

/**
 * The simulated vehicle. Every strategy drives it, so all are charged by the same model, and none
 * can break a limit: a request that would is corrected.
 */
public final class Powertrain implements Trace {
  public int engineState = EngineState.OFF;

  private final Course course;
  private final boolean[] running;
  private final double[] enginePower;
  private final double[] charges;
  private double fuel;
  private int starts;
  private double missing;
  private int firstMissingStage = -1;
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

  @Override
  public double charge(int k) {
    return charges[k];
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

  @Override
  public double fuel() {
    return fuel;
  }

  @Override
  public double fuel(int k) {
    boolean started = k == 0 || !running[k - 1];
    return running[k] ? model.fuel(enginePower[k]) + (started ? model.startFuel : 0) : 0;
  }

  @Override
  public int starts() {
    return starts;
  }

  @Override
  public int shifts() {
    return 0;
  }

  @Override
  public boolean running(int k) {
    return running[k];
  }

  @Override
  public int gear(int k) {
    return 0;
  }

  @Override
  public double enginePower(int k) {
    return enginePower[k];
  }

  @Override
  public double electricLoss(int k, boolean moving) {
    double power = motorPower(k);
    return model.beta2 * power * power + (moving ? model.beta0 : 0);
  }

  @Override
  public double soc(int k) {
    return charges[k] / model.capacity;
  }

  @Override
  public double missing() {
    return missing;
  }

  @Override
  public int firstMissingStage() {
    return firstMissingStage;
  }

  /** The motor stops generating into a full battery, and stops drawing on an empty one. */
  @Override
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
