/** Gives columns their roles, and reads their values. */
@NullMarked
package org.admm.examples.cycle.column;

import org.jspecify.annotations.NullMarked;
