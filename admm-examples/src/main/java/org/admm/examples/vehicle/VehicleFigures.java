package org.admm.examples.vehicle;

import static org.admm.examples.report.page.Numbers.fixed;
import static org.admm.examples.report.page.Numbers.significant;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import org.admm.examples.cli.JsonOutput;
import org.admm.examples.cli.TextTable;
import org.admm.phev.io.MapFile;
import org.admm.phev.vehicle.MachineMap;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.PowerFit;
import org.admm.phev.vehicle.RoadLoad;
import org.admm.phev.vehicle.TorqueLimit;
import org.admm.phev.vehicle.Vehicle;

/**
 * What {@code admm vehicle} shows of each vehicle: its main figures, and its fits if it has any.
 */
final class VehicleFigures {
  private VehicleFigures() {}

  static void put(JsonOutput json, VehicleChoice choice) {
    Vehicle vehicle = choice.vehicle();
    RoadLoad load = roadLoad(choice);
    json.put("id", choice.id())
        .put("name", vehicle.name())
        .put("massKg", load.massKg())
        .put("engineKw", vehicle.engine().maxKw())
        .put("motorKw", vehicle.motor().maxKw())
        .put("batteryKw", vehicle.battery().maxKw())
        .put("batteryKwh", vehicle.battery().capacityKwh())
        .put("minSoc", vehicle.battery().minSoc())
        .put("maxSoc", vehicle.battery().maxSoc())
        .put("gears", gears(choice))
        .putObject("roadLoad", si -> si.put("a", load.a()).put("b", load.b()).put("c", load.c()));
    FitOutput.put(json, vehicle, choice.mapped() != null);
    json.putObject(
        "readAs", maps -> choice.tables().forEach((field, table) -> putTable(maps, field, table)));
  }

  private static void putTable(JsonOutput maps, String field, MapFile table) {
    maps.putObject(field, json -> table.readAs().forEach(json.put("file", table.name())::put));
  }

  static void print(PrintWriter out, List<VehicleChoice> choices) {
    var figures =
        new TextTable(
            1,
            "Vehicle",
            "Mass kg",
            "Engine kW",
            "Motor kW",
            "Battery kW",
            "Battery kWh",
            "Charge",
            "Gears");
    var fits = new TextTable(3, "Vehicle", "Power", "In kW, for P kW out", "Rms error", "Largest");
    for (VehicleChoice choice : choices) {
      Vehicle vehicle = choice.vehicle();
      Vehicle.Battery battery = vehicle.battery();
      figures.add(
          vehicle.name() + (choice.id() == null ? "" : " (" + choice.id() + ")"),
          fixed(vehicle.body().massKg(), 0),
          significant(vehicle.engine().maxKw(), 3),
          significant(vehicle.motor().maxKw(), 3),
          significant(battery.maxKw(), 3),
          significant(battery.capacityKwh(), 3),
          fixed(100 * battery.minSoc(), 0) + "-" + fixed(100 * battery.maxSoc(), 0) + "%",
          Integer.toString(gears(choice)));
      if (choice.mapped() == null) {
        addFit(fits, vehicle.name(), "fuel", vehicle.fuelFit());
        addFit(fits, "", "battery", vehicle.batteryFit());
      }
    }
    figures.print(out);
    if (choices.stream().anyMatch(choice -> choice.mapped() == null)) {
      out.println();
      fits.print(out);
    }
    for (VehicleChoice choice : choices) {
      MappedVehicle mapped = choice.mapped();
      if (mapped != null) {
        printMaps(out, mapped);
        choice.tables().forEach((field, table) -> printTable(out, field, table));
      }
    }
  }

  private static void printMaps(PrintWriter out, MappedVehicle vehicle) {
    RoadLoad load = vehicle.body();
    out.printf("%n%s%n", TextTable.printable(vehicle.name()));
    out.printf(
        "  Engine     %s; at best %s%% efficient%n",
        machine(vehicle.engine().torqueLimit(), vehicle.engine().fuelMap()),
        fixed(100 * vehicle.bestEngineEfficiency(), 1));
    out.printf(
        "  Motor      %s%n",
        machine(vehicle.motor().torqueLimit(), vehicle.motor().efficiencyMap()));
    out.printf(
        "  Road load  A = %s N, B = %s N/(m/s), C = %s N/(m/s)^2%n",
        significant(load.a(), 4), significant(load.b(), 4), significant(load.c(), 4));
    out.printf("  Top speed  %s km/h, by the motor's speed%n", fixed(3.6 * vehicle.topSpeed(), 0));
  }

  private static void printTable(PrintWriter out, String field, MapFile table) {
    out.printf("  %s, from %s%n", field, TextTable.printable(table.name()));
    table.readAs().forEach((topic, fact) -> out.printf("    %-8s %s%n", topic, fact));
  }

  private static String machine(TorqueLimit limit, MachineMap map) {
    double[] speeds = limit.speedRadS();
    return "%s to %s rpm, up to %s Nm; a map of %s speeds by %s torques"
        .formatted(
            fixed(speeds[0] * 30 / Math.PI, 0),
            fixed(speeds[speeds.length - 1] * 30 / Math.PI, 0),
            significant(Arrays.stream(limit.torqueNm()).max().orElseThrow(), 3),
            map.speedRadS().length,
            map.torqueNm().length);
  }

  private static void addFit(TextTable table, String vehicle, String power, PowerFit fit) {
    table.add(
        vehicle,
        power,
        "%s P^2 + %s P + %s"
            .formatted(
                significant(fit.quadratic(), 3),
                significant(fit.linear(), 4),
                significant(fit.constant(), 4)),
        fixed(100 * fit.rmsError(), 1) + "%",
        fixed(100 * fit.maxError(), 1) + "%");
  }

  private static RoadLoad roadLoad(VehicleChoice choice) {
    MappedVehicle mapped = choice.mapped();
    return mapped == null ? RoadLoad.of(choice.vehicle().body()) : mapped.body();
  }

  private static int gears(VehicleChoice choice) {
    MappedVehicle mapped = choice.mapped();
    return mapped == null ? 1 : mapped.gearbox().ratios().size();
  }
}
