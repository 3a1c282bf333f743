package org.admm.examples.map;

import java.util.function.Supplier;
import org.admm.examples.cycle.cell.CycleFault;

/**
 * One point of a map.
 *
 * @param speed in rad/s
 * @param torque in N·m
 * @param value as it is written, or NaN for an empty cell
 * @param place names the cell
 */
public record Sample(
    double speed, double torque, double value, MapUnit unit, Supplier<String> place) {
  CycleFault fault(String cause) {
    return new CycleFault(place.get() + ": " + cause);
  }
}
