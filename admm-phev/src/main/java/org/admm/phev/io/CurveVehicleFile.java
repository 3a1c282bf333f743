package org.admm.phev.io;

import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.admm.phev.vehicle.EfficiencyTable;
import org.admm.phev.vehicle.Regeneration;
import org.admm.phev.vehicle.Vehicle;

/** Reads and writes the vehicle file, version 1, whose machines have efficiency curves. */
final class CurveVehicleFile {
  static final double USUAL_START_FUEL_KJ = 10;
  private static final double USUAL_CHARGER_EFFICIENCY = 0.86;

  private static final String TEMPLATE =
      """
      {
        "version": 1,
        "name": %s,
        "auxiliaryKw": %s,
        "transmissionEfficiency": %s,
        "body": {
          "massKg": %s,
          "dragCoefficient": %s,
          "frontalAreaM2": %s,
          "rollingResistance": %s
        },
        "engine": {
          "maxKw": %s,
          "startFuelKj": %s,
          "powerFractions": [%s],
          "efficiencies": [%s]
        },
        "motor": {
          "maxKw": %s,
          "powerFractions": [%s],
          "efficiencies": [%s]%s
        },
        "battery": {
          "capacityKwh": %s,
          "maxKw": %s,
          "minSoc": %s,
          "maxSoc": %s,
          "roundTripEfficiency": %s,
          "chargerEfficiency": %s
        }
      }
      """;

  private CurveVehicleFile() {}

  static Vehicle read(JsonSection root, String fileName) {
    root.allowing(
        "$schema",
        "version",
        "name",
        "auxiliaryKw",
        "transmissionEfficiency",
        "body",
        "engine",
        "motor",
        "battery");
    return root.checked(
        () ->
            new Vehicle(
                root.text("name", fileName),
                body(root.section("body")),
                engine(root.section("engine")),
                motor(root.section("motor")),
                battery(root.section("battery")),
                root.number("auxiliaryKw"),
                root.number("transmissionEfficiency")));
  }

  static Vehicle.Body body(JsonSection body) {
    body.allowing("massKg", "dragCoefficient", "frontalAreaM2", "rollingResistance");
    return body.checked(
        () ->
            new Vehicle.Body(
                body.number("massKg"),
                body.number("dragCoefficient"),
                body.number("frontalAreaM2"),
                body.number("rollingResistance")));
  }

  private static Vehicle.Engine engine(JsonSection engine) {
    engine.allowing("maxKw", "startFuelKj", "powerFractions", "efficiencies");
    double startFuel = engine.number("startFuelKj", USUAL_START_FUEL_KJ);
    return engine.checked(
        () -> new Vehicle.Engine(engine.number("maxKw"), startFuel, table(engine)));
  }

  private static Vehicle.Motor motor(JsonSection motor) {
    motor.allowing("maxKw", "powerFractions", "efficiencies", "regeneration");
    return motor.checked(
        () -> new Vehicle.Motor(motor.number("maxKw"), table(motor), regeneration(motor)));
  }

  static Regeneration regeneration(JsonSection motor) {
    if (!motor.has("regeneration")) {
      return Regeneration.FULL;
    }
    JsonSection fade = motor.section("regeneration").allowing("share", "halfSpeedKmh", "widthKmh");
    return fade.checked(
        () ->
            new Regeneration(
                fade.number("share"), fade.number("halfSpeedKmh"), fade.number("widthKmh")));
  }

  private static Vehicle.Battery battery(JsonSection battery) {
    battery.allowing(
        "capacityKwh", "maxKw", "minSoc", "maxSoc", "roundTripEfficiency", "chargerEfficiency");
    return battery.checked(
        () ->
            new Vehicle.Battery(
                battery.number("capacityKwh"),
                battery.number("maxKw"),
                battery.number("minSoc"),
                battery.number("maxSoc"),
                battery.number("roundTripEfficiency"),
                battery.number("chargerEfficiency", USUAL_CHARGER_EFFICIENCY)));
  }

  private static EfficiencyTable table(JsonSection machine) {
    return new EfficiencyTable(machine.numbers("powerFractions"), machine.numbers("efficiencies"));
  }

  /** Returns the last field of a motor, with the comma before it, or nothing. */
  static String text(Regeneration fade) {
    return fade.equals(Regeneration.FULL)
        ? ""
        : ",\n    \"regeneration\": {\"share\": %s, \"halfSpeedKmh\": %s, \"widthKmh\": %s}"
            .formatted(plain(fade.share()), plain(fade.halfSpeedKmh()), plain(fade.widthKmh()));
  }

  /** Returns the file's text, laid out for a person to edit. */
  static String text(Vehicle vehicle) {
    Vehicle.Body body = vehicle.body();
    Vehicle.Engine engine = vehicle.engine();
    Vehicle.Motor motor = vehicle.motor();
    Vehicle.Battery battery = vehicle.battery();
    return TEMPLATE.formatted(
        new TextNode(vehicle.name()),
        plain(vehicle.auxiliaryKw()),
        plain(vehicle.transmissionEfficiency()),
        plain(body.massKg()),
        plain(body.dragCoefficient()),
        plain(body.frontalAreaM2()),
        plain(body.rollingResistance()),
        plain(engine.maxKw()),
        plain(engine.startFuelKj()),
        plain(engine.efficiency().powerFractions()),
        plain(engine.efficiency().efficiencies()),
        plain(motor.maxKw()),
        plain(motor.efficiency().powerFractions()),
        plain(motor.efficiency().efficiencies()),
        text(motor.regeneration()),
        plain(battery.capacityKwh()),
        plain(battery.maxKw()),
        plain(battery.minSoc()),
        plain(battery.maxSoc()),
        plain(battery.roundTripEfficiency()),
        plain(battery.chargerEfficiency()));
  }

  static String plain(double... values) {
    return Arrays.stream(values)
        .mapToObj(
            value ->
                Double.isFinite(value)
                    ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                    : Double.toString(value))
        .collect(Collectors.joining(", "));
  }
}
