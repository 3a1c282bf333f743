/** What one cell says: numbers, units and times. And how a reading is refused or annotated. */
@NullMarked
package org.admm.phev.io.internal.cell;

import org.jspecify.annotations.NullMarked;
