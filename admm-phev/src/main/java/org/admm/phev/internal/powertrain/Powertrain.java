package org.admm.phev.internal.powertrain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.admm.phev.cycle.Prices;
import org.admm.phev.vehicle.Hybrid;
import org.admm.phev.vehicle.Layout;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.Vehicle;
import org.admm.phev.vehicle.VehicleModel;

/** A vehicle of any layout as every strategy sees it, with the prices that it is driven at. */
public final class Powertrain {
  public final Hybrid vehicle;
  public final Pack pack;
  public final int gears;

  /** The gears times the two states of the engine. */
  public final int options;

  public final double startFuel;
  public final double shiftFuel;
  public final double engineMax;
  public final double auxiliary;

  /** The most that the motor gives on the battery alone, roughly. */
  public final double motorMax;

  /** The fuel per unit of work where the engine is most efficient. */
  public final double bestFuelRatio;

  /** Whether the engine runs wherever it can. */
  public final boolean alwaysOn;

  /** Whether fuel and battery are the paper's quadratics. */
  public final boolean isQuadratic;

  /** The kJ of fuel that cost one unit of the prices. */
  public final double kjPerUnit;

  /** What a kJ that is left in the battery at the end is worth. */
  public final double chargeValue;

  /** Whether the engine may choose its speed. */
  public final boolean hasFreeEngine;

  /**
   * Whether the fuel for a power is the same at every road speed, as it is unless gears link the
   * engine to the wheels.
   */
  public final boolean hasSteadyCurve;

  private final Drivetrain drivetrain;
  private final double chargerEfficiency;
  private final double wear;
  private final double wearSquared;

  public Powertrain(Hybrid vehicle, VehicleModel model, boolean alwaysOn, Prices prices) {
    this.vehicle = vehicle;
    this.alwaysOn = alwaysOn;
    Hybrid.Ratings ratings = vehicle.ratings();
    isQuadratic = model == VehicleModel.FITS;
    if (vehicle instanceof MappedVehicle mapped) {
      drivetrain = new MapDrivetrain(mapped);
      pack = new Pack(mapped.battery(), 1);
      shiftFuel = mapped.gearbox().shiftFuelKj();
      bestFuelRatio = 1 / mapped.bestEngineEfficiency();
      hasFreeEngine =
          !(mapped.layout() instanceof Layout.Parallel
              || mapped.layout() instanceof Layout.FuelCell);
    } else {
      var plain = (Vehicle) vehicle;
      CurveDrivetrain curves =
          isQuadratic ? CurveDrivetrain.ofFits(plain) : CurveDrivetrain.ofTables(plain);
      drivetrain = curves;
      pack =
          Pack.of(
              plain.battery(), isQuadratic ? 1 : Math.sqrt(plain.battery().roundTripEfficiency()));
      shiftFuel = 0;
      bestFuelRatio = curves.bestFuelRatio();
      hasFreeEngine = false;
    }
    hasSteadyCurve =
        !(vehicle instanceof MappedVehicle mapped
            && (mapped.layout() instanceof Layout.Parallel
                || mapped.layout() instanceof Layout.PowerSplit));
    gears = ratings.gears();
    options = 2 * gears;
    startFuel = ratings.startFuelKj();
    engineMax = ratings.engineKw();
    motorMax = Math.min(ratings.motorKw(), pack.mostOut);
    auxiliary = vehicle.auxiliaryKw();
    chargerEfficiency = ratings.chargerEfficiency();
    kjPerUnit = vehicle.fuel().kjPerUnit() / prices.fuel();
    chargeValue = costPerKj(prices.electricity()) / chargerEfficiency;
    wear = costPerKj(prices.wear());
    wearSquared = costPerKj(prices.wearSquared());
  }

  /** Returns the kJ of fuel that cost as much as a kJ at this price for a kWh. */
  public double costPerKj(double perKwh) {
    return perKwh * kjPerUnit / Pack.KJ_PER_KWH;
  }

  /** Returns the fuel of going from one {@link Stage#option} to another. */
  public double switchFuel(int from, int to) {
    return (Stage.gear(from) != Stage.gear(to) ? shiftFuel : 0)
        + (Stage.runs(to) && !Stage.runs(from) ? startFuel : 0);
  }

  public boolean wears() {
    return wear > 0 || wearSquared > 0;
  }

  /** Returns the cost of a second with this power at the battery's terminals. */
  public double wear(double terminals) {
    return wear * Math.abs(terminals) + wearSquared * terminals * terminals;
  }

  /** Returns whether the wheels force the engine to turn at this speed, in first gear. */
  public boolean tiesEngine(double speed) {
    Drivetrain.Source stopped = drivetrain.stopped(speed, 0);
    return stopped == null || stopped.drag() > 0;
  }

  public boolean canDrive(Load load) {
    return any(lines(load));
  }

  static boolean any(List<List<Line>> byOption) {
    for (List<Line> lines : byOption) {
      if (!lines.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the lines that can meet a load, by option. */
  List<List<Line>> lines(Load load) {
    List<List<Line>> byOption = new ArrayList<>(Collections.nCopies(options, List.of()));
    for (int gear = 0; gear < gears && !load.barsEngine(); gear++) {
      byOption.set(Stage.option(gear, true), lines(load, gear, true));
    }
    boolean mustRun = alwaysOn && any(byOption);
    for (int gear = 0; gear < gears && !mustRun; gear++) {
      byOption.set(Stage.option(gear, false), lines(load, gear, false));
    }
    return byOption;
  }

  List<Line> lines(Load load, int gear, boolean runs) {
    Drivetrain.Motor motor = drivetrain.motor(load.speed(), gear);
    Drivetrain.Source stopped =
        load.chargerKw() > 0
            ? Drivetrain.Source.plug(load.chargerKw(), chargerEfficiency)
            : drivetrain.stopped(load.speed(), gear);
    if (motor == null || (!runs && stopped == null)) {
      return List.of();
    }
    List<Line> lines = new ArrayList<>();
    for (Drivetrain.Source source :
        runs ? drivetrain.running(load.speed(), gear) : List.of(stopped)) {
      var line = new Line(this, motor, source, load);
      if (line.isPossible()) {
        lines.add(line);
      }
    }
    return lines;
  }
}
