package org.admm.examples.trip;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.admm.examples.cli.CsvOutput;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.trip.Drive;
import org.admm.phev.trip.TripPlan;

/**
 * The file of {@code trip --out}: a row for each second, with the state then and the powers of the
 * step that ends then. The first row is the start, so its powers are zero. A vehicle with maps adds
 * the gear.
 */
final class TrajectoryCsv {
  private static final List<String> HEADER =
      List.of(
          "time_s",
          "speed_kmh",
          "soc",
          "fuel_litres",
          "demand_kw",
          "engine_on",
          "engine_kw",
          "motor_kw",
          "brake_kw",
          "battery_kw",
          "fuel_kw",
          "price");

  private TrajectoryCsv() {}

  static void write(TripPlan plan, Writer out) throws IOException {
    Drive drive = plan.drive();
    DriveCycle cycle = plan.trip().cycle();
    boolean geared = plan.trip().mappedVehicle().isPresent();
    var csv =
        new CsvOutput(
            out, geared ? Stream.concat(HEADER.stream(), Stream.of("gear")).toList() : HEADER);
    row(
        csv,
        geared,
        1,
        0,
        3.6 * cycle.speed(0),
        drive.soc(0),
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        plan.price(0));
    double fuelKj = 0;
    for (int step = 0; step < cycle.durationSeconds(); step++) {
      fuelKj += drive.fuelKw(step);
      row(
          csv,
          geared,
          drive.gear(step),
          step + 1,
          3.6 * cycle.speed(step + 1),
          drive.soc(step + 1),
          fuelKj / plan.trip().fuelKjPerLitre(),
          plan.trip().demandKw(step),
          drive.engineOn(step) ? 1 : 0,
          drive.engineKw(step),
          drive.motorKw(step),
          drive.brakeKw(step),
          drive.batteryKw(step),
          drive.fuelKw(step),
          plan.price(step));
    }
  }

  private static void row(CsvOutput csv, boolean geared, int gear, Object... cells)
      throws IOException {
    csv.row(geared ? Stream.concat(Stream.of(cells), Stream.of(gear)).toArray() : cells);
  }
}
