/** Drives tables that prescribe a trip by segment or by distance, and have no clock. */
@NullMarked
package org.admm.phev.io.internal.schedule;

import org.jspecify.annotations.NullMarked;
