package org.admm.examples.report;

import static org.admm.examples.report.page.Numbers.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.admm.examples.report.page.ContourMap;
import org.admm.examples.report.page.Numbers;
import org.admm.examples.report.page.Page;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.trip.Drive;
import org.admm.phev.trip.EnergyBalance;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.TorqueLimit;

/** Where each strategy runs the engine, on its map of efficiency. */
final class OperatingPoints {
  private static final double RPM_PER_RAD_S = 30 / Math.PI;
  private static final double HEADROOM = 1.08;

  /** The contours, in points of efficiency below the best. They are closest where it matters. */
  private static final int[] BELOW_BEST = {22, 16, 11, 8, 6, 4, 3, 2, 1, 0};

  private final MappedVehicle vehicle;

  OperatingPoints(MappedVehicle vehicle) {
    this.vehicle = vehicle;
  }

  void addTo(Page page, List<Strategy> strategies) {
    TorqueLimit limit = vehicle.engine().torqueLimit();
    double[] speeds = limit.speedRadS();
    double slowest = speeds[0];
    double fastest = speeds[speeds.length - 1];
    int best = (int) (100 * vehicle.bestEngineEfficiency());
    var map =
        new ContourMap(
            new ContourMap.Span(
                "Engine speed, rpm", RPM_PER_RAD_S * slowest, RPM_PER_RAD_S * fastest),
            new ContourMap.Span(
                "Torque, Nm", 0, HEADROOM * Arrays.stream(limit.torqueNm()).max().orElseThrow()),
            rpm -> limit.at(Math.max(slowest, Math.min(fastest, rpm / RPM_PER_RAD_S))),
            (rpm, torque) -> 100 * vehicle.engineEfficiency(rpm / RPM_PER_RAD_S, torque),
            Arrays.stream(BELOW_BEST)
                .map(below -> best - below)
                .filter(level -> level > 0)
                .boxed()
                .toList(),
            "Efficiency in %, at least:");
    page.heading("Where the engine runs")
        .paragraph("A larger dot stands for more seconds. The line is the torque limit.")
        .contourMaps(map, strategies.stream().map(this::points).toList());
  }

  private ContourMap.Points points(Strategy strategy) {
    Drive drive = strategy.drive();
    DriveCycle cycle = drive.trip().cycle();
    List<ContourMap.Point> places = new ArrayList<>();
    for (int step = 0; step < cycle.durationSeconds(); step++) {
      if (drive.engineOn(step)) {
        double speed = vehicle.gearbox().shaftRadS(drive.gear(step), cycle.meanSpeed(step));
        places.add(
            new ContourMap.Point(
                RPM_PER_RAD_S * speed, speed > 0 ? 1000 * drive.engineKw(step) / speed : 0));
      }
    }
    EnergyBalance energy = drive.energyBalance();
    String note =
        places.isEmpty()
            ? "never runs the engine"
            : "runs it for "
                + Numbers.clock(places.size())
                + ", at "
                + fixed(100 * (1 - energy.engineLoss() / energy.fuel()), 1)
                + "% overall";
    return new ContourMap.Points(strategy.name(), note, strategy.colour(), places);
  }
}
