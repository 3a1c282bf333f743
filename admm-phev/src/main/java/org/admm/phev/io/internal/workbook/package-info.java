/** Turns the sheets of an .xlsx workbook, as ECMA-376 defines it, into grids of cells. */
@NullMarked
package org.admm.phev.io.internal.workbook;

import org.jspecify.annotations.NullMarked;
