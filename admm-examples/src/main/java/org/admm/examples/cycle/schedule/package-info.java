/** Drives tables that prescribe a trip by segment or by distance, and have no clock. */
@NullMarked
package org.admm.examples.cycle.schedule;

import org.jspecify.annotations.NullMarked;
