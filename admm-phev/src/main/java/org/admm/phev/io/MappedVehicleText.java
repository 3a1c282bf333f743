package org.admm.phev.io;

import static org.admm.phev.io.CurveVehicleFile.plain;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.admm.phev.internal.table.Knots;
import org.admm.phev.vehicle.BatteryCircuit;
import org.admm.phev.vehicle.Layout;
import org.admm.phev.vehicle.MachineMap;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.RoadLoad;
import org.admm.phev.vehicle.TorqueLimit;
import org.admm.phev.vehicle.Vehicle;

/** Writes the vehicle file, version 2 or 3, laid out for a person to edit. The maps are inline. */
final class MappedVehicleText {
  private static final String TEMPLATE =
      """
      {
        "version": %s,
        "name": %s,
        "auxiliaryKw": %s,
        "transmissionEfficiency": %s,
        "body": {
          "massKg": %s,
          %s
        },
        "fuel": {"kjPerGram": %s, "gramsPerLitre": %s%s},
        "gearbox": {"ratios": [%s], "wheelRadiusM": %s, "shiftFuelKj": %s},
        %s,
        "motor": {
          "ratio": %s,
          "torqueLimit": %s,
          "efficiencyMap": %s%s
        },
        "battery": {
          "maxKw": %s,
          "minSoc": %s,
          "maxSoc": %s,
          "circuit": {
            "capacityAh": %s,
            "soc": [%s],
            "volts": [%s],
            "dischargeOhms": [%s],
            "chargeOhms": [%s]
          }
        }
      }
      """;

  private MappedVehicleText() {}

  static String of(MappedVehicle vehicle) {
    MappedVehicle.Gearbox gearbox = vehicle.gearbox();
    MappedVehicle.Battery battery = vehicle.battery();
    BatteryCircuit circuit = battery.circuit();
    MappedVehicle.Fuel fuel = vehicle.fuel();
    boolean usualFuel = fuel.equals(new MappedVehicle.Fuel(fuel.kjPerGram(), fuel.gramsPerLitre()));
    String fade = CurveVehicleFile.text(vehicle.regeneration());
    boolean plainClutch =
        vehicle.layout() instanceof Layout.Parallel parallel
            && parallel.equals(new Layout.Parallel(parallel.engine()));
    return TEMPLATE.formatted(
        plainClutch && usualFuel && fade.isEmpty() ? 2 : 3,
        new TextNode(vehicle.name()),
        plain(vehicle.auxiliaryKw()),
        plain(vehicle.transmissionEfficiency()),
        plain(vehicle.body().massKg()),
        resistance(vehicle.body()),
        plain(vehicle.fuel().kjPerGram()),
        plain(vehicle.fuel().gramsPerLitre()),
        usualFuel ? "" : ", \"co2PerGram\": " + plain(fuel.co2PerGram()),
        plain(Knots.of(gearbox.ratios())),
        plain(gearbox.wheelRadiusM()),
        plain(gearbox.shiftFuelKj()),
        layout(vehicle.layout()),
        plain(vehicle.motor().ratio()),
        limit(vehicle.motor().torqueLimit()),
        map(vehicle.motor().efficiencyMap(), "efficiency"),
        fade,
        plain(battery.maxKw()),
        plain(battery.minSoc()),
        plain(battery.maxSoc()),
        plain(circuit.capacityAh()),
        plain(circuit.soc()),
        plain(circuit.volts()),
        plain(circuit.dischargeOhms()),
        plain(circuit.chargeOhms()));
  }

  private static String layout(Layout layout) {
    if (layout instanceof Layout.Parallel parallel) {
      TorqueLimit drag = parallel.dragTorque();
      return engine(
          parallel.engine(),
          (parallel.launchClutch() ? ",\n    \"launchClutch\": true" : "")
              + (drag == null ? "" : ",\n    \"dragTorque\": " + limit(drag)));
    }
    if (layout instanceof Layout.Series series) {
      return "\"layout\": \"series\",\n  "
          + engine(series.engine(), "")
          + generator(series.generator(), "\"ratio\": " + plain(series.ratio()) + ",\n    ");
    }
    if (layout instanceof Layout.PowerSplit split) {
      return "\"layout\": \"power-split\",\n  \"planetary\": {\"ringToSun\": %s},\n  "
              .formatted(plain(split.ringToSun()))
          + engine(split.engine(), "")
          + generator(split.generator(), "");
    }
    var cell = (Layout.FuelCell) layout;
    return "\"layout\": \"series\",\n  \"fuelCell\": {\n    \"startFuelKj\": %s,\n    \"powerKw\": [%s],\n    \"gramsPerSecond\": [%s]\n  }"
        .formatted(
            plain(cell.startFuelKj()),
            plain(Knots.of(cell.powerKw())),
            plain(Knots.of(cell.gramsPerSecond())));
  }

  private static String engine(MappedVehicle.Engine engine, String more) {
    return "\"engine\": {\n    \"startFuelKj\": %s,\n    \"torqueLimit\": %s,\n    \"fuelMap\": %s%s\n  }"
        .formatted(
            plain(engine.startFuelKj()),
            limit(engine.torqueLimit()),
            map(engine.fuelMap(), "gramsPerSecond"),
            more);
  }

  private static String generator(Layout.Generator generator, String first) {
    return ",\n  \"generator\": {\n    %s\"torqueLimit\": %s,\n    \"efficiencyMap\": %s\n  }"
        .formatted(
            first, limit(generator.torqueLimit()), map(generator.efficiencyMap(), "efficiency"));
  }

  private static String resistance(RoadLoad load) {
    Vehicle.Body body = load.body().orElse(null);
    return body == null
        ? "\"coastDown\": {\"units\": \"si\", \"a\": %s, \"b\": %s, \"c\": %s}"
            .formatted(plain(load.a()), plain(load.b()), plain(load.c()))
        : "\"dragCoefficient\": %s,\n    \"frontalAreaM2\": %s,\n    \"rollingResistance\": %s"
            .formatted(
                plain(body.dragCoefficient()),
                plain(body.frontalAreaM2()),
                plain(body.rollingResistance()));
  }

  private static String limit(TorqueLimit limit) {
    return axes(limit.speedRadS(), limit.torqueNm()) + "\n    }";
  }

  private static String map(MachineMap map, String name) {
    return axes(map.speedRadS(), map.torqueNm())
        + Arrays.stream(map.values())
            .map(row -> "        [" + plain(row) + "]")
            .collect(
                Collectors.joining(",\n", ",\n      \"" + name + "\": [\n", "\n      ]\n    }"));
  }

  private static String axes(double[] speeds, double[] torques) {
    return "{\n      \"speedRadS\": ["
        + plain(speeds)
        + "],\n      \"torqueNm\": ["
        + plain(torques)
        + "]";
  }
}
