/** Parts a grid into headed columns, whatever its shape. */
@NullMarked
package org.admm.phev.io.internal.table;

import org.jspecify.annotations.NullMarked;
