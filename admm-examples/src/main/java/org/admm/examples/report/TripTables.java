package org.admm.examples.report;

import static org.admm.examples.report.page.Numbers.fixed;
import static org.admm.examples.report.page.Numbers.significant;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.admm.examples.report.page.Figure;
import org.admm.examples.report.page.Numbers;
import org.admm.examples.report.page.Page;
import org.admm.phev.trip.Drive;
import org.admm.phev.trip.EnergyBalance;
import org.admm.phev.vehicle.Hybrid;
import org.admm.phev.vehicle.Layout;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.RoadLoad;
import org.admm.phev.vehicle.VehicleModel;

/** The tables of a trip's page. */
final class TripTables {
  private final List<Strategy> strategies;
  private final Drive plan;

  /** The plan is the first of the strategies. */
  TripTables(List<Strategy> strategies) {
    this.strategies = strategies;
    plan = strategies.get(0).drive();
  }

  void addComparison(Page page) {
    var units = new TripUnits(plan.trip());
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("Fuel, " + units.fuelUnit(), units::fuel));
    rows.add(row("Final charge, %", drive -> fixed(100 * drive.finalSoc(), 1)));
    rows.add(
        row(
            units.isPriced()
                ? ("Cost " + units.costUnit()).strip()
                : "Corrected fuel, " + units.fuelUnit(),
            drive -> fixed(units.beside(drive, plan), 3)));
    rows.add(row("CO₂ at the tailpipe, kg", drive -> fixed(drive.tailpipeCo2Kg(), 3)));
    rows.add(row("Engine starts", drive -> Numbers.count(drive.engineStarts())));
    rows.add(row("Shortest, median and longest run, s", TripTables::runs));
    if (plan.trip().hybrid().ratings().gears() > 1) {
      rows.add(row("Gear shifts", drive -> Numbers.count(drive.gearShifts())));
      rows.add(row("Shifts per minute", drive -> fixed(drive.shiftsPerMinute(), 1)));
    }
    page.heading("Strategies")
        .paragraph(
            "CD-CS drives on the battery until it is low and then holds its charge. ECMS weighs fuel against battery energy by one factor, which is tuned to this trip."
                + (has("A-ECMS") ? " A-ECMS adapts its factor as it goes." : "")
                + (has("DP") ? " DP is dynamic programming over a grid of charge." : "")
                + (units.isPriced()
                    ? " The saving compares the cost."
                    : " The saving compares fuel corrected to one final charge. Charge that a baseline leaves unused earns no correction."))
        .table(header(""), rows);
  }

  private boolean has(String name) {
    return strategies.stream().anyMatch(strategy -> strategy.name().equals(name));
  }

  private static String runs(Drive drive) {
    int[] runs = TripUnits.runSeconds(drive);
    return runs.length == 0 ? Numbers.NONE : runs[0] + ", " + runs[1] + ", " + runs[2];
  }

  void addEnergyBalance(Page page) {
    List<EnergyBalance> balances =
        strategies.stream().map(strategy -> strategy.drive().energyBalance()).toList();
    BiFunction<String, ToDoubleFunction<EnergyBalance>, List<String>> row =
        (name, part) ->
            cells(name, balances.stream().map(balance -> fixed(part.applyAsDouble(balance), 3)));
    page.heading("Energy balance")
        .paragraph(
            "What comes from fuel, battery and plugs equals what goes to the rest. The work at the wheels is net of what they give back.")
        .table(
            header("kWh"),
            List.of(
                row.apply("From fuel", EnergyBalance::fuel),
                row.apply("From the battery", EnergyBalance::battery),
                row.apply("From plugs", EnergyBalance::plug),
                row.apply("To the wheels", EnergyBalance::wheels),
                row.apply("To the auxiliaries", EnergyBalance::auxiliaries),
                row.apply("Lost in the engine", EnergyBalance::engineLoss),
                row.apply("Lost in electric machines and battery", EnergyBalance::electricLoss),
                row.apply("Lost in the transmission", EnergyBalance::transmissionLoss),
                row.apply("Lost in the brakes", EnergyBalance::brakes)));
  }

  void addVehicle(Page page) {
    Hybrid.Ratings ratings = plan.trip().hybrid().ratings();
    Optional<MappedVehicle> mapped = plan.trip().mappedVehicle();
    RoadLoad load = plan.trip().hybrid().roadLoad();
    double cruise = 100 / 3.6;
    List<Figure> figures = new ArrayList<>();
    figures.add(
        new Figure(
            "Mass",
            fixed(load.massKg(), 0),
            "kg",
            significant(load.wheelKw(cruise, cruise, 0), 3) + " kW holds 100 km/h"));
    figures.add(
        new Figure(
            mapped.filter(vehicle -> vehicle.layout() instanceof Layout.FuelCell).isPresent()
                ? "Fuel cell"
                : "Engine",
            significant(ratings.engineKw(), 3),
            "kW",
            "a start costs " + significant(ratings.startFuelKj(), 3) + " kJ"));
    figures.add(
        new Figure(
            "Motor",
            significant(ratings.motorKw(), 3),
            "kW",
            "the battery gives " + significant(ratings.batteryKw(), 3) + " kW"));
    figures.add(
        new Figure(
            "Battery size",
            significant(ratings.batteryKwh(), 3),
            "kWh",
            "used from "
                + fixed(100 * ratings.minSoc(), 0)
                + "% to "
                + fixed(100 * ratings.maxSoc(), 0)
                + "%"));
    mapped
        .map(MappedVehicle::gearbox)
        .filter(box -> box.ratios().size() > 1)
        .ifPresent(
            box ->
                figures.add(
                    new Figure(
                        "Gears",
                        Numbers.count(box.ratios().size()),
                        "",
                        "a shift costs " + significant(box.shiftFuelKj(), 3) + " kJ")));
    page.heading("The vehicle")
        .paragraph(
            mapped.isPresent()
                ? "Fuel, charge and the certified gap all hold for its maps and its battery circuit, not for a fit."
                : plan.trip().model() == VehicleModel.TABLES
                    ? "Fuel, charge and the certified gap all hold for its tables of efficiency, not for a fit."
                    : "Fuel, charge and the certified gap all hold for quadratic fits to its tables of efficiency.")
        .figures(figures);
  }

  private List<String> header(String corner) {
    return cells(corner, strategies.stream().map(Strategy::name));
  }

  private List<String> row(String name, Function<Drive, String> cell) {
    return cells(name, strategies.stream().map(Strategy::drive).map(cell));
  }

  private static List<String> cells(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toList();
  }
}
