package org.admm.examples.vehicle;

import static org.admm.examples.report.page.Numbers.fixed;
import static org.admm.examples.report.page.Numbers.significant;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import org.admm.examples.cli.JsonOutput;
import org.admm.examples.cli.TextTable;
import org.admm.phev.io.MapFile;
import org.admm.phev.vehicle.Hybrid;
import org.admm.phev.vehicle.Layout;
import org.admm.phev.vehicle.MachineMap;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.PowerFit;
import org.admm.phev.vehicle.RoadLoad;
import org.admm.phev.vehicle.TorqueLimit;
import org.admm.phev.vehicle.Vehicle;

/**
 * What {@code admm vehicle} shows of each vehicle: its main figures, and its fits if it has any.
 */
public final class VehicleFigures {
  private VehicleFigures() {}

  static void put(JsonOutput json, VehicleChoice choice) {
    Hybrid vehicle = choice.vehicle();
    Hybrid.Ratings ratings = vehicle.ratings();
    RoadLoad load = vehicle.roadLoad();
    json.put("id", choice.id())
        .put("name", vehicle.name())
        .put("layout", layout(vehicle))
        .put("massKg", load.massKg())
        .put("engineKw", ratings.engineKw())
        .put("motorKw", ratings.motorKw())
        .put("batteryKw", ratings.batteryKw())
        .put("batteryKwh", ratings.batteryKwh())
        .put("minSoc", ratings.minSoc())
        .put("maxSoc", ratings.maxSoc())
        .put("gears", ratings.gears())
        .putObject("roadLoad", si -> si.put("a", load.a()).put("b", load.b()).put("c", load.c()));
    FitOutput.put(json, vehicle);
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
      Hybrid vehicle = choice.vehicle();
      Hybrid.Ratings ratings = vehicle.ratings();
      figures.add(
          vehicle.name() + (choice.id() == null ? "" : " (" + choice.id() + ")"),
          fixed(vehicle.roadLoad().massKg(), 0),
          significant(ratings.engineKw(), 3),
          significant(ratings.motorKw(), 3),
          significant(ratings.batteryKw(), 3),
          significant(ratings.batteryKwh(), 3),
          fixed(100 * ratings.minSoc(), 0) + "-" + fixed(100 * ratings.maxSoc(), 0) + "%",
          Integer.toString(ratings.gears()));
      if (vehicle instanceof Vehicle curves) {
        addFit(fits, vehicle.name(), "fuel", curves.fuelFit());
        addFit(fits, "", "battery", curves.batteryFit());
      }
    }
    figures.print(out);
    if (choices.stream().anyMatch(choice -> choice.vehicle() instanceof Vehicle)) {
      out.println();
      fits.print(out);
    }
    for (VehicleChoice choice : choices) {
      if (choice.vehicle() instanceof MappedVehicle mapped) {
        printMaps(out, mapped);
        choice.tables().forEach((field, table) -> printTable(out, field, table));
      }
    }
  }

  private static void printMaps(PrintWriter out, MappedVehicle vehicle) {
    RoadLoad load = vehicle.body();
    out.printf("%n%s%n", TextTable.printable(vehicle.name()));
    printLayout(out, vehicle);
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

  /** Returns the layout's name in a vehicle file. */
  public static String layout(Hybrid vehicle) {
    if (!(vehicle instanceof MappedVehicle mapped) || mapped.layout() instanceof Layout.Parallel) {
      return "parallel";
    }
    return mapped.layout() instanceof Layout.PowerSplit ? "power-split" : "series";
  }

  private static void printLayout(PrintWriter out, MappedVehicle vehicle) {
    String best = "at best " + fixed(100 * vehicle.bestEngineEfficiency(), 1) + "% efficient";
    Layout layout = vehicle.layout();
    if (layout instanceof Layout.FuelCell cell) {
      out.printf(
          "  Fuel cell  %s to %s kW; %s%n",
          significant(cell.powerKw().get(0), 3), significant(cell.maxKw(), 3), best);
      return;
    }
    out.printf(
        "  Engine     %s; %s%n",
        machine(vehicle.engine().torqueLimit(), vehicle.engine().fuelMap()), best);
    if (layout instanceof Layout.Series series) {
      printGenerator(
          out,
          series.generator(),
          "in series, at " + significant(series.ratio(), 3) + " times the engine's speed");
    } else if (layout instanceof Layout.PowerSplit split) {
      printGenerator(
          out,
          split.generator(),
          "on the sun of a power-split, with ring to sun " + significant(split.ringToSun(), 3));
    } else if (layout instanceof Layout.Parallel parallel) {
      out.printf(
          "  Clutch     %s; %s%n",
          parallel.launchClutch() ? "slips to pull away" : "does not slip",
          parallel.dragTorque() == null ? "frees the stopped engine" : "the stopped engine drags");
    }
  }

  private static void printGenerator(PrintWriter out, Layout.Generator generator, String link) {
    out.printf(
        "  Generator  %s; %s%n", machine(generator.torqueLimit(), generator.efficiencyMap()), link);
  }
}
