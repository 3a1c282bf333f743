/**
 * A vehicle with maps along a trip, and its simulation on the true maps. Powers are in kW, fuel is
 * in kJ, and gears count from 0.
 */
@NullMarked
package org.admm.phev.internal.mapped;

import org.jspecify.annotations.NullMarked;
