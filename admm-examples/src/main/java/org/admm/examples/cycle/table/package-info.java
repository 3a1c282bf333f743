/** Parts a grid into headed columns, whatever its shape. */
@NullMarked
package org.admm.examples.cycle.table;

import org.jspecify.annotations.NullMarked;
