package org.admm.examples.trip;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.admm.examples.cli.CsvOutput;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.trip.Drive;
import org.admm.phev.trip.Trip;
import org.admm.phev.trip.TripPlan;
import org.admm.phev.vehicle.Layout;
import org.admm.phev.vehicle.MappedVehicle;

/**
 * The file of {@code trip --out}: a row for each second, with the state then and the powers of the
 * step that ends then. The first row is the start, so its powers are zero.
 */
final class TrajectoryCsv {
  private final Map<String, IntFunction<Object>> bySecond = new LinkedHashMap<>();

  private TrajectoryCsv(TripPlan plan) {
    Drive drive = plan.drive();
    Trip trip = plan.trip();
    DriveCycle cycle = trip.cycle();
    double[] fuelKj = new double[cycle.durationSeconds() + 1];
    for (int step = 0; step < cycle.durationSeconds(); step++) {
      fuelKj[step + 1] = fuelKj[step] + drive.fuelKw(step);
    }
    bySecond.put("time_s", second -> second);
    bySecond.put("speed_kmh", second -> 3.6 * cycle.speed(second));
    bySecond.put("soc", drive::soc);
    bySecond.put("fuel_litres", second -> fuelKj[second] / trip.fuelKjPerLitre());
    byStep("demand_kw", trip::demandKw);
    byStep("engine_on", step -> drive.engineOn(step) ? 1 : 0);
    byStep("engine_kw", drive::engineKw);
    byStep("motor_kw", drive::motorKw);
    byStep("brake_kw", drive::brakeKw);
    byStep("battery_kw", drive::batteryKw);
    byStep("fuel_kw", drive::fuelKw);
    bySecond.put("price", second -> plan.price(Math.max(0, second - 1)));
    if (trip.hybrid() instanceof MappedVehicle vehicle) {
      bySecond.put("gear", second -> second == 0 ? 1 : drive.gear(second - 1));
      bySecond.put("fuel_grams", second -> fuelKj[second] / vehicle.fuel().kjPerGram());
      addMachines(drive, vehicle.layout());
    }
    if (IntStream.range(0, cycle.durationSeconds()).anyMatch(step -> cycle.chargerKw(step) > 0)) {
      byStep("plug_kw", drive::plugKw);
    }
  }

  static void write(TripPlan plan, Writer out) throws IOException {
    Map<String, IntFunction<Object>> columns = new TrajectoryCsv(plan).bySecond;
    var csv = new CsvOutput(out, List.copyOf(columns.keySet()));
    for (int second = 0; second <= plan.trip().cycle().durationSeconds(); second++) {
      int row = second;
      csv.row(columns.values().stream().map(column -> column.apply(row)).toArray());
    }
  }

  private void addMachines(Drive drive, Layout layout) {
    if (layout instanceof Layout.WithEngine) {
      byStep("engine_rpm", drive::engineRpm);
      byStep("engine_nm", drive::engineNm);
    }
    if (layout instanceof Layout.Series || layout instanceof Layout.PowerSplit) {
      byStep("generator_kw", drive::generatorKw);
    }
    byStep("motor_rpm", drive::motorRpm);
    byStep("motor_nm", drive::motorNm);
    byStep("battery_a", drive::batteryAmps);
  }

  private void byStep(String heading, IntFunction<Object> ofStep) {
    bySecond.put(heading, second -> second == 0 ? 0 : ofStep.apply(second - 1));
  }
}
