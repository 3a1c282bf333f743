package org.admm.examples.report;

import static org.admm.examples.report.page.Numbers.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.admm.examples.report.page.ContourMap;
import org.admm.examples.report.page.Numbers;
import org.admm.examples.report.page.Page;
import org.admm.phev.trip.Drive;
import org.admm.phev.trip.EnergyBalance;
import org.admm.phev.vehicle.Layout;
import org.admm.phev.vehicle.MachineMap;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.TorqueLimit;

/** Where each strategy runs the engine and the motor, on their maps of efficiency. */
record OperatingPoints(MappedVehicle vehicle, List<Strategy> strategies) {
  private static final double RPM_PER_RAD_S = 30 / Math.PI;
  private static final double HEADROOM = 1.08;

  /** The contours, in points of efficiency below the best. They are closest where it matters. */
  private static final int[] BELOW_BEST = {22, 16, 11, 8, 6, 4, 3, 2, 1, 0};

  void addTo(Page page) {
    if (vehicle.layout() instanceof Layout.WithEngine) {
      page.heading("Where the engine runs")
          .paragraph("A larger dot stands for more seconds. The line is the torque limit.")
          .contourMaps(
              map(
                  "Engine",
                  vehicle.engine().torqueLimit(),
                  vehicle::engineEfficiency,
                  vehicle.bestEngineEfficiency()),
              strategies.stream().map(OperatingPoints::ofEngine).toList());
    }
    page.heading("Where the motor runs")
        .paragraph(
            "The seconds of driving, and then those of generating, each on its half of the map.");
    addMotor(page, "Driving", 1);
    addMotor(page, "Generating", -1);
  }

  private void addMotor(Page page, String what, int sign) {
    MachineMap efficiency = vehicle.motor().efficiencyMap();
    double best =
        Arrays.stream(efficiency.values()).flatMapToDouble(Arrays::stream).max().orElseThrow();
    List<ContourMap.Points> sets = new ArrayList<>();
    for (Strategy strategy : strategies) {
      Drive drive = strategy.drive();
      List<ContourMap.Point> places =
          places(
              drive,
              step -> sign * drive.motorKw(step) > 0,
              drive::motorRpm,
              step -> sign * drive.motorNm(step));
      sets.add(
          new ContourMap.Points(
              strategy.name(),
              what.toLowerCase(Locale.ROOT) + " for " + Numbers.clock(places.size()),
              strategy.colour(),
              places));
    }
    page.contourMaps(
        map(
            "Motor",
            vehicle.motor().torqueLimit(),
            (speed, torque) -> efficiency.at(speed, sign * torque),
            best),
        sets);
  }

  private static ContourMap map(
      String machine, TorqueLimit limit, DoubleBinaryOperator efficiency, double best) {
    double[] speeds = limit.speedRadS();
    double slowest = speeds[0];
    double fastest = speeds[speeds.length - 1];
    return new ContourMap(
        new ContourMap.Span(
            machine + " speed, rpm", RPM_PER_RAD_S * slowest, RPM_PER_RAD_S * fastest),
        new ContourMap.Span(
            "Torque, Nm", 0, HEADROOM * Arrays.stream(limit.torqueNm()).max().orElseThrow()),
        rpm -> limit.at(Math.max(slowest, Math.min(fastest, rpm / RPM_PER_RAD_S))),
        (rpm, torque) -> 100 * efficiency.applyAsDouble(rpm / RPM_PER_RAD_S, torque),
        Arrays.stream(BELOW_BEST)
            .map(below -> (int) (100 * best) - below)
            .filter(level -> level > 0)
            .boxed()
            .toList(),
        "Efficiency in %, at least:");
  }

  private static ContourMap.Points ofEngine(Strategy strategy) {
    Drive drive = strategy.drive();
    List<ContourMap.Point> places =
        places(drive, drive::engineOn, drive::engineRpm, drive::engineNm);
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

  private static List<ContourMap.Point> places(
      Drive drive, IntPredicate works, IntToDoubleFunction rpm, IntToDoubleFunction torque) {
    return IntStream.range(0, drive.trip().cycle().durationSeconds())
        .filter(works)
        .mapToObj(step -> new ContourMap.Point(rpm.applyAsDouble(step), torque.applyAsDouble(step)))
        .toList();
  }
}
