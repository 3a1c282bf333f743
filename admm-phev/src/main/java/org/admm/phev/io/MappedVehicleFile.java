package org.admm.phev.io;

import java.util.Arrays;
import java.util.Locale;
import org.admm.phev.vehicle.BatteryCircuit;
import org.admm.phev.vehicle.MachineMap;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.RoadLoad;
import org.admm.phev.vehicle.TorqueLimit;

/** Reads the vehicle file, version 2. */
final class MappedVehicleFile {
  private MappedVehicleFile() {}

  static MappedVehicle read(JsonSection root, String fileName, MapField maps) {
    root.allowing(
        "$schema",
        "version",
        "name",
        "auxiliaryKw",
        "transmissionEfficiency",
        "body",
        "fuel",
        "gearbox",
        "engine",
        "motor",
        "battery");
    MappedVehicle.Fuel fuel = fuel(root.section("fuel"));
    return root.checked(
        () ->
            new MappedVehicle(
                root.text("name", fileName),
                roadLoad(root.section("body")),
                fuel,
                gearbox(root.section("gearbox")),
                engine(root.section("engine"), fuel, maps),
                motor(root.section("motor"), maps),
                battery(root.section("battery")),
                root.number("auxiliaryKw"),
                root.number("transmissionEfficiency")));
  }

  private static RoadLoad roadLoad(JsonSection body) {
    if (!body.has("coastDown")) {
      body.allowing("massKg", "dragCoefficient", "frontalAreaM2", "rollingResistance", "coastDown");
      return RoadLoad.of(CurveVehicleFile.body(body));
    }
    body.allowing("massKg", "coastDown");
    JsonSection test = body.section("coastDown").allowing("units", "a", "b", "c");
    String units = test.text("units", "").toLowerCase(Locale.ROOT);
    if (!units.equals("si") && !units.equals("epa")) {
      throw test.fault("units", "must be \"si\", for N and m/s, or \"epa\", for lbf and mph");
    }
    double mass = body.checked(() -> RoadLoad.coastDown(body.number("massKg"), 0, 0, 0)).massKg();
    double a = test.number("a");
    double b = test.number("b");
    double c = test.number("c");
    return test.checked(
        () ->
            units.equals("si")
                ? RoadLoad.coastDown(mass, a, b, c)
                : RoadLoad.epaCoastDown(mass, a, b, c));
  }

  private static MappedVehicle.Fuel fuel(JsonSection fuel) {
    fuel.allowing("kjPerGram", "gramsPerLitre");
    return fuel.checked(
        () -> new MappedVehicle.Fuel(fuel.number("kjPerGram"), fuel.number("gramsPerLitre")));
  }

  private static MappedVehicle.Gearbox gearbox(JsonSection gearbox) {
    gearbox.allowing("ratios", "wheelRadiusM", "shiftFuelKj");
    return gearbox.checked(
        () ->
            new MappedVehicle.Gearbox(
                Arrays.stream(gearbox.numbers("ratios")).boxed().toList(),
                gearbox.number("wheelRadiusM"),
                gearbox.number("shiftFuelKj")));
  }

  private static MappedVehicle.Engine engine(
      JsonSection engine, MappedVehicle.Fuel fuel, MapField maps) {
    engine.allowing("startFuelKj", "torqueLimit", "fuelMap");
    TorqueLimit limit = limit(engine.section("torqueLimit"));
    MachineMap map = maps.read(engine, "fuelMap", limit, fuel);
    double startFuel = engine.number("startFuelKj", CurveVehicleFile.USUAL_START_FUEL_KJ);
    return engine.checked(() -> new MappedVehicle.Engine(limit, map, startFuel));
  }

  private static MappedVehicle.Motor motor(JsonSection motor, MapField maps) {
    motor.allowing("ratio", "torqueLimit", "efficiencyMap");
    TorqueLimit limit = limit(motor.section("torqueLimit"));
    MachineMap map = maps.read(motor, "efficiencyMap", limit, null);
    return motor.checked(() -> new MappedVehicle.Motor(motor.number("ratio"), limit, map));
  }

  private static TorqueLimit limit(JsonSection limit) {
    limit.allowing("speedRadS", "speedRpm", "torqueNm");
    return limit.checked(() -> new TorqueLimit(MapField.speeds(limit), limit.numbers("torqueNm")));
  }

  private static MappedVehicle.Battery battery(JsonSection battery) {
    battery.allowing("maxKw", "minSoc", "maxSoc", "circuit");
    JsonSection cells =
        battery
            .section("circuit")
            .allowing("capacityAh", "soc", "volts", "dischargeOhms", "chargeOhms");
    BatteryCircuit circuit =
        cells.checked(
            () ->
                new BatteryCircuit(
                    cells.number("capacityAh"),
                    cells.numbers("soc"),
                    cells.numbers("volts"),
                    cells.numbers("dischargeOhms"),
                    cells.numbers("chargeOhms")));
    return battery.checked(
        () ->
            new MappedVehicle.Battery(
                circuit,
                battery.number("maxKw"),
                battery.number("minSoc"),
                battery.number("maxSoc")));
  }
}
