/** What one cell says: numbers, units and times. And how a reading is refused or annotated. */
@NullMarked
package org.admm.examples.cycle.cell;

import org.jspecify.annotations.NullMarked;
