package org.admm.phev.internal.powertrain;

/**
 * What each machine does in a step. Speeds are in rad/s, and NaN for a machine without a map.
 *
 * @param toShaft what the shaft gets from the engine; negative if a stopped engine drags
 * @param generatorPower negative when it generates
 * @param terminals drawn from the battery
 * @param cost the fuel, with the price of the plug's power and the battery's wear
 */
public record Operation(
    double enginePower,
    double engineSpeed,
    double toShaft,
    double generatorPower,
    double motorPower,
    double motorSpeed,
    double plugPower,
    double terminals,
    double fuel,
    double cost) {}
