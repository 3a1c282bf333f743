/**
 * The planner: states a trip as a problem with modes, from quadratics fitted to each stage, and
 * solves it in rounds.
 */
@NullMarked
package org.admm.phev.internal.fit;

import org.jspecify.annotations.NullMarked;
