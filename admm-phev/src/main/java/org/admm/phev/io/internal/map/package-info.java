/** Reads the maps of engines and motors from tables. */
@NullMarked
package org.admm.phev.io.internal.map;

import org.jspecify.annotations.NullMarked;
