/** Turns each file format into a grid of cells. */
@NullMarked
package org.admm.phev.io.internal.format;

import org.jspecify.annotations.NullMarked;
