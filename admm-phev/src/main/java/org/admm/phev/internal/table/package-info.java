/** Interpolation in tables. */
@NullMarked
package org.admm.phev.internal.table;

import org.jspecify.annotations.NullMarked;
