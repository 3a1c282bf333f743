package org.admm.phev.io;

import java.util.Arrays;
import java.util.Locale;
import org.admm.phev.vehicle.Layout;
import org.admm.phev.vehicle.MachineMap;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.TorqueLimit;

/** Reads the fields of a vehicle file that say what its engine or fuel cell drives. */
record LayoutFields(JsonSection root, MappedVehicle.Fuel fuel, MapField maps) {
  Layout read() {
    return switch (root.text("layout", "parallel")
        .strip()
        .toLowerCase(Locale.ROOT)
        .replaceAll("[ _]", "-")) {
      case "parallel" -> parallel();
      case "series" -> root.has("fuelCell") ? fuelCell() : series();
      case "power-split" -> powerSplit();
      default -> throw root.fault("layout", "must be \"parallel\", \"series\" or \"power-split\"");
    };
  }

  private Layout parallel() {
    refuse("a parallel hybrid; set \"layout\"", "generator", "planetary", "fuelCell");
    JsonSection engine =
        root.section("engine")
            .allowing("startFuelKj", "torqueLimit", "fuelMap", "launchClutch", "dragTorque");
    return new Layout.Parallel(
        engine(engine),
        engine.flag("launchClutch"),
        engine.has("dragTorque") ? MappedVehicleFile.limit(engine.section("dragTorque")) : null);
  }

  private Layout series() {
    refuse("a series hybrid", "planetary");
    MappedVehicle.Engine engine = freeEngine();
    JsonSection generator =
        root.section("generator").allowing("ratio", "torqueLimit", "efficiencyMap");
    return generator.checked(
        () -> new Layout.Series(engine, generator(generator), generator.number("ratio")));
  }

  private Layout powerSplit() {
    refuse("a power-split hybrid", "fuelCell");
    MappedVehicle.Engine engine = freeEngine();
    Layout.Generator generator =
        generator(root.section("generator").allowing("torqueLimit", "efficiencyMap"));
    JsonSection planetary = root.section("planetary").allowing("ringToSun");
    return planetary.checked(
        () -> new Layout.PowerSplit(engine, generator, planetary.number("ringToSun")));
  }

  private Layout fuelCell() {
    refuse("a vehicle with a fuelCell", "engine", "generator", "planetary");
    JsonSection cell =
        root.section("fuelCell").allowing("startFuelKj", "powerKw", "gramsPerSecond");
    return cell.checked(
        () ->
            new Layout.FuelCell(
                Arrays.stream(cell.numbers("powerKw")).boxed().toList(),
                Arrays.stream(cell.numbers("gramsPerSecond")).boxed().toList(),
                cell.number("startFuelKj", CurveVehicleFile.USUAL_START_FUEL_KJ)));
  }

  private MappedVehicle.Engine freeEngine() {
    return engine(root.section("engine").allowing("startFuelKj", "torqueLimit", "fuelMap"));
  }

  private MappedVehicle.Engine engine(JsonSection engine) {
    TorqueLimit limit = MappedVehicleFile.limit(engine.section("torqueLimit"));
    MachineMap map = maps.read(engine, "fuelMap", limit, fuel);
    double startFuel = engine.number("startFuelKj", CurveVehicleFile.USUAL_START_FUEL_KJ);
    return engine.checked(() -> new MappedVehicle.Engine(limit, map, startFuel));
  }

  private Layout.Generator generator(JsonSection generator) {
    TorqueLimit limit = MappedVehicleFile.limit(generator.section("torqueLimit"));
    MachineMap map = maps.read(generator, "efficiencyMap", limit, null);
    return generator.checked(() -> new Layout.Generator(limit, map));
  }

  private void refuse(String owner, String... fields) {
    for (String field : fields) {
      if (root.has(field)) {
        throw root.fault(field, "is no part of " + owner);
      }
    }
  }
}
