/** A trip as stages, and the simulated vehicle that every strategy drives. */
@NullMarked
package org.admm.phev.internal.model;

import org.jspecify.annotations.NullMarked;
