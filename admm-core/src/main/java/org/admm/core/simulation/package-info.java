/** Runs a controller in closed loop, on its own model or on another plant. */
@NullMarked
package org.admm.core.simulation;

import org.jspecify.annotations.NullMarked;
