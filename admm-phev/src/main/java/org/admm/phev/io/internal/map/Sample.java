package org.admm.phev.io.internal.map;

import java.util.function.Supplier;
import org.admm.core.io.internal.Refusal;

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
  Refusal fault(String cause) {
    return new Refusal(place.get() + ": " + cause);
  }
}
