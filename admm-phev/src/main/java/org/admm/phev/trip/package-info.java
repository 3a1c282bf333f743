/**
 * Least-fuel trips: the planner, its baselines, the controller and the closed loop. Power is in kW
 * and energy in kJ unless a name says otherwise. A step lasts one second, so the two have the same
 * figures.
 */
@NullMarked
package org.admm.phev.trip;

import org.jspecify.annotations.NullMarked;
