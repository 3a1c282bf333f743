package org.admm.phev.trip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.admm.core.Admm;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.internal.fit.Refinement;
import org.admm.phev.subproblem.CubicRootInputs;
import org.admm.phev.subproblem.ProjectionStates;
import org.admm.phev.vehicle.Petrol;
import org.admm.phev.vehicle.PowerFit;
import org.admm.phev.vehicle.Vehicle;
import org.admm.phev.vehicle.VehicleModel;

/** Recomputes a drive from the vehicle's public figures, and checks every limit. */
final class Audit {
  private static final double SLACK = 1e-5;

  private Audit() {}

  static double kj(double litres) {
    return litres * Petrol.KJ_PER_LITRE;
  }

  static void obeysTheModel(Drive drive) {
    Trip trip = drive.trip();
    Vehicle vehicle = trip.vehicle();
    DriveCycle cycle = trip.cycle();
    PowerFit fuelFit = vehicle.fuelFit();
    PowerFit batteryFit = vehicle.batteryFit();
    double capacity = 3600 * vehicle.battery().capacityKwh();
    double charge = trip.initialSoc() * capacity;
    boolean fits = trip.model() == VehicleModel.FITS;
    double fuel = 0;
    int starts = 0;
    int run = 0;
    for (int k = 0; k < cycle.durationSeconds(); k++) {
      double engine = drive.engineKw(k);
      double motor = drive.motorKw(k);
      double onBoard = cycle.parked(k) ? 0 : vehicle.auxiliaryKw();
      double eta =
          vehicle.motor().efficiency().at(Math.min(1, Math.abs(motor) / vehicle.motor().maxKw()));
      double terminals =
          onBoard
              + (fits
                  ? batteryFit.at(motor) - (cycle.meanSpeed(k) > 0 ? 0 : batteryFit.constant())
                  : motor > 0 ? motor / eta : motor * eta);
      double half = fits ? 1 : Math.sqrt(vehicle.battery().roundTripEfficiency());
      double drawn = terminals > 0 ? terminals / half : terminals * half;
      charge -= drawn;
      double demand =
          vehicle.shaftKw(vehicle.wheelKw(cycle.speed(k), cycle.speed(k + 1), cycle.grade(k)));
      require(Math.abs(engine + motor - drive.brakeKw(k) - demand) < SLACK, "demand", k);
      require(
          demand >= 0
              || engine + motor >= demand * vehicle.regeneration().at(cycle.meanSpeed(k)) - SLACK,
          "fade",
          k);
      require(engine >= 0 && engine <= vehicle.engine().maxKw(), "engine power", k);
      require(Math.abs(motor) <= vehicle.motor().maxKw() + SLACK, "motor power", k);
      require(Math.abs(terminals) <= vehicle.battery().maxKw() + SLACK, "battery power", k);
      require(Math.abs(charge - drive.soc(k + 1) * capacity) < SLACK, "charge", k);
      require(charge >= vehicle.battery().minSoc() * capacity - SLACK, "lowest charge", k);
      require(charge <= vehicle.battery().maxSoc() * capacity + SLACK, "highest charge", k);
      if (drive.engineOn(k)) {
        require(!cycle.parked(k), "parking", k);
        starts += run++ == 0 ? 1 : 0;
        Vehicle.Engine table = vehicle.engine();
        double load = Math.max(engine / table.maxKw(), table.efficiency().powerFractions()[1]);
        fuel += fits ? fuelFit.at(engine) : load * table.maxKw() / table.efficiency().at(load);
      } else {
        require(engine == 0, "stopped engine", k);
        boolean mayStop = run == 0 || run >= trip.minimumRunSeconds();
        require(cycle.parked(k) || (trip.engine() == EngineMode.SWITCHED && mayStop), "stop", k);
        run = 0;
      }
    }
    fuel += starts * vehicle.engine().startFuelKj();
    assertThat(drive.engineStarts()).isEqualTo(starts);
    assertThat(kj(drive.fuelLitres())).isCloseTo(fuel, within(SLACK));
    assertThat(charge).isGreaterThan(trip.finalSoc() * capacity - SLACK);
    assertThat(drive.energyBalance().residual()).isCloseTo(0, within(1e-8));
  }

  private static void require(boolean kept, String what, int step) {
    if (!kept) {
      throw new AssertionError("the " + what + " is wrong at step " + step);
    }
  }

  /** Judges the solver's own drive, before the planner may put the rule's in its place. */
  static void theSolverRivalsTheRule(TripPlan plan, Drive rule) {
    Trip trip = plan.trip();
    Admm admm =
        Admm.builder()
            .settings(TripPlanner.defaultSettings())
            .inputs(CubicRootInputs::new)
            .states(ProjectionStates::new)
            .build();
    double own =
        new Refinement(trip.course, trip.course.leastEnergies()).solve(admm).drive().fuel();
    double ofRule = rule.fuelLitres() * trip.fuelKjPerLitre();
    double start = trip.hybrid().ratings().startFuelKj();
    assertThat(own).isLessThanOrEqualTo(ofRule + start);
    if (ofRule == 0 || own > (1 + 1e-12) * ofRule) {
      assertThat(plan.method()).isEqualTo(TripPlan.RULE);
      assertThat(plan.drive().fuelLitres()).isEqualTo(rule.fuelLitres());
    } else if (own < (1 - 1e-12) * ofRule) {
      assertThat(plan.method()).isNotEqualTo(TripPlan.RULE);
    }
  }
}
