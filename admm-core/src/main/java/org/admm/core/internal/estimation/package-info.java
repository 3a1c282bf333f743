/** Kalman filters, the disturbance model and the steady-state target. */
@NullMarked
package org.admm.core.internal.estimation;

import org.jspecify.annotations.NullMarked;
