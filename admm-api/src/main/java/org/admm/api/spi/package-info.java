/**
 * The four replaceable parts of the solver.
 *
 * <p>Each solver has its own instance of each part and calls it from one thread at a time. Arrays
 * are flat (see {@link org.admm.api}), belong to the solver, and may be longer than the horizon
 * needs. A part writes only to the arguments named as outputs, and should not allocate once it has
 * been prepared for the longest horizon.
 */
@NullMarked
package org.admm.api.spi;

import org.jspecify.annotations.NullMarked;
