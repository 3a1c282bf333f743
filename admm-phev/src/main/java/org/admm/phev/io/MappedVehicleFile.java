package org.admm.phev.io;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.admm.phev.vehicle.BatteryCircuit;
import org.admm.phev.vehicle.MachineMap;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.RoadLoad;
import org.admm.phev.vehicle.TorqueLimit;

/** Reads the vehicle file, versions 2 and 3. */
final class MappedVehicleFile {
  private MappedVehicleFile() {}

  static MappedVehicle read(JsonSection root, String fileName, MapField maps) {
    if (root.number("version") == 2) {
      refuseVersionThree(root);
    }
    root.allowing(
        "$schema",
        "version",
        "name",
        "layout",
        "auxiliaryKw",
        "transmissionEfficiency",
        "body",
        "fuel",
        "gearbox",
        "engine",
        "fuelCell",
        "generator",
        "planetary",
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
                new LayoutFields(root, fuel, maps).read(),
                motor(root.section("motor"), maps),
                battery(root.section("battery")),
                root.number("auxiliaryKw"),
                root.number("transmissionEfficiency")));
  }

  /** An older release must be able to open every file that calls itself version 2. */
  private static void refuseVersionThree(JsonSection root) {
    for (String path :
        List.of(
            "layout",
            "fuelCell",
            "generator",
            "planetary",
            "engine.launchClutch",
            "engine.dragTorque",
            "motor.regeneration",
            "fuel.co2PerGram")) {
      int dot = path.indexOf('.');
      String part = path.substring(0, Math.max(0, dot));
      if (dot < 0
          ? root.has(path)
          : root.has(part) && root.section(part).has(path.substring(dot + 1))) {
        throw root.fault(path, "is not a field of version 2; it needs \"version\": 3");
      }
    }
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
    fuel.allowing("kjPerGram", "gramsPerLitre", "co2PerGram");
    return fuel.checked(
        () -> {
          var usual =
              new MappedVehicle.Fuel(fuel.number("kjPerGram"), fuel.number("gramsPerLitre"));
          return new MappedVehicle.Fuel(
              usual.kjPerGram(),
              usual.gramsPerLitre(),
              fuel.number("co2PerGram", usual.co2PerGram()));
        });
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

  private static MappedVehicle.Motor motor(JsonSection motor, MapField maps) {
    motor.allowing("ratio", "torqueLimit", "efficiencyMap", "regeneration");
    TorqueLimit limit = limit(motor.section("torqueLimit"));
    MachineMap map = maps.read(motor, "efficiencyMap", limit, null);
    return motor.checked(
        () ->
            new MappedVehicle.Motor(
                motor.number("ratio"), limit, map, CurveVehicleFile.regeneration(motor)));
  }

  static TorqueLimit limit(JsonSection limit) {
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
