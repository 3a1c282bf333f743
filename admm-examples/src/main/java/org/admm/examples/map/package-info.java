/** Reads the maps of engines and motors from tables. */
@NullMarked
package org.admm.examples.map;

import org.jspecify.annotations.NullMarked;
