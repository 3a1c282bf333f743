/**
 * What a vehicle of any layout can do in one step. A {@code Drivetrain} gives the ways to connect
 * its machines, and a {@code Stage} tabulates them for one load. Powers are in kW, fuel and costs
 * in kJ of fuel, and gears count from 0.
 */
@NullMarked
package org.admm.phev.internal.powertrain;

import org.jspecify.annotations.NullMarked;
