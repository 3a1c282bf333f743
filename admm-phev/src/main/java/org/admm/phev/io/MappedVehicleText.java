package org.admm.phev.io;

import static org.admm.phev.io.CurveVehicleFile.plain;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.admm.phev.vehicle.BatteryCircuit;
import org.admm.phev.vehicle.MachineMap;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.RoadLoad;
import org.admm.phev.vehicle.TorqueLimit;
import org.admm.phev.vehicle.Vehicle;

/** Writes the vehicle file, version 2, laid out for a person to edit. The maps are inline. */
final class MappedVehicleText {
  private static final String TEMPLATE =
      """
      {
        "version": 2,
        "name": %s,
        "auxiliaryKw": %s,
        "transmissionEfficiency": %s,
        "body": {
          "massKg": %s,
          %s
        },
        "fuel": {"kjPerGram": %s, "gramsPerLitre": %s},
        "gearbox": {"ratios": [%s], "wheelRadiusM": %s, "shiftFuelKj": %s},
        "engine": {
          "startFuelKj": %s,
          "torqueLimit": %s,
          "fuelMap": %s
        },
        "motor": {
          "ratio": %s,
          "torqueLimit": %s,
          "efficiencyMap": %s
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
    return TEMPLATE.formatted(
        new TextNode(vehicle.name()),
        plain(vehicle.auxiliaryKw()),
        plain(vehicle.transmissionEfficiency()),
        plain(vehicle.body().massKg()),
        resistance(vehicle.body()),
        plain(vehicle.fuel().kjPerGram()),
        plain(vehicle.fuel().gramsPerLitre()),
        plain(gearbox.ratios().stream().mapToDouble(Double::doubleValue).toArray()),
        plain(gearbox.wheelRadiusM()),
        plain(gearbox.shiftFuelKj()),
        plain(vehicle.engine().startFuelKj()),
        limit(vehicle.engine().torqueLimit()),
        map(vehicle.engine().fuelMap(), "gramsPerSecond"),
        plain(vehicle.motor().ratio()),
        limit(vehicle.motor().torqueLimit()),
        map(vehicle.motor().efficiencyMap(), "efficiency"),
        plain(battery.maxKw()),
        plain(battery.minSoc()),
        plain(battery.maxSoc()),
        plain(circuit.capacityAh()),
        plain(circuit.soc()),
        plain(circuit.volts()),
        plain(circuit.dischargeOhms()),
        plain(circuit.chargeOhms()));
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
