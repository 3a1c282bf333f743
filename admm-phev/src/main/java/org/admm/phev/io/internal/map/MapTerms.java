package org.admm.phev.io.internal.map;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.TorqueLimit;
import org.jspecify.annotations.Nullable;

/**
 * What the vehicle file says of a map.
 *
 * @param limit of the machine
 * @param fuel what it burns; null for a motor
 * @param units those stated for a table that does not state its own
 * @param rows what the rows of a grid stand for, if that is stated
 * @param column of long rows, the heading or the number of the values, if that is stated
 * @param mirrored whether generating is as efficient as driving
 */
public record MapTerms(
    TorqueLimit limit,
    MappedVehicle.@Nullable Fuel fuel,
    List<MapUnit> units,
    @Nullable Quantity rows,
    @Nullable String column,
    boolean mirrored) {

  /** Returns the terms of a machine, with nothing stated of its table. */
  public static MapTerms of(TorqueLimit limit, MappedVehicle.@Nullable Fuel fuel) {
    return new MapTerms(limit, fuel, List.of(), null, null, false);
  }

  /** Returns what the values of the map can measure, the most direct first. */
  public static List<Quantity> measures(boolean ofEngine) {
    return ofEngine
        ? List.of(Quantity.FUEL, Quantity.EFFICIENCY)
        : List.of(Quantity.EFFICIENCY, Quantity.ELECTRIC_POWER);
  }

  List<Quantity> measures() {
    return measures(fuel != null);
  }

  String measuresInWords() {
    return measures().stream().map(Quantity::toString).collect(Collectors.joining(" or the "));
  }

  double topSpeed() {
    return Arrays.stream(limit.speedRadS()).max().orElseThrow();
  }

  double topTorque() {
    return Arrays.stream(limit.torqueNm()).max().orElseThrow();
  }
}
