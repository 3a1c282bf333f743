/** Turns each file format into a grid of cells. */
@NullMarked
package org.admm.examples.cycle.format;

import org.jspecify.annotations.NullMarked;
